import { rulesOf, ruleText } from '../../journal/rules.ts';
import { queryAll, type Scope } from '../../journal/scopes.ts';
import type { SheetOwner } from '../../journal/sheets.ts';
import { lastSeen } from '../../journal/tracks.ts';
import { isTag } from '../../page/nodes.ts';
import type { TemporaryChanges } from './temporary-changes.ts';
import type { ProtectedNodes } from './protected-nodes.ts';
import type { Past } from './past-values.ts';
import type { RemovedElements } from './removed-elements.ts';
import { type PastRule, showRules } from './show-rules.ts';

/** Gives the page the style sheets of one step, with no sheet of the present parsed or fetched again. */
export class ShownSheets {
  readonly #past: Past;
  readonly #protectedNodes: ProtectedNodes;
  readonly #removedElements: RemovedElements;
  readonly #temporary: TemporaryChanges;

  constructor(
    past: Past,
    protectedNodes: ProtectedNodes,
    removedElements: RemovedElements,
    temporary: TemporaryChanges,
  ) {
    this.#past = past;
    this.#protectedNodes = protectedNodes;
    this.#removedElements = removedElements;
    this.#temporary = temporary;
  }

  show(scopes: readonly Scope[]): void {
    const past = this.#past;
    const depthOf = past.tree.measureDepths();
    for (const sheet of past.splices.keys()) {
      const own = sheet.ownerNode ? undefined : rulesOf(sheet);
      // A sheet that has lost its element is not changed. `#showOwner` only reads its rules.
      const isInUse = sheet.ownerRule || scopes.some((scope) => scope.adoptedStyleSheets.includes(sheet));
      if (own && isInUse) showRules(sheet, own, this.#rulesThen(sheet)!, this.#temporary);
    }
    for (const sheet of new Set([...past.changed('disabled').keys(), ...past.changed('media').keys()])) {
      if (!(sheet as CSSStyleSheet).ownerNode) this.#showSwitches(sheet as CSSStyleSheet, sheet as CSSStyleSheet);
    }
    for (const owner of queryAll<SheetOwner>(scopes, 'style,link')) {
      if (depthOf(owner) >= 0) this.#showOwner(owner);
      else if (owner.sheet) this.#temporary.set(owner.sheet, 'disabled', true);
    }
  }

  #showOwner(owner: SheetOwner): void {
    const past = this.#past;
    const { sheet } = owner;
    const then = past.valueOf(owner, 'sheet');
    const hasChanged = then !== lastSeen(owner, 'sheet');
    if (isTag(owner, 'link') && !hasChanged && !then) return;
    if (sheet && sheet === then) {
      this.#showSwitches(sheet, then);
      if (past.splices.has(sheet))
        showRules(sheet, rulesOf(sheet) ?? [], this.#rulesThen(sheet) ?? [], this.#temporary);
    } else if (isTag(owner, 'link') || this.#removedElements.emptied.has(owner)) {
      if (sheet) this.#temporary.set(sheet, 'disabled', true);
      if (then) this.#standIn(owner, this.#flatten(then), then);
      else if (isTag(owner, 'style')) this.#standIn(owner, this.#parse(owner).map(ruleText));
    } else if (sheet && (then || this.#protectedNodes.styles.has(owner as HTMLStyleElement))) {
      // Any other `style` has been given the step's text, and the browser has parsed that.
      showRules(sheet, rulesOf(sheet) ?? [], (then && this.#rulesThen(then)) ?? this.#parse(owner), this.#temporary);
      if (then) return this.#showSwitches(sheet, then);
      this.#temporary.set(sheet, 'disabled', false);
      this.#temporary.set(sheet.media, 'mediaText', past.attributeOf(owner, 'media') ?? '');
    }
  }

  #showSwitches(sheet: CSSStyleSheet, like: CSSStyleSheet): void {
    this.#temporary.set(sheet, 'disabled', this.#past.valueOf(like, 'disabled') ?? false);
    this.#temporary.set(sheet.media, 'mediaText', this.#past.valueOf(like, 'media') ?? '');
  }

  #rulesThen(sheet: CSSStyleSheet): PastRule[] | undefined {
    const rules: PastRule[] | undefined = rulesOf(sheet);
    for (const { index, added, removed } of this.#past.splices.get(sheet) ?? []) {
      const rest = rules?.splice(index).slice(added ?? Infinity) ?? [];
      for (const rule of [...removed, ...rest]) rules?.push(rule);
    }
    return rules;
  }

  /** The rules that a style's text gave at the step. Its imports cannot be had without fetching them. */
  #parse(style: SheetOwner): CSSRule[] {
    const past = this.#past;
    const texts = past.tree.childrenOf(style).map((node) => past.valueOf(node, 'text', node.nodeValue));
    const parsed = new CSSStyleSheet();
    parsed.replaceSync(texts.join('').replaceAll(/@import\s*(url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;/g, ''));
    const imports = (style.sheet ? (rulesOf(style.sheet) ?? []) : []).filter((rule) => 'styleSheet' in rule);
    return [...imports.filter((rule) => texts.join('').includes((rule as CSSImportRule).href)), ...parsed.cssRules];
  }

  /** A fetched sheet's rules as texts that work in any sheet: with absolute URLs, and with its imports inlined. */
  #flatten(sheet: CSSStyleSheet): string[] | undefined {
    const base = sheet.href ?? document.baseURI;
    const texts = this.#rulesThen(sheet)?.map((rule) => {
      if (typeof rule === 'string' || !('styleSheet' in rule)) {
        return (typeof rule === 'string' ? rule : ruleText(rule)).replaceAll(/url\("([^"#\\][^"\\]*)"\)/g, (all, url) =>
          URL.canParse(url, base) && !url.startsWith('data:') ? `url("${new URL(url, base).href}")` : all,
        );
      }
      const { styleSheet, media, layerName } = rule as CSSImportRule;
      const inner = (styleSheet && this.#flatten(styleSheet))?.join('\n');
      if (inner === undefined) return undefined;
      return `@media ${media.mediaText || 'all'}{${layerName === null ? inner : `@layer ${layerName}{${inner}}`}}`;
    });
    return texts?.every((text) => text !== undefined) ? texts : undefined;
  }

  /**
   * Adds a `style` inside the owner. There it has the owner's place in the cascade, and is no sibling to the page's
   * elements.
   */
  #standIn(owner: SheetOwner, rules: string[] | undefined, like?: CSSStyleSheet): void {
    const temporary = this.#temporary;
    if (like && this.#past.valueOf(like, 'disabled')) return;
    if (!rules) return void temporary.inexact.set(owner, `gave styles from ${like?.href}, which cannot be read again`);
    const media = like ? this.#past.valueOf(like, 'media') : this.#past.attributeOf(owner, 'media');
    const text = `@media ${media || 'all'}{${rules.join('\n')}}`;
    const style = owner.ownerDocument.createElement('style');
    style.nonce = owner.nonce || (owner.ownerDocument.querySelector<HTMLElement>('[nonce]')?.nonce ?? '');
    owner.append(style);
    temporary.onUndo(() => style.remove());
    // A Content Security Policy that refuses the element lets an adopted sheet through, which comes last instead.
    if (style.sheet) style.sheet.insertRule(text);
    else temporary.addRule(owner.getRootNode() as Scope, text);
  }
}
