import { hasLoaded, type Images } from '../journal/images.ts';
import { type Slot } from '../journal/slots.ts';
import { isTag } from '../page/nodes.ts';
import type { Dressing } from './dressing.ts';
import type { Fragile } from './fragile.ts';
import type { Past } from './past.ts';

type Text = string | null;

const PREFIXES: Record<string, string> = {
  'http://www.w3.org/1999/xlink': 'xlink:',
  'http://www.w3.org/XML/1998/namespace': 'xml:',
};

function isMarkup({ field }: Slot): boolean {
  return field === 'text' || field.startsWith('@');
}

function nameOf({ field }: Slot): [name: string, namespace: string | null] {
  const [name = '', namespace = null] = field.slice(1).split(' ');
  return [name, namespace];
}

function read(slot: Slot): Text {
  if (slot.field === 'text') return (slot.target as CharacterData).data;
  const [name, namespace] = nameOf(slot);
  return (slot.target as Element).getAttributeNS(namespace, name);
}

function write(slot: Slot, value: Text): void {
  if (read(slot) === value) return;
  if (slot.field === 'text') return void ((slot.target as CharacterData).data = value!);
  const element = slot.target as HTMLElement;
  const [name, namespace] = nameOf(slot);
  try {
    if (value === null) return element.removeAttributeNS(namespace, name);
    // A strict CSP refuses the style attribute, but not the same text through the style object.
    if (name === 'style') element.style.cssText = value;
    if (read(slot) === value) return;
    if (namespace) element.setAttributeNS(namespace, (PREFIXES[namespace] ?? '') + name, value);
    else element.setAttribute(name, value);
  } catch {
    // Trusted Types refuses event handlers as plain text. They stay as they are.
  }
}

/** Does to the `style` attribute of the present what turned `from` into `to`. */
function restyle(present: Text, from: Text, to: Text): string {
  const [result, before, after] = [present, from, to].map((text) => {
    const { style } = document.createElement('div');
    style.cssText = text ?? '';
    return style;
  }) as [CSSStyleDeclaration, CSSStyleDeclaration, CSSStyleDeclaration];
  for (const name of new Set([...before, ...after])) {
    const value = after.getPropertyValue(name);
    if (value !== before.getPropertyValue(name)) result.setProperty(name, value, after.getPropertyPriority(name));
  }
  return result.cssText;
}

/** Writes the attributes and texts of a step, and remembers those of the present. */
export class ShownMarkup {
  readonly #present = new Map<Slot, Text>();
  /** Those that differ at the step shown, and could not be written. */
  readonly #refused = new Set<Slot>();
  readonly #past: Past;
  readonly #fragile: Fragile;
  readonly #images: Images;
  readonly #onWrite: (target: Node) => void;

  constructor(past: Past, fragile: Fragile, images: Images, onWrite: (target: Node) => void) {
    this.#past = past;
    this.#fragile = fragile;
    this.#images = images;
    this.#onWrite = onWrite;
  }

  /** Call it before anything else is changed: closing a dialog, for one, takes an attribute off. */
  notePresent(slots: Iterable<Slot>): void {
    for (const slot of slots) if (isMarkup(slot) && !this.#present.has(slot)) this.#present.set(slot, read(slot));
  }

  isDisplaced(element: Element): boolean {
    for (const slot of this.#present.keys()) if (slot.target === element) return true;
    return false;
  }

  show(slots: Iterable<Slot>, dressing?: Dressing): void {
    for (const slot of slots) if (isMarkup(slot)) this.#show(slot);
    for (const { target, field } of this.#refused) {
      const element = isTag(target, 'source') ? target.parentElement?.querySelector('img') : target;
      const name = field.slice(1);
      if (isTag(element, 'img'))
        dressing?.gaps.set(element, `had another ${name}, which would have to be fetched again`);
    }
  }

  restore(): void {
    for (const [slot, value] of this.#present) {
      if (read(slot) === value) continue;
      this.#onWrite(slot.target as Node);
      write(slot, value);
    }
  }

  /**
   * The page has written over what was shown. That is the present's value now, and the step stays as it was.
   * Returns the present's value before.
   */
  absorb(slot: Slot, overwritten: Text): Text {
    const before = this.#present.has(slot) ? (this.#present.get(slot) as Text) : overwritten;
    const isPartial = slot.field === '@style' && before !== overwritten;
    this.#present.set(slot, isPartial ? restyle(before, overwritten, read(slot)) : read(slot));
    this.#past.keep(slot, before);
    this.#show(slot);
    return before;
  }

  #show(slot: Slot): void {
    const value = this.#past.valueOf(slot.target, slot.field as 'text', this.#present.get(slot) ?? null);
    this.#refused.delete(slot);
    if (read(slot) === value) return;
    if (!this.#canWrite(slot, value)) return void this.#refused.add(slot);
    this.#onWrite(slot.target as Node);
    write(slot, value);
  }

  #canWrite(slot: Slot, value: Text): boolean {
    const node = slot.target as Node;
    if (slot.field === 'text') return !this.#fragile.isSealed(node.parentNode);
    const [name] = nameOf(slot);
    if (!isTag(node, 'img') || (name !== 'src' && name !== 'srcset'))
      return !this.#fragile.isFrozen(node as Element, name);
    const present = this.#present.get(slot) ?? null;
    if (present && read(slot) === present && hasLoaded(node)) this.#images.keep(node, present, node.currentSrc);
    return this.#images.canShow(value) && this.#images.canShow(present);
  }
}
