import type { Shape } from '../../core/value/shape.ts';

// A built-in getter throws unless `this` really is of its class, from any frame, and no app code can intercept it.
const getter = (prototype: object, name: string): ((object: object) => unknown) => {
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  return (object) => descriptor?.get?.call(object);
};
const nodeName = getter(Node.prototype, 'nodeName');
const href = getter(URL.prototype, 'href');
const elementId = getter(Element.prototype, 'id');

/** `button#save`. */
export function nodeLabel(node: Node): string {
  const name = String(nodeName(node)).toLowerCase();
  const id = node.nodeType === Node.ELEMENT_NODE && (elementId(node) as string);
  return id ? `${name}#${id}` : name;
}

type Family = 'node' | 'url' | 'event' | undefined;
const FAMILIES = new Map<unknown, Family>([
  ['Node', 'node'],
  ['URL', 'url'],
  ['Event', 'event'],
]);
const families = new WeakMap<object, Family>();

const tagOf = (prototype: object): unknown => Object.getOwnPropertyDescriptor(prototype, Symbol.toStringTag)?.value;

function familyOf(prototype: object): Family {
  if (families.has(prototype)) return families.get(prototype);
  let family: Family;
  for (let at: object | null = prototype, n = 0; at && !family && n < 16; at = Object.getPrototypeOf(at), n++) {
    family = FAMILIES.get(tagOf(at));
  }
  families.set(prototype, family);
  return family;
}

/** The browser's own objects, which keep their state in getters and lead to the whole document. */
export function describeDom(object: object, prototype: object | null): Shape | undefined {
  if (prototype === Object.prototype || prototype === null) return undefined;
  switch (familyOf(prototype)) {
    case 'node':
      return { type: 'node', label: nodeLabel(object as Node) };
    case 'url':
      return { type: 'opaque', label: `URL ${String(href(object))}` };
    case 'event':
      return { type: 'opaque', label: typeof tagOf(prototype) === 'string' ? String(tagOf(prototype)) : 'Event' };
    default:
      return undefined;
  }
}
