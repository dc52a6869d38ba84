import type { Path } from '../value/diff.ts';
import { toJson } from '../value/print.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import type { TextRule } from './text-rule.ts';

const MAX_DEPTH = 40;
const MAX_MISMATCHES = 200;
/** What the same arithmetic in another order comes to. */
const ROUNDING = 8 * Number.EPSILON;
/** These tell nothing of their contents. */
const UNKNOWN = new Set(['masked', 'cut', 'accessor', 'opaque', 'cell']);
/** These have only a name, which is free to change. */
const UNNAMED = new Set(['function', 'node', 'element', 'symbol']);

export interface Mismatch {
  readonly path: Path;
  readonly recorded: Value;
  readonly now: Value;
  /** The key at the end of the path is only on that side. */
  readonly onlyIn?: 'recorded' | 'now';
}

/** An instance that holds functions or elements, such as an editor or a router, is machinery and not data. */
function isService(value: Snapshot): boolean {
  const isPart = (it: Value): boolean =>
    isSnapshot(it) && (it.type === 'function' || it.type === 'node' || it.type === 'opaque');
  return value.type === 'object' && value.label !== '' && itemsOf(value).some(isPart);
}

export function textIn(value: Value): string | undefined {
  return typeof value === 'string' ? value : isSnapshot(value) && value.type === 'text' ? value.data : undefined;
}

/** All of a value, on one line. */
export function wholeText(value: Value): string {
  if (!isSnapshot(value)) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  return value.type === 'date' ? `Date(${value.data})` : JSON.stringify(toJson(value));
}

/** Every place at which two values differ. */
export function mismatchesOf(recordedWhole: Value, nowWhole: Value, rule: TextRule): Mismatch[] {
  const found: Mismatch[] = [];
  /** A pair that is met again, as in a cycle, has had its turn. */
  const met = new Map<Snapshot, Set<Snapshot>>();

  const visit = (recorded: Value, now: Value, path: Path): void => {
    if (recorded === now || Object.is(recorded, now) || path.length > MAX_DEPTH || found.length >= MAX_MISMATCHES)
      return;
    if ([recorded, now].some((it) => isSnapshot(it) && UNKNOWN.has(it.type))) return;
    // A fake clock's date is recorded as an instance with nothing in it.
    const isEmptyInstance =
      isSnapshot(recorded) && recorded.type === 'object' && !!recorded.label && recorded.size === 0;
    if (isEmptyInstance && isSnapshot(now) && now.type === 'date') return;
    const differsUnless = (isSame: boolean): void => {
      if (!isSame) found.push({ path, recorded, now });
    };
    const [before, after] = [textIn(recorded), textIn(now)];
    // A number is masked as a text.
    if (before !== undefined)
      return differsUnless(after === undefined ? rule.isUnknown(before) : rule.fits(before, after));
    if (typeof recorded === 'number' && typeof now === 'number')
      return differsUnless(Math.abs(recorded - now) / Math.abs(recorded) <= ROUNDING);
    if (!isSnapshot(recorded) || !isSnapshot(now) || recorded.type !== now.type) return differsUnless(false);
    if (UNNAMED.has(recorded.type) || isService(recorded) || isService(now)) return;
    if (!recorded.items && !now.items) return differsUnless(recorded.data === now.data);
    if (met.get(recorded)?.has(now)) return;
    met.set(recorded, (met.get(recorded) ?? new Set()).add(now));
    if (recorded.keys && now.keys) return visitKeys(recorded, now, path);
    if (recorded.size !== now.size) return differsUnless(false);
    const [olds, news] = [itemsOf(recorded), itemsOf(now)];
    for (let i = 0; i < Math.min(olds.length, news.length); i++) visit(olds[i], news[i], [...path, i]);
  };

  const visitKeys = (recorded: Snapshot, now: Snapshot, path: Path): void => {
    const [olds, news] = [entriesOf(recorded), entriesOf(now)];
    const added = [...news.keys()].filter((key) => !olds.has(key));
    // As many went as came: they may be the same, under keys that were masked or drawn at random.
    const isRekeyed = olds.size === news.size;
    for (const [key, value] of olds) {
      const todays = news.has(key) ? key : isRekeyed ? added.shift() : undefined;
      if (todays === undefined) {
        if (value !== undefined)
          found.push({ path: [...path, key], recorded: value, now: undefined, onlyIn: 'recorded' });
        continue;
      }
      if (!rule.fits(key, todays)) found.push({ path: [...path, key, 'key'], recorded: key, now: todays });
      visit(value, news.get(todays), [...path, key]);
    }
    for (const key of added.filter((it) => news.get(it) !== undefined))
      found.push({ path: [...path, key], recorded: undefined, now: news.get(key), onlyIn: 'now' });
  };

  visit(recordedWhole, nowWhole, []);
  return found;
}

/** An error's stack names lines, which move. */
function entriesOf(value: Snapshot): Map<string, Value> {
  const items = itemsOf(value);
  const entries = value.keys!.map((key, i) => [key, items[i]] as const);
  return new Map(value.type === 'error' ? entries.filter(([key]) => key === 'message') : entries);
}
