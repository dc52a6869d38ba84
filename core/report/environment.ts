import { type EntrySource, environmentOf, type Setting } from '../environment.ts';
import { matchEntries } from '../filter/entries.ts';
import { loadForFilter } from '../filter/load.ts';
import type { Filter } from '../filter/terms.ts';
import type { ViewId } from '../model.ts';
import { viewName } from '../names.ts';
import { providingView } from '../outline.ts';
import type { Client } from '../protocol/client.ts';
import { type Reader, readValues } from './values.ts';

export interface EnvironmentEntry {
  name: string;
  value: unknown;
  source: EntrySource;
  /** A view's name. Null for a default, a system value, and what the document sets. */
  providedBy: string | null;
  /** The outer providers, nearest first. */
  shadows: { value: unknown; providedBy: string }[];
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
    shadows: [],
    read: false,
    ...(setBy !== null && { setBy }),
  }));
}

export async function reportEnvironment(reader: Reader, view: ViewId, filter: Filter): Promise<EnvironmentEntry[]> {
  const { client } = reader;
  const [fromDocument] = await Promise.all([documentEntries(client, view), loadForFilter(client, filter, 'views')]);
  const all = [...environmentOf(client.tree, view), ...fromDocument];
  const matches = matchEntries(filter, client, view, all);
  const entries = matches.filter((entry) => 'key' in entry);
  const values = await readValues(
    reader,
    entries.flatMap((entry) => [entry.value, ...entry.shadows.map(({ value }) => value)]),
  );
  const { tree } = client;
  const provider = (setting: Setting): string => viewName(tree, providingView(tree, setting.view));
  const reported = entries.map(({ name, source, setting, shadows, read }): EnvironmentEntry => ({
    name,
    value: values.shift(),
    source,
    providedBy: setting ? provider(setting) : null,
    shadows: shadows.map((shadow) => ({ value: values.shift(), providedBy: provider(shadow) })),
    read,
  }));
  return [...reported, ...fromDocument.filter((entry) => matches.includes(entry))];
}
