import { ownValue } from '../../core/value/shape.ts';

/** What the elements of every framework have in common. */
export interface Element {
  readonly type: unknown;
  readonly key?: unknown;
  readonly props: unknown;
}

type Props = Record<string, unknown>;

/** Past either limit two outputs count as different. Elements may nest further than data, but not in a loop. */
const MAX_DATA_ITEMS = 200;
const MAX_DEPTH = 100;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;

/**
 * Compares what two renders returned. A prop that is a function in both counts as the same, since nearly every render
 * makes its handlers anew. No getter of the app's runs.
 */
export class OutputComparer {
  readonly #isElement: (object: object) => boolean;
  #itemsLeft = 0;

  constructor(isElement: (object: object) => boolean) {
    this.#isElement = isElement;
  }

  /** Takes the props of an element, a list of children, or a text. */
  sameProps(a: unknown, b: unknown, depth = 0): boolean {
    if (a === b) return true;
    if (!isObject(a) || !isObject(b) || Array.isArray(a) || this.#isElement(a)) return this.#sameChild(a, b, depth);
    const names = Object.keys(a);
    if (names.length !== Object.keys(b).length) return false;
    for (let i = 0; i < names.length; i++) {
      const name = names[i]!;
      const before = (a as Props)[name];
      const after = (b as Props)[name];
      if (before === undefined && !(name in b)) return false;
      if (typeof before === 'function' && typeof after === 'function') continue;
      if (name === 'children' ? this.#sameChild(before, after, depth) : this.#sameProp(before, after, depth)) continue;
      return false;
    }
    return true;
  }

  sameElement(a: Element, b: Element, depth = 0): boolean {
    return a.type === b.type && a.key === b.key && depth < MAX_DEPTH && this.sameProps(a.props, b.props, depth + 1);
  }

  #sameChild(a: unknown, b: unknown, depth: number): boolean {
    if (a === b) return true;
    if (!Array.isArray(a) || !Array.isArray(b)) return this.#sameProp(a, b, depth);
    if (a.length !== b.length || depth >= MAX_DEPTH) return false;
    for (let i = 0; i < a.length; i++) if (!this.#sameChild(a[i], b[i], depth + 1)) return false;
    return true;
  }

  #sameProp(a: unknown, b: unknown, depth: number): boolean {
    if (Object.is(a, b)) return true;
    if (!isObject(a) || !isObject(b)) return false;
    const outer = this.#itemsLeft;
    this.#itemsLeft = MAX_DATA_ITEMS;
    try {
      return this.#sameData(a, b, depth);
    } catch {
      // A revoked proxy.
      return false;
    } finally {
      this.#itemsLeft = outer;
    }
  }

  #sameData(a: unknown, b: unknown, depth: number): boolean {
    if (Object.is(a, b)) return true;
    if (!isObject(a) || !isObject(b) || depth >= MAX_DEPTH) return false;
    if (this.#isElement(a)) return this.#isElement(b) && this.sameElement(a as Element, b as Element, depth);
    const isList = Array.isArray(a);
    if (isList ? !Array.isArray(b) || a.length !== b.length || a.length > this.#itemsLeft : !isPlain(a) || !isPlain(b))
      return false;
    const names = Object.keys(a);
    this.#itemsLeft -= names.length;
    if (this.#itemsLeft < 0 || names.length !== Object.keys(b).length) return false;
    return names.every((name) => {
      const before = Object.getOwnPropertyDescriptor(a, name)!;
      const isSame = 'value' in before && Object.hasOwn(b, name);
      return isSame && this.#sameData(before.value, ownValue(b, name), depth + 1);
    });
  }
}
