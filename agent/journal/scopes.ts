import { isDocument } from '../page/nodes.ts';
import { WeakList } from '../page/weak-list.ts';

/** A tree of its own, which no observer, query or style sheet of another reaches into. */
export type Scope = Document | ShadowRoot;
/** A window, as the owner of a set of built-in classes. */
export type Realm = Window & typeof globalThis;

/** The documents and shadow roots that are in the journal. */
export class Scopes {
  readonly #all = new WeakList<Scope>();
  readonly #documents = new WeakList<Document>();
  readonly #shadows = new WeakMap<Element, ShadowRoot>();
  readonly #realms = new WeakSet<object>();
  readonly #scopeListeners: ((scope: Scope) => void)[] = [];
  readonly #realmListeners: ((realm: Realm) => void)[] = [];

  /** Returns whether it is new. */
  add(scope: Scope): boolean {
    if (!this.#all.add(scope)) return false;
    if (isDocument(scope)) this.#documents.add(scope);
    else this.#shadows.set(scope.host, scope);
    // Keyed by the realm's `Node` class, since a frame's window object stays the same from one page to the next.
    if (isDocument(scope) && scope.defaultView && !this.#realms.has(scope.defaultView.Node)) {
      this.#realms.add(scope.defaultView.Node);
      for (const listener of this.#realmListeners) listener(scope.defaultView);
    }
    this.renew(scope);
    return true;
  }

  /** Calls the listeners again, for a document that has lost its event listeners to `document.open`. */
  renew(scope: Scope): void {
    for (const listener of this.#scopeListeners) listener(scope);
  }

  has(scope: Scope): boolean {
    return this.#all.has(scope);
  }

  /** Unlike `element.shadowRoot`, this finds closed roots too. */
  shadowOf(element: Element): ShadowRoot | undefined {
    return this.#shadows.get(element);
  }

  /** Includes the shadow roots of detached elements. */
  list(): Scope[] {
    return this.#all.list().filter((scope) => !isDocument(scope) || scope.defaultView);
  }

  documents(): Document[] {
    return this.#documents.list().filter(({ defaultView }) => defaultView);
  }

  /** Calls back for each scope, now and later. */
  each(listener: (scope: Scope) => void): void {
    this.#scopeListeners.push(listener);
    for (const scope of this.list()) listener(scope);
  }

  /** Calls back once for each realm, now and later. */
  eachRealm(listener: (realm: Realm) => void): void {
    this.#realmListeners.push(listener);
    for (const { defaultView } of this.documents()) listener(defaultView!);
  }

  /** The elements in `root` that match, with those in its shadow trees. */
  searchDeep(root: Element, selector: string): Element[] {
    const found: Element[] = [];
    const search = (elements: Iterable<Element>): void => {
      for (const element of elements) {
        if (element.matches(selector)) found.push(element);
        const shadow = this.shadowOf(element);
        if (shadow) search(shadow.querySelectorAll('*'));
      }
    };
    search([root, ...root.querySelectorAll('*')]);
    return found;
  }
}

export function queryAll<E extends Element = Element>(scopes: readonly Scope[], selector: string): E[] {
  return scopes.flatMap((scope) => [...scope.querySelectorAll<E>(selector)]);
}
