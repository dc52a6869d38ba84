import type { Realm } from '../../journal/scopes.ts';
import { patchMembers } from '../../page/patch.ts';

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
  /** Returns the node to act on, which is another if page code has followed a hidden node's `parentNode`. */
  beforeStructure(node: Node, args: unknown[]): Node | undefined;
  /** For a write whose outcome depends on the attribute as it is. The element is not always known. */
  beforeAttribute(element?: Element, name?: unknown): void;
  /** Whether its `style` attribute is that of another step. */
  isRestyled(element: Element): boolean;
  beforeStyle(element: Element): void;
}

/**
 * Tells of page code that is about to change nodes, until the returned function is called. In the past the nodes are
 * not as that code left them, and it would fail on them.
 */
export function trapWrites(realm: Realm, listener: WriteListener): () => void {
  const restores = Object.entries(STRUCTURE).map(([name, members]) =>
    patchMembers<Node>(Reflect.get(realm, name).prototype, members, (proceed, node, args) =>
      proceed(args, listener.beforeStructure(node, args)),
    ),
  );
  restores.push(
    patchMembers<Element>(realm.Element.prototype, 'removeAttribute, toggleAttribute', (proceed, element, args) => {
      listener.beforeAttribute(element, args[0]);
      return proceed(args);
    }),
    patchMembers(realm.DOMTokenList.prototype, 'add, remove, toggle, replace', (proceed, _, args) => {
      listener.beforeAttribute();
      return proceed(args);
    }),
  );
  for (const { prototype } of [realm.HTMLElement, realm.SVGElement]) {
    restores.push(
      patchMembers<Element>(prototype, 'get style', (proceed, element, args) => {
        const style = proceed(args) as CSSStyleDeclaration;
        return listener.isRestyled(element) ? announceWrites(style, () => listener.beforeStyle(element)) : style;
      }),
    );
  }
  return () => restores.forEach((restore) => restore());
}

/**
 * Clearing a style property that only the present has would change nothing in the past, and so make no mutation record.
 */
function announceWrites(style: CSSStyleDeclaration, beforeWrite: () => void): CSSStyleDeclaration {
  return new Proxy(style, {
    set: (_, key, value) => (beforeWrite(), Reflect.set(style, key, value)),
    get(_, key) {
      const member: unknown = Reflect.get(style, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      return (...args: unknown[]): unknown => {
        if (key === 'setProperty' || key === 'removeProperty') beforeWrite();
        return Reflect.apply(member, style, args);
      };
    },
  });
}
