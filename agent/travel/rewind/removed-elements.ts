import type { Scopes } from '../../journal/scopes.ts';
import { FETCHES } from '../../journal/sheets.ts';
import { isTag } from '../../page/nodes.ts';

/** What makes each kind of element load something as it enters a document. */
const TRIGGERS: Record<string, string[]> = {
  audio: ['autoplay'],
  base: ['href'],
  embed: ['src', 'type'],
  iframe: ['src', 'srcdoc'],
  img: ['src', 'srcset'],
  link: ['rel'],
  meta: ['http-equiv'],
  object: ['data', 'type'],
  video: ['autoplay'],
};
const REACTIVE = `${Object.keys(TRIGGERS).join()},style,details,:not(:defined)`;

/** Makes elements that the app has removed safe to put into the page again. */
export class RemovedElements {
  /** The elements that were kept from loading, and so show nothing by themselves. */
  readonly emptied = new Set<Element>();
  readonly #scopes: Scopes;
  readonly #undos: (() => unknown)[] = [];
  readonly #onReturn: (element: Element) => void;

  constructor(scopes: Scopes, onReturn: (element: Element) => void) {
    this.#onReturn = onReturn;
    this.#scopes = scopes;
  }

  /** Returns the custom elements that must stay out: defined since their removal, they would be constructed. */
  prepare(root: Element): Element[] {
    const unsafe: Element[] = [];
    for (const element of this.#scopes.searchDeep(root, REACTIVE)) {
      const name = element.localName;
      this.#onReturn(element);
      if (this.emptied.has(element) || (isTag(element, 'img') && !isWaiting(element))) continue;
      if (isTag(element, 'style')) {
        if (FETCHES.test(element.textContent)) this.#empty(element, [], 'text/plain');
      } else if (Object.hasOwn(TRIGGERS, name)) this.#empty(element, TRIGGERS[name]!);
      else if (
        element.ownerDocument.defaultView?.customElements.get(element.getAttribute('is') ?? name) &&
        !element.matches(':defined')
      ) {
        unsafe.push(element);
      }
    }
    return unsafe;
  }

  /** Gives the elements their attributes back. Call it once they are out of the page again. */
  restore(): void {
    for (const undo of this.#undos.splice(0)) {
      try {
        undo();
      } catch {
        // Trusted Types refuses `srcdoc` and `data` as plain text.
      }
    }
  }

  #empty(element: Element, attributes: string[], type?: string): void {
    this.emptied.add(element);
    for (const name of type ? ['type'] : attributes) {
      const value = element.getAttribute(name);
      if (type) element.setAttribute(name, type);
      else element.removeAttribute(name);
      this.#undos.push(() => (value === null ? element.removeAttribute(name) : element.setAttribute(name, value)));
    }
  }
}

/** Any other image has loaded already, or goes on loading wherever it is. */
function isWaiting(image: HTMLImageElement): boolean {
  return image.loading === 'lazy' && !image.complete;
}
