import { ask } from '../client/ask.ts';
import type { Client } from '../client/client.ts';
import type { Reading } from '../client/reading.ts';
import { type Entry, type EntrySource, environmentOf, type Setting } from '../environment/environment.ts';
import { isPlacedByUser, placementOf, sitesBehindView } from '../environment/owners.ts';
import { readersOf } from '../environment/reach.ts';
import {
  entriesReadWithin,
  LIBRARYS,
  standingOf,
  standingOfEntry,
  usersFirst,
  viewsBehindRow,
} from '../environment/users-first.ts';
import { entryMatcher } from '../filter/entries.ts';
import type { Filter } from '../filter/terms.ts';
import { depthOf } from '../filter/values.ts';
import { isLibrary, type KeyId, type KeyKind, type ViewId, type ViewRecord } from '../history/model.ts';
import { isLibraryView } from '../outline/rows.ts';
import type { Value } from '../value/snapshot.ts';
import { needCellNames } from './filter-needs.ts';
import { type Focus, focusFinder } from './key-filter.ts';
import { type Provider, providerOf } from './provider.ts';
import { groupsOf, refOf, type Source, sourceOf, type ViewGroup, type ViewRef } from './views.ts';

/** A value, and who set it. */
export interface Provided {
  readonly value: Value;
  readonly provider: Provider;
}

export interface KeyFacts {
  readonly key: KeyId;
  readonly kind: KeyKind;
  /** Where the key is created; for a library's, the user's line that placed its provider. */
  readonly defined: Source | undefined;
}

/** One key, as one view sees it. */
export interface SeenKey extends KeyFacts {
  readonly view: ViewId;
  readonly name: string;
  readonly value: Value;
  readonly source: Exclude<EntrySource, 'document'>;
  readonly provider: Provider | undefined;
  /** The settings further out, nearest first. */
  readonly shadows: readonly Provided[];
  /** The isolated view that hides the `shadows` from this view, if one does. */
  readonly hiddenBy: ViewRef | undefined;
  readonly read: boolean;
  readonly isLibraryKey: boolean;
  /** See `standingOf`. */
  readonly standing: number;
  /** The part of the value that the filter names. */
  readonly focus: Focus | undefined;
}

/** What a view's element inherits from the document. */
export interface DocumentValue {
  readonly name: string;
  readonly value: string;
  /** The element that sets it. Null for the browser's default. */
  readonly setBy: string | null;
}

export interface Environment {
  /** Those that the view reads first, then the provided ones, the system's, and unread defaults. */
  readonly keys: readonly SeenKey[];
  readonly document: readonly DocumentValue[];
  /** How many of either the filter hides. */
  readonly filtered: number;
}

/** It is not recorded, so it is known only in the present. */
export async function fetchDocumentValues(client: Client, view: ViewId): Promise<DocumentValue[]> {
  const { mode, origin } = client.status;
  return mode === 'live' && origin !== 'file' ? client.request({ type: 'inherited', view }) : [];
}

/** Turns entries into answers. Many views share their providers and values, so each is worked out once. */
function keyReader(at: Reading, filter: Filter): (view: ViewId, entry: Entry) => SeenKey {
  const { tree } = at;
  at.needNames(Array.from(tree.keys.values(), ({ site }) => site));
  const focusOf = focusFinder(at, filter);
  const providers = new Map<string, Provider>();
  const values = new Map<Value, Value>();
  const whole = (value: Value): Value => {
    if (typeof value !== 'object') return value;
    if (!values.has(value)) values.set(value, at.values([value])[0]);
    return values.get(value);
  };
  const provided = ({ view, value, isOverride }: Setting): Provided => {
    const id = `${view.id} ${isOverride}`;
    if (!providers.has(id)) providers.set(id, providerOf(at, view, isOverride));
    return { value: whole(value), provider: providers.get(id)! };
  };
  return (view, entry) => {
    const { key, name, value, source, setting, shadows, hiddenBy, read } = entry;
    return {
      key: key.id,
      kind: key.kind,
      defined: sourceOf(at, key.site, setting?.isOverride ? undefined : setting?.view),
      view,
      name,
      value: whole(value),
      source: source as SeenKey['source'],
      provider: setting && provided(setting).provider,
      shadows: shadows.map(provided),
      hiddenBy: hiddenBy && refOf(at, hiddenBy),
      read,
      isLibraryKey: isLibrary(key),
      standing: standingOfEntry(tree, entry),
      focus: focusOf(key.id, value),
    };
  };
}

function keyMatcher(at: Reading, filter: Filter, documentNames: readonly string[]): ReturnType<typeof entryMatcher> {
  needCellNames(at, filter);
  const matches = entryMatcher(filter, at, documentNames);
  const depth = depthOf(filter);
  return (view, entry) => {
    if (depth > 0) at.needValues([at.shown(entry.value)], depth);
    return matches(view, entry);
  };
}

/** Makes a function that gives all that a view inherits, read or not. */
export function environmentReader(
  at: Reading,
  filter: Filter,
  document: readonly DocumentValue[] = [],
): (view: ViewRecord) => Environment {
  const readKey = keyReader(at, filter);
  const matches = keyMatcher(
    at,
    filter,
    document.map(({ name }) => name),
  );
  return (view) => {
    at.needNames(sitesBehindView(at.tree, view));
    const all = environmentOf(at.tree, view.id);
    const keys = all.filter((entry) => matches(view.id, entry)).map((entry) => readKey(view.id, entry));
    const inherited = document.filter((it) => matches(view.id, { ...it, source: 'document', read: false }));
    return { keys, document: inherited, filtered: all.length + document.length - keys.length - inherited.length };
  };
}

/** One view's environment with what it inherits from the document, and all values whole. */
export async function askEnvironment(client: Client, view: ViewRecord, filter: Filter): Promise<Environment> {
  const document = await fetchDocumentValues(client, view.id);
  return ask(client, (at) => environmentReader(at, filter, document)(view));
}

/**
 * What a library's view reads from the user's providers, with the views around it up to the element that the user wrote.
 * The user's component may itself render those providers, so its own environment would not show them.
 */
export function readWithin(at: Reading, view: ViewRecord, filter: Filter): { element: ViewRef; keys: SeenKey[] } {
  const { tree } = at;
  at.needNames(sitesBehindView(tree, view));
  const [readKey, matches] = [keyReader(at, filter), keyMatcher(at, filter, [])];
  const keys = entriesReadWithin(tree, view)
    .filter(({ reader, entry }) => standingOfEntry(tree, entry) !== LIBRARYS && matches(reader.id, entry))
    .map(({ reader, entry }) => readKey(reader.id, entry));
  return {
    element: refOf(at, placementOf(tree, view)?.element ?? view),
    keys: usersFirst(keys, ({ standing }) => standing),
  };
}

/** One key, as a view sets it for those below. */
export interface ProvidedKey extends KeyFacts, Provided {
  /** The user's value in place of `value`. */
  readonly override: { readonly value: Value } | undefined;
}

/** What the view's row provides, the user's keys first. `isFolded` tells the views that have no row. */
export function providedAt(at: Reading, view: ViewRecord, isFolded?: (view: ViewRecord) => boolean): ProvidedKey[] {
  const { tree } = at;
  const all = viewsBehindRow(tree, view, isFolded).flatMap((holder) =>
    holder.provides.flatMap(({ key, value }) => {
      const record = tree.keys.get(key);
      if (!record) return [];
      const override = holder.overrides.find((it) => it.key === key);
      const defined = sourceOf(at, record.site, holder);
      return { key, kind: record.kind, defined, value, provider: providerOf(at, holder), override };
    }),
  );
  return usersFirst(all, ({ key, provider }) => standingOf(tree, key, tree.views.get(provider.holder)));
}

/** The views that get the key from this provider and read it, the user's first. It walks all that is below. */
export function readersAt(at: Reading, provider: ViewId, key: KeyId): { count: number; groups: ViewGroup[] } {
  const { tree } = at;
  const holder = tree.views.get(provider);
  const readers = holder ? readersOf(tree, holder, key) : [];
  const sorted = usersFirst(readers, (it) => (isLibraryView(tree, it) ? 2 - Number(isPlacedByUser(tree, it)) : 0));
  return { count: readers.length, groups: groupsOf(at, sorted) };
}
