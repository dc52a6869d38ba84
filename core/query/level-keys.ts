import type { Reading } from '../client/reading.ts';
import { type Entry, environmentOf, type Setting } from '../environment/environment.ts';
import { placementOf, sitesBehindView } from '../environment/owners.ts';
import { entriesReadWithin, isProviderElement, LIBRARYS, standingOf, USERS_KEY } from '../environment/users-first.ts';
import { type Filter, isKeyTerm } from '../filter/terms.ts';
import type { KeyId, ViewRecord } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import type { Path } from '../value/diff.ts';
import { equalValues } from '../value/equal.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import { differingFields } from './fields.ts';
import { type Focus, focusFinder, spreadMatcher } from './key-filter.ts';
import type { LevelCell } from './levels.ts';

export interface LevelKey {
  readonly key: KeyId;
  /** Where the filter leads into the value. */
  readonly path: Path;
  /** By the view, or by the library's views around it up to the element that the user wrote. */
  readonly read: boolean;
  /** Pinned, the user's own, or read from a provider that the user wrote as one. */
  readonly leads: boolean;
}

export interface ColumnOptions {
  readonly filter: Filter;
  /** A library's own keys are left out, unless they are read or the filter names them. */
  readonly foldsKeys?: boolean | undefined;
  readonly isPinned?: ((key: KeyId) => boolean) | undefined;
}

/** What happens to one key at one view. */
export interface Stop extends Omit<LevelCell, 'shadowed'> {
  readonly view: ViewRecord | undefined;
}

/** Outermost first. It is the entry's own chain, so the two cannot disagree. */
function stopsOf(at: Reading, entry: Entry, focus: (value: Value) => Focus | undefined): Stop[] {
  const { key, setting, shadows, hiddenBy } = entry;
  const settings: Setting[] = [...shadows.toReversed(), ...(setting ? [setting] : [])];
  const whole: Omit<Stop, 'isAbsent'>[] = [
    { view: undefined, how: 'default', value: key.value },
    ...settings.map(({ view, value, isOverride }) => ({ view, value, how: isOverride ? 'override' : 'set' }) as const),
    ...(hiddenBy ? [{ view: hiddenBy, how: 'reset', value: key.value } as const] : []),
  ];
  const parts = whole.map(({ value }) => focus(value));
  const hasPath = parts.some(Boolean);
  const stops = whole.map((it, i) => ({
    ...it,
    value: hasPath ? parts[i]?.value : it.value,
    isAbsent: hasPath && !parts[i],
  }));
  return stops.map((stop, i) => {
    // A default is seldom more than a placeholder, so it is worth comparing only with a lone setting.
    const above = i > 1 || stops.length === 2 ? stops[i - 1] : undefined;
    const [from, other] = above ? (['above', above] as const) : (['below', i > 0 ? stops[i + 1] : undefined] as const);
    const fields = other && differingFields(at, other.value, stop.value);
    return fields ? { ...stop, differs: { from, fields } } : stop;
  });
}

/** Lower ranks come first, and each number counts before the next. */
function weigh(tree: Tree, { key, value, setting, shadows }: Entry, isRead: boolean, isPinned: boolean) {
  const settings = [setting, ...shadows].filter((it) => it !== undefined);
  const standings = settings.map(({ view, isOverride }) => (isOverride ? USERS_KEY : standingOf(tree, key.id, view)));
  const standing = Math.min(standingOf(tree, key.id, undefined), ...standings);
  const elements = new Set(settings.map(({ view }) => placementOf(tree, view)?.element ?? view));
  const isMeant = standing === USERS_KEY || (standing !== LIBRARYS && [...elements].some(isProviderElement));
  const varies = settings.some((it) => !equalValues(it.value, settings[0]!.value));
  const isUsers = standing === USERS_KEY && key.kind !== 'system';
  const tier = isRead && isMeant && (varies || isUsers) ? 0 : isUsers ? 1 : isRead ? 2 : 3;
  const isEmpty = isSnapshot(value) ? value.size === 0 : value == null;
  const rank = [+!isPinned, tier, +!isMeant, standing, +isEmpty, +!varies, -elements.size];
  return { standing, leads: isPinned || isUsers || (isRead && isMeant && !isEmpty), rank };
}

/** The keys that are set above the view or read by it. A key's stops are worked out on demand: they compare values. */
export function levelKeysAt(
  at: Reading,
  view: ViewRecord,
  { filter, foldsKeys = false, isPinned = () => false }: ColumnOptions,
): { found: { facts: LevelKey; stops(): Stop[] }[]; folded: number; filtered: number } {
  const { tree } = at;
  at.needNames([...sitesBehindView(tree, view), ...Array.from(tree.keys.values(), ({ site }) => site)]);
  const readWithin = new Set(entriesReadWithin(tree, view).map(({ entry }) => entry.key.id));
  const isNamed = filter.terms.some((term) => isKeyTerm(term) && !term.negated);
  const [focusOf, match] = [focusFinder(at, filter), spreadMatcher(at, filter)];

  const relevant = environmentOf(tree, view.id)
    .filter(({ key, read, setting, shadows }) => read || isNamed || setting || shadows.length > 0 || isPinned(key.id))
    .map((entry) => {
      const weight = weigh(tree, entry, entry.read || readWithin.has(entry.key.id), isPinned(entry.key.id));
      return { entry, ...weight, read: entry.read || (readWithin.has(entry.key.id) && weight.standing !== LIBRARYS) };
    })
    .sort((a, b) => a.rank.reduce((order, n, i) => order || n - b.rank[i]!, 0));
  const unfolded = relevant.filter((it) => !foldsKeys || isNamed || it.read || it.leads || it.standing !== LIBRARYS);
  const found = unfolded.flatMap(({ entry, read, leads }) => {
    const key = entry.key.id;
    const focus = (value: Value): Focus | undefined => focusOf(key, value);
    const outer = entry.shadows.map((it): Entry => ({
      ...entry,
      value: it.value,
      setting: it,
      source: it.isOverride ? 'override' : 'provider',
    }));
    const spread = [entry, ...outer].map((it) => ({ view: view.id, entry: { ...it, read } }));
    const passes = match(spread, () => stopsOf(at, entry, focus).flatMap(({ differs }) => differs?.fields ?? []));
    if (!passes) return [];
    const path = spread.map((it) => focus(it.entry.value)).find(Boolean)?.path ?? [];
    const stops = (): Stop[] =>
      stopsOf(at, entry, focus).map((it) => ({
        ...it,
        differs: it.differs && { ...it.differs, fields: it.differs.fields.filter(passes) },
      }));
    return { facts: { key, path, read, leads }, stops };
  });
  return { found, folded: relevant.length - unfolded.length, filtered: unfolded.length - found.length };
}
