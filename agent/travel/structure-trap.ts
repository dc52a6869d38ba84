const METHODS: [object, string[]][] = [
  [Node.prototype, ['appendChild', 'insertBefore', 'removeChild', 'replaceChild', 'textContent']],
  [CharacterData.prototype, ['before', 'after', 'remove', 'replaceWith']],
  [HTMLElement.prototype, ['innerText']],
  [
    Element.prototype,
    ['append', 'prepend', 'before', 'after', 'remove', 'replaceWith', 'replaceChildren', 'moveBefore', 'innerHTML'],
  ],
  [Element.prototype, ['outerHTML', 'insertAdjacentElement', 'insertAdjacentHTML', 'insertAdjacentText']],
];

/**
 * Calls `beforeChange` just before page code adds, moves or removes a node, until the returned function is called.
 * In the past the nodes are not where that code left them, and it would fail on them.
 */
export function trapStructureChanges(beforeChange: (node: Node) => void): () => void {
  const restores: (() => void)[] = [];
  for (const [prototype, names] of METHODS) {
    for (const name of names) {
      const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
      if (!descriptor?.configurable) continue;
      const part = descriptor.set ? 'set' : 'value';
      const original = Reflect.get(descriptor, part) as (...args: unknown[]) => unknown;
      const trap = function (this: Node, ...args: unknown[]): unknown {
        beforeChange(this);
        return original.apply(this, args);
      };
      Object.defineProperty(prototype, name, { [part]: trap });
      restores.push(() => {
        const isOurs = Reflect.get(Object.getOwnPropertyDescriptor(prototype, name) ?? {}, part) === trap;
        if (isOurs) Object.defineProperty(prototype, name, descriptor);
      });
    }
  }
  return () => restores.forEach((restore) => restore());
}
