import type { PageValues } from '../../core/journal/entries.ts';

export type Values = PageValues<Node, Element, CSSStyleSheet>;
export type Field = keyof Values;
export type ValueOf<F extends Field> = Values[F] | null;
export type Target = Node | CSSStyleSheet;

/** One value in the page: an attribute, a text, a form control's state, a scroll position. */
export interface Slot {
  readonly target: Target;
  readonly field: Field;
  /** Another slot of the same target. */
  readonly sibling: Slot | undefined;
  latest: SlotChange | undefined;
  /** As last seen. Attributes and texts go without: the browser tells what they were. */
  value: unknown;
}

export interface SlotChange {
  readonly slot: Slot;
  readonly before: unknown;
  readonly segment: number;
  /** Its `before` is this change's outcome. Without one, the outcome is the present value. */
  next: SlotChange | undefined;
}

const slots = new WeakMap<Target, Slot>();

export function findSlot(target: Target, field: Field): Slot | undefined {
  let slot = slots.get(target);
  while (slot && slot.field !== field) slot = slot.sibling;
  return slot;
}

export function slotOf(target: Target, field: Field): Slot {
  let slot = findSlot(target, field);
  if (!slot) slots.set(target, (slot = { target, field, sibling: slots.get(target), latest: undefined, value: null }));
  return slot;
}

export function slotsOf(target: Target): Slot[] {
  const found: Slot[] = [];
  for (let slot = slots.get(target); slot; slot = slot.sibling) found.push(slot);
  return found;
}

/** The value in the present, as last seen. */
export function lastSeen<F extends Field>(target: Target, field: F): ValueOf<F> {
  return (findSlot(target, field)?.value ?? null) as ValueOf<F>;
}

const attributeFields = new Map<string, `@${string}`>();

/** The same string each time, so that finding a slot compares no text. */
export function attributeField(name: string, namespace: string | null = null): `@${string}` {
  const id = namespace ? `${name} ${namespace}` : name;
  let field = attributeFields.get(id);
  if (!field) attributeFields.set(id, (field = `@${id}`));
  return field;
}

export function isPlainData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (value as object | null)?.constructor === Object;
}

/** Lists and plain objects are compared by what they hold; nodes and sheets by identity. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (!isPlainData(a) || !isPlainData(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => sameData(a[key], b[key]));
}
