import { isMask, isMasked } from '../value/mask.ts';
import { diffValues } from '../value/diff.ts';
import { equalValues } from '../value/equal.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot, itemsOf, propertyOf, type Value } from '../value/snapshot.ts';
import { isFixed, objectText, quote, textMatcher } from './code-text.ts';
import type { Varying } from './varying.ts';

const MAX_LENGTH = 300;
const MAX_DEPTH = 8;
const MAX_PARTS = 4;
/** Up to this many items, a list that was sorted or shortened is checked item by item. */
const MAX_LISTED = 30;

function plainCode(value: Value): string {
  if (typeof value === 'string') return quote(value);
  if (!isSnapshot(value)) return preview(value);
  const date = new Date(Number(value.data));
  return Number.isNaN(date.getTime()) ? 'expect.any(Date)' : `new Date(${quote(date.toISOString())})`;
}

/** Writes values as code that a matcher takes. */
export class ExpectedValues {
  readonly #varying: Varying;
  readonly #maxLength: number;

  constructor(varying: Varying, maxLength = MAX_LENGTH) {
    this.#varying = varying;
    this.#maxLength = maxLength;
  }

  /** What will be different on the next run is checked only for its type, or for the text around it. */
  #looseMatcher(value: Value, key: string): string | undefined {
    if (typeof value === 'number') return this.#varying.hasNumber(value, key) ? 'expect.any(Number)' : undefined;
    if (typeof value === 'string') {
      // A number is masked as a text too.
      if (isMask(value)) return 'expect.anything()';
      const parts = this.#varying.partsOf(value);
      return isFixed(parts) ? undefined : textMatcher(parts);
    }
    const isDate = isSnapshot(value) && value.type === 'date';
    return isDate && this.#varying.hasDate(Number(value.data)) ? 'expect.any(Date)' : undefined;
  }

  /** Undefined if it is long, or holds anything but data. */
  #literalOf(value: Value, name: string): string | undefined {
    let left = this.#maxLength;
    const print = (item: Value, key: string, depth: number): string => {
      if (left < 0) return '';
      if (!isSnapshot(item) || item.type === 'date') {
        const code = this.#looseMatcher(item, key) ?? plainCode(item);
        left -= code.length + key.length + 2;
        return code;
      }
      const items = item.size < left && depth < MAX_DEPTH ? itemsOf(item) : [];
      left -= items.length === item.size ? key.length + 4 : Infinity;
      const parts = items.map((child, i) => print(child, item.keys?.[i] ?? '', depth + 1));
      if (item.keys?.some((it) => this.#varying.hasText(it))) left = -1;
      if (item.type === 'object') return objectText(parts.map((part, i) => [item.keys?.[i] ?? '', part]));
      if (item.type === 'array') return `[${parts.join(', ')}]`;
      // A matcher can stand for a map's value, but not for its key or a set's item.
      const hasLooseKey = parts.some((part, i) => (item.type === 'set' || i % 2 === 0) && part.includes('expect.'));
      if (item.type === 'set' && !hasLooseKey) return `new Set([${parts.join(', ')}])`;
      if (item.type === 'map' && !hasLooseKey) {
        const entries = parts.flatMap((part, i) => (i % 2 === 0 ? [`[${part}, ${parts[i + 1]}]`] : []));
        return `new Map([${entries.join(', ')}])`;
      }
      left = -1;
      return '';
    };
    const code = print(value, name, 0);
    return left < 0 ? undefined : code;
  }

  /** Code for a list's length and order: each item by the first field that tells them all apart and is the same in each run. */
  #orderOf(items: readonly Value[]): string | undefined {
    const [first] = items;
    const tellsApart = (key: string): boolean => {
      const fields = items.map((item) => propertyOf(item, key));
      const isSteady = (field: Value): boolean =>
        field !== undefined && !isSnapshot(field) && !this.#looseMatcher(field, key);
      return new Set(fields).size === items.length && fields.every((it) => isSteady(it) && this.#literalOf(it, key));
    };
    const key = isSnapshot(first)
      ? first.keys?.slice(0, MAX_LENGTH).find((it) => !isMasked(it) && tellsApart(it))
      : undefined;
    if (key === undefined) return undefined;
    const fields = items.map((item) => this.#literalOf(propertyOf(item, key), key)!);
    return `[${fields.join(', ')}].map((it) => expect.objectContaining(${objectText([[key, 'it']])}))`;
  }

  /** Code for what a value must be after a change: all of it if that is short, else the parts that changed, else nothing. */
  after(before: Value, after: Value, name: string, depth = 0): string | undefined {
    if (this.#looseMatcher(after, name)?.startsWith('expect.any') || depth > MAX_DEPTH) return undefined;
    const literal = this.#literalOf(after, name);
    if (literal !== undefined || !isSnapshot(after)) return literal;

    const items = itemsOf(after);
    const parts: [string, string][] = [];
    const add = (key: string, old: Value, item: Value): void => {
      if (parts.length >= MAX_PARTS || equalValues(old, item) || this.#varying.hasText(key)) return;
      const code = this.after(old, item, key, depth + 1);
      if (code !== undefined) parts.push([key, code]);
    };
    if (after.type === 'object') {
      after.keys?.slice(0, MAX_LENGTH).forEach((key, i) => add(key, propertyOf(before, key), items[i]));
      return parts.length > 0 ? `expect.objectContaining(${objectText(parts)})` : undefined;
    }
    if (after.type !== 'array') return undefined;
    const olds = isSnapshot(before) && before.type === 'array' ? itemsOf(before) : undefined;
    const found = olds ? diffValues(before, after, MAX_PARTS) : [];
    // `arrayContaining` would pass whatever the order, and whatever else the list still holds.
    const isRearranged = found.some(({ kind, path }) => path.length === 1 && (kind === 'moved' || kind === 'removed'));
    const order = isRearranged && items.length <= MAX_LISTED ? this.#orderOf(items) : undefined;
    if (order) return order;
    const differences = found.filter(({ kind, path }) => kind !== 'removed' || path.length > 1);
    for (const index of new Set(olds ? differences.map(({ path }) => Number(path[0])) : [0])) {
      add('', olds?.[index], items[index]);
    }
    return parts.length > 0 ? `expect.arrayContaining([${parts.map(([, code]) => code).join(', ')}])` : undefined;
  }
}
