import type { PaperNode, PaperPage } from '../../core/picture/paper-page.ts';
import { BASE_RULES, shownCss, shownMedia } from '../../core/picture/shown-css.ts';
import type { Setting } from './safe-markup.ts';

/**
 * Gives `style` elements, documents and shadow roots the rules of a step. A sheet is parsed again only if it has
 * changed.
 */
export class DrawnSheets {
  readonly #paper: PaperPage;
  readonly #setting: Setting;
  readonly #stamps = new WeakMap<object, string>();
  /** By document, since a constructed `CSSStyleSheet` can be adopted only in the document that made it. */
  readonly #constructed = new WeakMap<Document, Map<PaperNode | undefined, CSSStyleSheet>>();

  constructor(paper: PaperPage, setting: Setting) {
    this.#paper = paper;
    this.#setting = setting;
  }

  /** For a `style` or a `link`. Returns whether its rules are in the file. */
  fill(element: Element, owner: PaperNode): boolean {
    const sheet = this.#paper.at(owner.get('sheet'));
    const texts = sheet || owner.name === 'link' ? [] : owner.children();
    const stamp = [sheet, owner, ...texts].map((it) => `${it?.index} ${it?.version}`).join();
    if (this.#isNews(element, stamp)) {
      const isAlternate = /\balternate\b/i.test(owner.get('@rel') ?? '');
      const css = sheet ? this.#textOf(sheet) : this.#shown(texts.map((it) => it.get('text') ?? '').join(''));
      element.textContent = isAlternate ? '' : css;
      const media = sheet?.get('media');
      if (media) element.setAttribute('media', shownMedia(media, this.#setting.media));
      else if (sheet) element.removeAttribute('media');
    }
    return !sheet || sheet.rules !== undefined;
  }

  adopt(scope: Document | ShadowRoot, node: PaperNode, owner: Document): void {
    const view = owner.defaultView;
    if (!view) return;
    const made = this.#constructed.get(owner) ?? this.#constructed.set(owner, new Map()).get(owner)!;
    const sheetFor = (source: PaperNode | undefined, text: () => string): CSSStyleSheet => {
      const sheet = made.get(source) ?? made.set(source, new view.CSSStyleSheet()).get(source)!;
      if (this.#isNews(sheet, String(source?.version))) {
        sheet.replaceSync(text());
        sheet.media.mediaText = shownMedia(source?.get('media') ?? '', this.#setting.media);
      }
      return sheet;
    };
    const { fonts } = node.saved;
    const wanted = [
      sheetFor(undefined, () => BASE_RULES),
      ...(fonts ? [sheetFor(node, () => this.#shown(fonts.join('\n')))] : []),
      ...(node.get('adopted') ?? [])
        .map((ref) => this.#paper.at(ref)!)
        .map((it) => sheetFor(it, () => this.#textOf(it))),
    ];
    const present = scope.adoptedStyleSheets;
    if (present.length !== wanted.length || wanted.some((it, i) => it !== present[i]))
      scope.adoptedStyleSheets = wanted;
  }

  #isNews(holder: object, versions: string): boolean {
    const stamp = `${versions} ${this.#setting.media.get('prefers-color-scheme')}`;
    return this.#stamps.get(holder) !== stamp && Boolean(this.#stamps.set(holder, stamp));
  }

  #textOf(sheet: PaperNode): string {
    return sheet.get('disabled') ? '' : this.#shown(sheet.rules?.join('\n') ?? '');
  }

  #shown(css: string): string {
    return shownCss(css, this.#setting.media, this.#setting.assets.readdress);
  }
}
