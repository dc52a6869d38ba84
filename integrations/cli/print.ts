import { withCellValues } from '../../core/history/cell-values.ts';
import { providerText } from '../../core/environment/owners.ts';
import type { Provision, ViewRecord } from '../../core/history/model.ts';
import { nameOf, viewName } from '../../core/history/names.ts';
import { foldedProviders } from '../../core/outline/outline.ts';
import { lacksTimes } from '../../core/profile/costs.ts';
import { Client } from '../../core/protocol/client.ts';
import type { Recording } from '../../core/recording/open.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import { type EnvironmentEntry, reportEnvironments } from '../../core/report/environment.ts';
import { eventLogLine } from '../../core/report/event-text.ts';
import { findEvents, reportEvents } from '../../core/report/events.ts';
import { describeView, findView } from '../../core/report/find-view.ts';
import { findRenders, profileText, reportProfile } from '../../core/report/profile.ts';
import { findRows } from '../../core/report/tree.ts';
import { printable, treeRows, treeText } from '../../core/outline/tree-text.ts';
import { preview } from '../../core/value/preview.ts';
import { toJson } from '../../core/value/print.ts';
import type { Value } from '../../core/value/snapshot.ts';
import type { PrintRequest } from './arguments.ts';

/** Gives lines of text, or for `--json` the items of a list. */
type Printer = (client: Client, request: PrintRequest) => Promise<unknown[]>;

const NO_TIMES =
  'This recording holds no render times, so views are ranked by their number of renders. ' +
  'It comes from a production build of React, or from an earlier version of Strata.';

const printTree: Printer = async (client, { filter, json }) => {
  const shown = await findRows(client, filter);
  const { tree } = client;
  const views = [...tree.views.values()];
  const provisions = views.flatMap((view) => [...view.provides, ...view.overrides]);
  await client.load(
    [...provisions, ...tree.cells.values()].map(({ value }) => value),
    json ? Infinity : 2,
  );
  if (!json) return treeText(tree, shown).split('\n').filter(Boolean);
  const list = (view: ViewRecord, field: 'provides' | 'overrides'): object[] =>
    [view, ...foldedProviders(tree, view.id)]
      .flatMap((it): readonly Provision[] => it[field])
      .map(({ key, value }) => ({
        name: nameOf(tree.keys.get(key) ?? { name: '?' }),
        value: toJson(withCellValues(tree, value)),
      }));
  return treeRows(tree, shown).map(({ view, depth }) => ({
    id: view.id,
    depth,
    name: viewName(tree, view),
    kind: view.kind,
    key: view.elementKey ?? null,
    renders: view.renders,
    provides: list(view, 'provides'),
    overrides: list(view, 'overrides'),
  }));
};

function entryLines(entry: EnvironmentEntry): string[] {
  const { name, value, source, providedBy, shadows, read } = entry;
  const origin =
    source === 'provider'
      ? `from ${providerText(entry)}`
      : source === 'override'
        ? `overridden at ${providedBy}`
        : source;
  return [
    `  ${read ? '*' : ' '} ${name} = ${String(value)}  ${origin}`,
    ...shadows.map((shadow) => `      shadows ${String(shadow.value)}  from ${providerText(shadow)}`),
  ];
}

const printEnvironment: Printer = async (client, { filter, json, query }) => {
  const { tree } = client;
  const views =
    query.length > 0
      ? [findView(tree, query, 'Choose one with --nth or --key, or name a view above it first.')]
      : treeRows(tree).map(({ view }) => view);
  const reader = { client, present: json ? toJson : (value: Value) => preview(value) };
  const environments = await reportEnvironments(
    reader,
    views.map(({ id }) => id),
    filter,
  );
  return views.flatMap((view, i): unknown[] => {
    const entries = environments[i]!;
    if (entries.length === 0) return [];
    const path = describeView(tree, view);
    if (json) return entries.map((entry) => ({ view: viewName(tree, view), viewId: view.id, ...entry }));
    return [path, ...entries.flatMap(entryLines)].map(printable);
  });
};

const printEvents: Printer = async (client, { at, filter, json }) => {
  const events = (await findEvents(client, filter)).filter(({ step }) => at === undefined || step === at);
  if (json) return reportEvents({ client, present: toJson }, events);
  await client.load(
    events.flatMap(({ before, after }) => [before, after]),
    2,
  );
  return events.map((event) => {
    const cause = event.cause ? `  ${event.inferred ? 'probably from' : 'from'} #${event.cause}` : '';
    return `step ${event.step}  #${event.id}  ${eventLogLine(client.history, event)}${cause}`;
  });
};

const printProfile: Printer = async (client, { at, filter, json }) => {
  const { history } = client;
  const renders = (await findRenders(client, filter)).filter(({ step }) => at === undefined || step === at);
  if (lacksTimes(history)) console.error(`strata: ${NO_TIMES}`);
  return json ? reportProfile(history, renders) : profileText(history, renders);
};

const PRINTERS = { tree: printTree, env: printEnvironment, events: printEvents, profile: printProfile };

/** The lines to print. None holds a character that could steer a terminal. */
export async function print(recording: Recording, request: PrintRequest): Promise<string[]> {
  const client = new Client(serveRecording(recording), { scheduleSync: () => {} });
  await client.perform({ type: 'travel', step: request.at ?? recording.history.last });
  const items = await PRINTERS[request.command](client, request);
  if (!request.json) return items as string[];
  // One item a line, so that no string has to hold them all. `printable` writes escapes that JSON reads.
  return [
    '[',
    ...items.map((item, i) => `  ${printable(JSON.stringify(item))}${i < items.length - 1 ? ',' : ''}`),
    ']',
  ];
}
