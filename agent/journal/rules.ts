import { patchMembers } from '../page/patch.ts';
import type { PageWatch } from './page-watch.ts';
import type { Realm } from './scopes.ts';
import type { Sheets } from './sheets.ts';

/**
 * `cssText` prints a shorthand with `var()` as empty longhands if one of its longhands follows, so the source is kept.
 */
const sources = new WeakMap<CSSRule, string>();

/** A text that parses to the same rule. */
export function ruleText(rule: CSSRule): string {
  return sources.get(rule) ?? rule.cssText;
}

/** Undefined for a sheet of another origin, or one that is still loading. */
export function rulesOf(sheet: CSSStyleSheet): CSSRule[] | undefined {
  try {
    return [...sheet.cssRules];
  } catch {
    return undefined;
  }
}

/** Notes inserted, deleted and edited rules. An edit, however deep, counts as replacing the rule at the top. */
export function watchRules(watch: PageWatch, sheets: Sheets): void {
  const { journal } = watch;
  /** Of the top-level rules that page code may be editing: the text as last seen. */
  const seenTexts = new WeakMap<CSSRule, string>();
  const lastText = (rule: CSSRule): string => seenTexts.get(rule) ?? ruleText(rule);

  const expectEdit = (rule: CSSRule): void => {
    const sheet = rule.parentStyleSheet;
    if (watch.past || !sheet || !sheets.isInPage(sheet)) return;
    let top = rule;
    while (top.parentRule) top = top.parentRule;
    if (!seenTexts.has(top)) seenTexts.set(top, ruleText(top));
    if (checks.has(rule)) return watch.poll(rule, checks.get(rule)!);
    let text = rule.cssText;
    checks.set(rule, () => {
      if (rule.cssText === text) return;
      text = rule.cssText;
      const index = rulesOf(sheet)?.indexOf(top) ?? -1;
      if (index >= 0) journal.noteSplice({ sheet, index, removed: [lastText(top)], added: 1 });
      sources.delete(top);
      seenTexts.set(top, top.cssText);
    });
    watch.poll(rule, checks.get(rule)!);
  };
  const checks = new WeakMap<CSSRule, () => void>();

  const watchSheets = ({ prototype }: Realm['CSSStyleSheet']): void => {
    const noteInserted = (sheet: CSSStyleSheet, index: number, source: unknown): void => {
      if (typeof source === 'string' && source.includes('var(')) sources.set(sheet.cssRules[index]!, source);
      if (sheets.isInPage(sheet)) journal.noteSplice({ sheet, index, removed: [], added: 1 });
    };
    watch.trap(prototype, 'insertRule', {
      after: (sheet, [source], index) => noteInserted(sheet, index as number, source),
    });
    watch.trap(prototype, 'addRule', {
      after: (sheet, [, , index]) => noteInserted(sheet, Number(index ?? sheet.cssRules.length - 1), undefined),
    });
    watch.trap(prototype, 'deleteRule, removeRule', {
      before(sheet, args) {
        const index = Number(args[0] ?? 0);
        const rule = isReadable(sheet) ? sheet.cssRules[index] : undefined;
        if (rule && sheets.isInPage(sheet)) journal.noteSplice({ sheet, index, removed: [lastText(rule)], added: 0 });
      },
    });
    watch.trap(prototype, 'replace, replaceSync', {
      before(sheet) {
        if (sheet.ownerNode || !sheets.isInPage(sheet)) return;
        journal.noteSplice({ sheet, index: 0, removed: rulesOf(sheet)?.map(lastText) ?? [], added: null });
      },
    });
    // Libraries append at the `cssRules.length` that they have just read, which in the past counts the past's rules.
    const isAtEnd = watch.guard(
      (sheet: CSSStyleSheet, index: unknown) => isReadable(sheet) && index === sheet.cssRules.length,
    );
    patchMembers<CSSStyleSheet>(prototype, 'insertRule', (proceed, sheet, args) => {
      if (!watch.past || watch.isMoving || !isAtEnd(sheet, args[1])) return proceed(args);
      watch.guard(() => watch.past?.beforeWrite(sheet))();
      return proceed(args.with(1, sheet.cssRules.length));
    });
  };

  watch.scopes.eachRealm((realm) => {
    watchSheets(realm.CSSStyleSheet);
    const kinds = 'Style Grouping Media Keyframes Keyframe FontFace Page'.split(' ').map((it) => `CSS${it}Rule`);
    for (const kind of [...kinds, 'CSSNestedDeclarations']) {
      const { prototype } = (Reflect.get(realm, kind) ?? {}) as { prototype?: CSSRule };
      const writes =
        'set selectorText, set style, set media, set name, set keyText, insertRule, appendRule, deleteRule';
      watch.trap(prototype, writes, { before: expectEdit });
      // The objects that these getters return are changed through properties that cannot be trapped.
      watch.trap(prototype, 'get style, get styleMap, get media', { isRead: true, before: expectEdit });
    }
  });
}

function isReadable(sheet: CSSStyleSheet): boolean {
  try {
    return sheet.cssRules !== null;
  } catch {
    return false;
  }
}
