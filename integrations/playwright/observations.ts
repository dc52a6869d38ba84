import { type Entry, environmentOf, type Setting } from '../../core/environment/environment.ts';
import { eventMatcher } from '../../core/filter/events.ts';
import { type Filter, parseFilter } from '../../core/filter/parse.ts';
import type { History } from '../../core/history/history.ts';
import { type CellRecord, type EventRecord, type ViewRecord } from '../../core/history/model.ts';
import { findByKeyName, nameOf, viewName } from '../../core/history/names.ts';
import { writerOf } from '../../core/history/writer.ts';
import { providingView } from '../../core/outline/outline.ts';
import type { Client } from '../../core/protocol/client.ts';
import { reportEnvironment } from '../../core/report/environment.ts';
import { eventStory, eventLogLine } from '../../core/report/event-text.ts';
import { describeView } from '../../core/report/find-view.ts';
import { readValues } from '../../core/report/values.ts';
import { printable } from '../../core/outline/tree-text.ts';
import type { Tree } from '../../core/history/tree.ts';
import { withCellValues } from '../../core/history/cell-values.ts';
import { equalValues } from '../../core/value/equal.ts';
import { preview } from '../../core/value/preview.ts';
import { isSnapshot, propertyOf } from '../../core/value/snapshot.ts';
import { rendersOf } from '../../core/causes/why.ts';
import { findState, readProps, stateCells } from './view.ts';

const EVENTS_SHOWN = 5;

/** What a matcher saw of a view. */
export interface Observation {
  values: Map<string, unknown>;
  /** Where the value with this name came from. */
  explain(name: string): string;
}
/** `wanted` are the names that the assertion gives. */
export type Observer = (client: Client, view: ViewRecord, wanted: readonly string[]) => Promise<Observation>;

function eventsSoFar(client: Client, test: (event: EventRecord) => boolean): EventRecord[] {
  return client.history.events().filter((event) => event.step <= client.step && test(event));
}

export function listEvents(history: History, events: readonly EventRecord[]): string {
  const lines = events.slice(-EVENTS_SHOWN).map((event) => `  step ${event.step}: ${eventLogLine(history, event)}`);
  return [...(events.length > EVENTS_SHOWN ? [`  (${events.length - EVENTS_SHOWN} earlier)`] : []), ...lines].join(
    '\n',
  );
}

function providerChain(tree: Tree, { name, key, setting, shadows, hiddenBy }: Entry): string {
  const link = ({ value, view, isOverride }: Setting): string =>
    `${preview(withCellValues(tree, value))} ${isOverride ? 'overridden at' : 'from'} ${describeView(tree, providingView(tree, view))}`;
  const unset = `${preview(key.value)} ${key.kind === 'system' ? 'from the system' : 'by default'}`;
  const lines = [
    `${name} is ${setting ? link(setting) : unset}`,
    ...shadows.map((it) => `  ${hiddenBy ? `${viewName(tree, hiddenBy)} hides` : 'shadows'} ${link(it)}`),
  ];
  return lines.map(printable).join('\n');
}

export const observeEnvironment: Observer = async (client, view, wanted) => {
  const entries = await reportEnvironment({ client }, view.id, parseFilter(''));
  // Of keys that share a name the first wins, which is the one that the view reads.
  const names = [...entries.map(({ name }) => name), ...wanted.filter((name) => findByKeyName(entries, name))];
  return {
    values: new Map(names.map((name) => [name, findByKeyName(entries, name)!.value])),
    explain(name) {
      const entry = findByKeyName(environmentOf(client.tree, view.id), name);
      const setBy = entries.find((it) => it.name === name)?.setBy ?? 'the document';
      return entry ? providerChain(client.tree, entry) : printable(`${name} is set by ${setBy}.`);
    },
  };
};

function lastWriter(client: Client, name: string, cell: CellRecord, field: string | undefined): string {
  const { history } = client;
  const changesIt = ({ before, after }: EventRecord): boolean =>
    field === undefined || !equalValues(propertyOf(before, field), propertyOf(after, field));
  const write = eventsSoFar(client, (it) => it.kind === 'mutation' && it.cell === cell.id && changesIt(it)).at(-1);
  if (!write) return printable(`Nothing in the history has written ${name}.`);
  const writer = writerOf(history, write);
  const by = writer ? ` by ${viewName(history.head, writer)}` : '';
  return `${printable(`${name} was last written${by}:`)}\n${eventStory(history, write)}`;
}

export const observeState: Observer = async (client, view) => {
  const cells = stateCells(client.tree, view);
  const read = await readValues(
    { client },
    cells.map(({ value }) => value),
  );
  const fields = cells.flatMap(({ value }) => (isSnapshot(value) && value.keys) || []);
  const values = new Map<string, unknown>();
  for (const name of new Set([...cells.map(nameOf), ...fields])) {
    const {
      cell,
      path: [field],
    } = findState(cells, name)!;
    const value = read[cells.indexOf(cell)];
    values.set(name, field === undefined ? value : (value as Record<string, unknown>)[field]);
  }
  return {
    values,
    explain(name) {
      const { cell, path } = findState(cells, name)!;
      return lastWriter(client, name, cell, path[0]);
    },
  };
};

export const observeProps: Observer = async (client, view) => ({
  values: new Map(Object.entries(await readProps(client, view))),
  explain(name) {
    const change = rendersOf(client.history, view, Infinity).find(({ why }) =>
      why?.some((it) => it.kind === 'prop' && it.name === name),
    );
    if (!change) return printable(`The prop ${name} has not changed in the history.`);
    return `${printable(`The prop ${name} last changed in:`)}\n${eventStory(client.history, change)}`;
  },
});

/** The events that meet most of the filter's terms. */
export function nearestEvents(history: History, filter: Filter): EventRecord[] {
  const tests = filter.terms.map((term) => eventMatcher({ text: filter.text, terms: [term] }, history));
  const scored = history.events().map((event) => ({ event, score: tests.filter((holds) => holds(event)).length }));
  const best = scored.reduce((most, { score }) => Math.max(most, score), 0);
  return scored.filter(({ score }) => score === best).map(({ event }) => event);
}
