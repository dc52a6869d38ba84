import type { Field } from './form-fields.ts';

/** One value in the DOM: an attribute, a text, a form field's state, a scroll position. */
export interface Slot {
  readonly node: Node;
  readonly field: Field;
  /** What else this node has had changed. */
  readonly sibling: Slot | undefined;
  latest: SlotChange | undefined;
  /** Set while the slot shows the past. */
  displaced: { present: unknown; shown: unknown } | undefined;
}

export interface SlotChange {
  readonly slot: Slot;
  readonly before: unknown;
  readonly segment: number;
  /** Its `before` is this change's outcome. Without one, the outcome is the present value. */
  next: SlotChange | undefined;
}

export const TEXT: Field<CharacterData> = {
  read: (node) => node.data,
  write: (node, value) => (node.data = value as string),
};

const attributes = new Map<string, Field<Element>>();

export function attributeField(namespace: string | null, name: string): Field<Element> {
  const id = namespace ? `${namespace} ${name}` : name;
  let field = attributes.get(id);
  if (field) return field;
  field = {
    read: (element) => element.getAttributeNS(namespace, name),
    write(element, value) {
      if (value === null) return element.removeAttributeNS(namespace, name);
      // A strict CSP refuses the style attribute, but not the same text through the style object.
      if (name === 'style') (element as HTMLElement).style.cssText = value as string;
      if (element.getAttributeNS(namespace, name) === value) return;
      if (namespace) element.setAttributeNS(namespace, name, value as string);
      else element.setAttribute(name, value as string);
    },
  };
  attributes.set(id, field);
  return field;
}

const slots = new WeakMap<Node, Slot>();

export function slotOf(node: Node, field: Field): Slot {
  const first = slots.get(node);
  for (let slot = first; slot; slot = slot.sibling) if (slot.field === field) return slot;
  const slot = { node, field, sibling: first, latest: undefined, displaced: undefined };
  slots.set(node, slot);
  return slot;
}
