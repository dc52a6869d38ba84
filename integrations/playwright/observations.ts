import { ask } from '../../core/client/ask.ts';
import type { Client } from '../../core/client/client.ts';
import type { Reading } from '../../core/client/reading.ts';
import { parseFilter } from '../../core/filter/parse.ts';
import type { ViewRecord } from '../../core/history/model.ts';
import { findByKeyName } from '../../core/history/names.ts';
import { authorOf, lastWriteOf } from '../../core/query/changes.ts';
import { askEnvironment } from '../../core/query/environment.ts';
import { causeChainOf } from '../../core/query/events.ts';
import { publishEnvironment } from '../../core/query/published.ts';
import { findState, propsAt, stateAt } from '../../core/query/state.ts';
import { lastChangeOfProp } from '../../core/query/why.ts';
import { keyLines } from '../../core/text/environment-text.ts';
import { causeChainText } from '../../core/text/event-log.ts';
import { printable } from '../../core/text/printable.ts';
import { revive } from '../../core/value/revive.ts';
import { isSnapshot, propertyOf } from '../../core/value/snapshot.ts';

const MAX_CAUSES = 6;

/** What a matcher saw of a view. */
export interface Observation {
  values: Map<string, unknown>;
  /** Where the value with this name came from. */
  explain(at: Reading, name: string): string;
}
/** `wanted` are the names that the assertion gives. */
export type Observer = (client: Client, view: ViewRecord, wanted: readonly string[]) => Promise<Observation>;

export const observeEnvironment: Observer = async (client, view, wanted) => {
  const environment = await askEnvironment(client, view, parseFilter(''));
  const entries = publishEnvironment(environment, revive);
  // Of keys that share a name the first wins, which is the one that the view reads.
  const names = [...entries.map(({ name }) => name), ...wanted.filter((name) => findByKeyName(entries, name))];
  return {
    values: new Map(names.map((name) => [name, findByKeyName(entries, name)!.value])),
    explain(_, name) {
      const key = findByKeyName(environment.keys, name);
      const setBy = entries.find((it) => it.name === name)?.setBy ?? 'the document';
      return key ? keyLines(key).join('\n') : printable(`${name} is set by ${setBy}.`);
    },
  };
};

export const observeState: Observer = async (client, view) => {
  const cells = await ask(client, (at) => stateAt(at, view));
  const fields = cells.flatMap(({ value }) => (isSnapshot(value) && value.keys) || []);
  const values = new Map<string, unknown>();
  for (const name of new Set([...cells.map((it) => it.name), ...fields])) {
    const { cell, path } = findState(cells, name)!;
    values.set(name, revive(path.reduce(propertyOf, cell.value)));
  }
  return {
    values,
    explain(at, name) {
      const { cell, path } = findState(cells, name)!;
      const write = lastWriteOf(at, cell.id, path[0]);
      if (!write) return printable(`Nothing in the history has written ${name}.`);
      const { writer } = authorOf(at, write);
      const heading = `${name} was last written${writer ? ` by ${writer.label}` : ''}:`;
      return `${printable(heading)}\n${causeChainText(causeChainOf(at, write, MAX_CAUSES))}`;
    },
  };
};

export const observeProps: Observer = async (client, view) => ({
  values: new Map(Object.entries(revive(await ask(client, (at) => propsAt(at, view))) ?? {})),
  explain(at, name) {
    const render = lastChangeOfProp(at, view, name);
    if (!render) return printable(`The prop ${name} has not changed in the history.`);
    return `${printable(`The prop ${name} last changed in:`)}\n${causeChainText(causeChainOf(at, render, MAX_CAUSES))}`;
  },
});
