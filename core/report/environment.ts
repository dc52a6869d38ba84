import { type EntrySource, environmentOf, type Setting } from '../environment/environment.ts';
import { NOT_PLACED, type Placed, reportPlacement } from '../environment/owners.ts';
import { entryMatcher } from '../filter/entries.ts';
import { loadForFilter } from '../filter/load.ts';
import type { Filter } from '../filter/terms.ts';
import type { ViewId } from '../history/model.ts';
import { viewName } from '../history/names.ts';
import { providingView } from '../outline/outline.ts';
import type { Client } from '../protocol/client.ts';
import { revive } from '../value/revive.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import { type Reader, readValues } from './values.ts';

export interface EnvironmentEntry extends Placed {
  name: string;
  value: unknown;
  source: EntrySource;
  /** A view's name. Null for a default, a system value, and what the document sets. */
  providedBy: string | null;
  /** The outer providers, nearest first. */
  shadows: ({ value: unknown; providedBy: string } & Placed)[];
  /** Whether this view reads the key. */
  read: boolean;
  /** For a `document` entry, the element that sets it. */
  setBy?: string;
}

async function documentEntries(client: Client, view: ViewId): Promise<(EnvironmentEntry & { value: string })[]> {
  if (client.status.mode !== 'live' || client.status.origin === 'file') return [];
  const inherited = await client.request({ type: 'inherited', view });
  return inherited.map(({ name, value, setBy }) => ({
    name,
    value,
    source: 'document',
    providedBy: null,
    ...NOT_PLACED,
    shadows: [],
    read: false,
    ...(setBy !== null && { setBy }),
  }));
}

/** For each view, those of its entries that match. */
export async function reportEnvironments(
  reader: Reader,
  views: readonly ViewId[],
  filter: Filter,
): Promise<EnvironmentEntry[][]> {
  const { client } = reader;
  await loadForFilter(client, filter, 'views');
  const fromDocument = await Promise.all(views.map((view) => documentEntries(client, view)));
  const matches = entryMatcher(
    filter,
    client,
    fromDocument.flat().map(({ name }) => name),
  );
  const environments = views.map((view) => environmentOf(client.tree, view).filter((entry) => matches(view, entry)));
  const values = environments.flat().flatMap((entry) => [entry, ...entry.shadows].map(({ value }) => value));
  const distinct = [...new Set(values.filter(isSnapshot))];
  const presented = await readValues(reader, distinct);
  const snapshots = new Map(distinct.map((value, i) => [value, presented[i]]));
  const shown = (value: Value): unknown =>
    isSnapshot(value) ? snapshots.get(value) : (reader.present ?? revive)(value);
  const { tree } = client;
  const provider = (setting: Setting): string => viewName(tree, providingView(tree, setting.view));
  const placements = new Map<ViewId, Placed>();
  const placed = (setting: Setting | undefined): Placed => {
    if (!setting || setting.isOverride) return NOT_PLACED;
    const { view } = setting;
    if (!placements.has(view.id)) placements.set(view.id, reportPlacement(tree, view));
    return placements.get(view.id)!;
  };
  return environments.map((entries, i) => [
    ...entries.map(({ name, value, source, setting, shadows, read }) => ({
      name,
      value: shown(value),
      source,
      providedBy: setting ? provider(setting) : null,
      ...placed(setting),
      shadows: shadows.map((it) => ({ value: shown(it.value), providedBy: provider(it), ...placed(it) })),
      read,
    })),
    ...fromDocument[i]!.filter((entry) => matches(views[i]!, entry)),
  ]);
}

export async function reportEnvironment(reader: Reader, view: ViewId, filter: Filter): Promise<EnvironmentEntry[]> {
  return (await reportEnvironments(reader, [view], filter))[0]!;
}
