import type { Realm } from '../journal/scopes.ts';
import { intercept } from '../page/intercept.ts';

const CHILD = 'before, after, remove, replaceWith';
const PARENT = 'append, prepend, replaceChildren, moveBefore, set innerHTML, setHTMLUnsafe';
const STRUCTURE = {
  Node: 'appendChild, insertBefore, removeChild, replaceChild, normalize, set textContent',
  CharacterData: `${CHILD}, appendData, insertData, deleteData, replaceData`,
  Text: 'splitText',
  HTMLElement: 'set innerText, set outerText',
  Element: `${CHILD}, ${PARENT}, set outerHTML, insertAdjacentElement, insertAdjacentHTML, insertAdjacentText`,
  DocumentFragment: PARENT,
  ShadowRoot: PARENT,
};

export interface WriteListener {
  /** Returns the node to act on, which is another if page code has followed a parked node's `parentNode`. */
  beforeStructure(node: Node, args: unknown[]): Node | undefined;
  /** For a write whose outcome depends on the attribute as it is. The element is not always known. */
  beforeAttribute(element: Element | undefined): void;
}

/**
 * Tells of page code that is about to change nodes, until the returned function is called. In the past they are not as
 * that code left them, and it would fail on them.
 */
export function trapWrites(realm: Realm, listener: WriteListener): () => void {
  const restores = Object.entries(STRUCTURE).map(([name, members]) =>
    intercept<Node>(Reflect.get(realm, name).prototype, members, (proceed, node, args) =>
      proceed(args, listener.beforeStructure(node, args)),
    ),
  );
  restores.push(
    intercept<Element>(realm.Element.prototype, 'removeAttribute, toggleAttribute', (proceed, element, args) => {
      listener.beforeAttribute(element);
      return proceed(args);
    }),
    intercept(realm.DOMTokenList.prototype, 'add, remove, toggle, replace', (proceed, _, args) => {
      listener.beforeAttribute(undefined);
      return proceed(args);
    }),
  );
  return () => restores.forEach((restore) => restore());
}
