import type { Reading } from '../client/reading.ts';
import { environmentOf } from '../environment/environment.ts';
import { sitesBehindView } from '../environment/owners.ts';
import { entriesReadWithin, LIBRARYS, standingOfEntry } from '../environment/users-first.ts';
import type { FilterableEntry } from '../filter/entries.ts';
import type { Filter } from '../filter/terms.ts';
import { withCellValues } from '../history/cell-values.ts';
import type { KeyId, ViewId, ViewRecord } from '../history/model.ts';
import type { Path } from '../value/diff.ts';
import { equalValues } from '../value/equal.ts';
import type { Value } from '../value/snapshot.ts';
import { differingFields, type Field } from './fields.ts';
import { focusFinder, spreadMatcher } from './key-filter.ts';
import { type Provider, providerOf } from './provider.ts';

interface FrozenKey {
  readonly entry: FilterableEntry;
  readonly provider: Provider | undefined;
  readonly standing: number;
}

/** A view's environment in a form that stays true when the tree moves to another step. */
export interface Side {
  readonly view: ViewId;
  readonly keys: ReadonlyMap<KeyId, FrozenKey>;
}

export interface Seen extends Pick<FilterableEntry, 'value' | 'source'> {
  readonly provider: Provider | undefined;
  /** The filter leads to a part that this value lacks. */
  readonly isAbsent: boolean;
}

export interface KeyDifference {
  readonly key: KeyId;
  /** Where the filter leads into the value. */
  readonly path: Path;
  /** Undefined where the key did not exist yet. */
  readonly left: Seen | undefined;
  readonly right: Seen | undefined;
  readonly fields: readonly Field[];
  /** A library's own key, which neither side reads. */
  readonly isInternal: boolean;
}

/** Reads another step of the same history. */
export function readingAt(at: Reading, step: number): Reading {
  const { history } = at;
  return {
    history,
    step,
    get tree() {
      return history.treeAt(step);
    },
    needNames: (sites) => at.needNames(sites),
    needValues: (values, depth) => at.needValues(values, depth),
    shown: (value) => withCellValues(history.treeAt(step), value),
    values: (values, treeFor = () => history.treeAt(step)) => at.values(values, treeFor),
  };
}

export function sideOf(at: Reading, view: ViewRecord): Side {
  const { tree } = at;
  at.needNames([...sitesBehindView(tree, view), ...Array.from(tree.keys.values(), ({ site }) => site)]);
  const readWithin = new Set(entriesReadWithin(tree, view).map(({ entry }) => entry.key.id));
  const keys = environmentOf(tree, view.id).map((entry): [KeyId, FrozenKey] => {
    const { key, setting } = entry;
    const standing = standingOfEntry(tree, entry);
    const read = entry.read || (readWithin.has(key.id) && standing !== LIBRARYS);
    const provider = setting && providerOf(at, setting.view, setting.isOverride);
    return [key.id, { entry: { ...entry, read, value: at.shown(entry.value) }, provider, standing }];
  });
  return { view: view.id, keys: new Map(keys) };
}

/**
 * The keys whose values differ, those that are read and the user's own first. A key that is new on one side counts only
 * if something sets it there. `filtered` more differ, which the filter hides.
 */
export function compareSides(
  at: Reading,
  sides: readonly [Side, Side],
  filter: Filter,
): { differences: KeyDifference[]; filtered: number } {
  const [focusOf, match] = [focusFinder(at, filter), spreadMatcher(at, filter)];
  const differs = (a: Value, b: Value): boolean => !Object.is(a, b) && (at.needValues([a, b]), !equalValues(a, b));
  const differing = [...new Set([...sides[1].keys.keys(), ...sides[0].keys.keys()])]
    .map((key) => ({ key, both: sides.map(({ keys }) => keys.get(key)) }))
    .filter(({ both: [a, b] }) => (a && b ? differs(a.entry.value, b.entry.value) : (a ?? b)?.provider !== undefined));
  const found = differing.flatMap(({ key, both }) => {
    const parts = both.map((it) => it && focusOf(key, it.entry.value));
    const path = parts.find(Boolean)?.path ?? [];
    const [left, right] = both.map((it, i): Seen | undefined => {
      const value = path.length > 0 ? parts[i]?.value : it?.entry.value;
      return it && { value, source: it.entry.source, provider: it.provider, isAbsent: path.length > 0 && !parts[i] };
    });
    if (path.length > 0 && parts.every(Boolean) && !differs(left!.value, right!.value)) return [];
    const fields = differingFields(at, left?.value, right?.value) ?? [];
    const spread = both.flatMap((it, i) => (it ? { view: sides[i]!.view, entry: it.entry } : []));
    const passes = match(spread, () => fields);
    if (!passes) return [];
    const isRead = spread.some(({ entry }) => entry.read);
    const standing = Math.min(...both.map((it) => it?.standing ?? LIBRARYS));
    const isInternal = !isRead && standing === LIBRARYS;
    return {
      rank: (isRead ? 0 : 3) + standing,
      difference: { key, path, left, right, fields: fields.filter(passes), isInternal },
    };
  });
  const differences = found.sort((a, b) => a.rank - b.rank).map(({ difference }) => difference);
  return { differences, filtered: differing.length - differences.length };
}

/** Just before the latest change to any environment: the comparison that is most often wanted. */
export function stepBeforeLastChange({ history, step }: Reading): number {
  const changed = history.steps.findLast(
    (it) => it.number <= step && it.events.some(({ kind }) => kind === 'environment'),
  );
  return Math.max(history.first, (changed?.number ?? step) - 1);
}
