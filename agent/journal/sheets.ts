import { nativeGetter } from '../page/native-getter.ts';
import { isDocument, isTag } from '../page/nodes.ts';
import { isInOwnUi } from '../page/own-ui.ts';
import { WeakList } from '../page/weak-list.ts';
import { HeadWatch } from './head-watch.ts';
import type { PageWatch } from './page-watch.ts';
import type { Scope } from './scopes.ts';
import { findTrack, lastSeen, trackOf } from './tracks.ts';

export type SheetOwner = HTMLStyleElement | HTMLLinkElement;

/** A style whose text matches would make requests if it were parsed again. */
export const FETCHES = /@import|@font-face/;

const styleSheet = nativeGetter(HTMLStyleElement.prototype, 'sheet');
const sheetMedia = nativeGetter(StyleSheet.prototype, 'media');
const adoptedByDocument = nativeGetter(Document.prototype, 'adoptedStyleSheets');
const adoptedByShadow = nativeGetter(ShadowRoot.prototype, 'adoptedStyleSheets');

function sheetOf(owner: SheetOwner): CSSStyleSheet | null {
  const isHtmlStyle = owner.localName === 'style' && owner.namespaceURI === 'http://www.w3.org/1999/xhtml';
  return isHtmlStyle ? (styleSheet(owner) as CSSStyleSheet | null) : owner.sheet;
}

/**
 * Notes which sheets there are. Most `style` elements need nothing here, since their text is in the journal. A sheet
 * is tracked when parsing its markup again would not bring it back: it was fetched, or page code has hold of it.
 */
export class Sheets {
  readonly #watch: PageWatch;
  readonly #owners = new WeakList<SheetOwner>();
  /** Those that may change while the head does not. A dev server puts hundreds of the others there. */
  #restless = new WeakList<SheetOwner>();
  readonly #head = new HeadWatch();
  readonly #adopted = new WeakSet<CSSStyleSheet>();

  constructor(watch: PageWatch) {
    this.#watch = watch;
    watch.scopes.each((scope) => {
      // Code that ran before the journal began may hold any of these.
      for (const owner of scope.querySelectorAll<SheetOwner>('style,link')) this.#track(owner, true);
      trackOf(scope, 'adopted').value = this.#adoptedBy(scope);
    });
    watch.listen('load', (owner) => {
      if (isTag(owner, 'link') || (isTag(owner, 'style') && FETCHES.test(owner.textContent))) this.#track(owner);
    });
    watch.readAtEachStep(() => {
      this.#readOwners();
      // A shadow root that moves to another document loses its adopted sheets, and nothing says so.
      if (watch.journal.current.moves.length === 0 || watch.scopes.documents().length < 2) return;
      for (const scope of watch.scopes.list()) {
        if (lastSeen(scope, 'adopted')) watch.journal.set(scope, 'adopted', this.#adoptedBy(scope));
      }
    });
    watch.scopes.eachRealm(({ Document, ShadowRoot, HTMLStyleElement, StyleSheet }) => {
      watch.trap(HTMLStyleElement.prototype, 'get sheet', {
        isRead: true,
        after: (owner, _, sheet) => sheet && !watch.past && this.#track(owner),
      });
      watch.trap(HTMLStyleElement.prototype, 'set disabled', {
        before: (owner) => this.#track(owner),
        after: () => this.#head.markChanged(),
      });
      const pollSwitches = (sheet: StyleSheet): void => {
        if (!watch.past && this.isInPage(sheet as CSSStyleSheet)) {
          watch.poll(sheet, () => this.#readSwitches(sheet as CSSStyleSheet));
        }
      };
      watch.trap(StyleSheet.prototype, 'set disabled, set media', { before: pollSwitches });
      watch.trap(StyleSheet.prototype, 'get media', { isRead: true, before: pollSwitches });
      for (const { prototype } of [Document, ShadowRoot]) {
        const read = (scope: Scope) => (): void => watch.journal.set(scope, 'adopted', this.#adoptedBy(scope));
        // Counted as a read: travel finds out by itself what page code did to the list that it shows.
        watch.trap<Scope>(prototype, 'set adoptedStyleSheets', {
          isRead: true,
          after: (scope) => !isInOwnUi(scope) && (watch.past ? watch.poll(scope, read(scope)) : read(scope)()),
        });
        watch.trap<Scope>(prototype, 'get adoptedStyleSheets', {
          isRead: true,
          after: (scope) => !isInOwnUi(scope) && watch.poll(scope, read(scope)),
        });
      }
    });
  }

  /** Whether changes to the sheet can be seen, or could at some step. From now on it is tracked. */
  isInPage(sheet: CSSStyleSheet): boolean {
    const top = sheet.parentStyleSheet ?? sheet;
    if (top.ownerNode) this.#track(top.ownerNode as SheetOwner);
    return top.ownerNode !== null || this.#adopted.has(top);
  }

  #track(owner: SheetOwner, isFromStart = false): void {
    const sheet = sheetOf(owner);
    if (!sheet || sheet === lastSeen(owner, 'sheet')) return;
    this.#owners.add(owner);
    this.#restless.add(owner);
    if (isFromStart) trackOf(owner, 'sheet').value = sheet;
    else this.#watch.journal.set(owner, 'sheet', sheet);
    this.#readSwitches(sheet);
  }

  #readOwners(): void {
    if (!this.#head.takeChanged()) return this.#restless.list().forEach((owner) => this.#read(owner));
    this.#restless = new WeakList();
    for (const owner of this.#owners.list()) {
      if (!isTag(owner, 'style') || owner.parentNode !== document.head) this.#restless.add(owner);
      this.#read(owner);
    }
  }

  #read(owner: SheetOwner): void {
    const sheet = sheetOf(owner);
    if (sheet && sheet === lastSeen(owner, 'sheet')) this.#readSwitches(sheet);
    else if (sheet && isTag(owner, 'link')) this.#track(owner);
    else this.#watch.journal.set(owner, 'sheet', null);
  }

  #readSwitches(sheet: CSSStyleSheet): void {
    const { mediaText } = sheetMedia(sheet) as MediaList;
    if (findTrack(sheet, 'disabled')) {
      this.#watch.journal.set(sheet, 'disabled', sheet.disabled);
      this.#watch.journal.set(sheet, 'media', mediaText);
    } else {
      trackOf(sheet, 'disabled').value = sheet.disabled;
      trackOf(sheet, 'media').value = mediaText;
    }
  }

  #adoptedBy(scope: Scope): CSSStyleSheet[] | null {
    const sheets = [...((isDocument(scope) ? adoptedByDocument : adoptedByShadow)(scope) as CSSStyleSheet[])];
    for (const sheet of sheets) {
      this.#adopted.add(sheet);
      this.#readSwitches(sheet);
    }
    return sheets.length > 0 ? sheets : null;
  }
}
