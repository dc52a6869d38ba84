import { isObject } from '../../core/value/is-object.ts';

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
/** Fewer fields than this are quicker to compare again than to look up. */
const WORTH_REMEMBERING = 6;

const isPlain = (value: object): boolean => Object.getPrototypeOf(value) === Object.prototype;

/**
 * Compares what two renders returned. A prop that is a function in both counts as the same, since nearly every render
 * makes its handlers anew. No getter of the app's runs.
 */
export class OutputComparer {
  readonly #isElement: (object: object) => boolean;
  #itemsLeft = 0;
  #compared = 0;
  /** Pairs already found equal. Wrapper components pass a prop on, so the same pair comes up again at each level. */
  readonly #alike = new Map<object, object>();

  constructor(isElement: (object: object) => boolean) {
    this.#isElement = isElement;
  }

  /** Call it when a commit is over, since the app may then change what was compared. */
  forget(): void {
    this.#compared = 0;
    if (this.#alike.size > 0) this.#alike.clear();
  }

  /** Takes the props of an element, a list of children, or a text. */
  sameProps(a: unknown, b: unknown, depth = 0): boolean {
    if (a === b) return true;
    if (!isObject(a) || !isObject(b) || Array.isArray(a) || this.#isElement(a)) return this.#sameChild(a, b, depth);
    return this.#sameFields(a, b, depth);
  }

  #sameFields(a: object, b: object, depth: number): boolean {
    const names = Object.keys(a);
    this.#compared += names.length;
    if (names.length !== Object.keys(b).length) return false;
    for (let i = 0; i < names.length; i++) {
      const name = names[i]!;
      const before = (a as Props)[name];
      const after = (b as Props)[name];
      if (before === undefined && !(name in b)) return false;
      if (before === after && before !== 0) continue;
      if (typeof before === 'function' && typeof after === 'function') continue;
      if (name === 'children' ? this.#sameChild(before, after, depth) : this.#sameProp(before, after, depth)) continue;
      return false;
    }
    return true;
  }

  sameElement(a: Element, b: Element, depth = 0): boolean {
    if (a.type !== b.type || a.key !== b.key || depth >= MAX_DEPTH) return false;
    const before = a.props;
    const after = b.props;
    return before === after || (isObject(before) && isObject(after) && this.#sameFields(before, after, depth + 1));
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
    if (this.#alike.get(a) === b) return true;
    const outer = this.#itemsLeft;
    const compared = this.#compared;
    this.#itemsLeft = MAX_DATA_ITEMS;
    try {
      const isSame = this.#sameData(a, b, depth);
      if (isSame && this.#compared - compared > WORTH_REMEMBERING) this.#alike.set(a, b);
      return isSame;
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
    this.#compared += names.length;
    if (this.#itemsLeft < 0 || names.length !== Object.keys(b).length) return false;
    for (let i = 0; i < names.length; i++) {
      const before = Object.getOwnPropertyDescriptor(a, names[i]!)!;
      const after = Object.getOwnPropertyDescriptor(b, names[i]!);
      if (!after || !('value' in before) || !this.#sameData(before.value, after.value, depth + 1)) return false;
    }
    return true;
  }
}
