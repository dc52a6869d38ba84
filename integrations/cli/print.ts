import { ask } from '../../core/client/ask.ts';
import type { Query } from '../../core/client/reading.ts';
import { viewName } from '../../core/history/names.ts';
import { lacksTimes } from '../../core/profile/costs.ts';
import { Client } from '../../core/client/client.ts';
import { environmentReader } from '../../core/query/environment.ts';
import { findingsOf, publishFinding } from '../../core/query/findings/findings.ts';
import { explainProfile, findRenders, profileOf } from '../../core/query/profile.ts';
import { publishEnvironment, publishEvent } from '../../core/query/published.ts';
import type { Recording } from '../../core/recording/open.ts';
import { headLines, loadIndex, type PageLoad } from '../../core/recording/page-load.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import { describeEvents, findEvents, type StrataEvent } from '../../core/query/events.ts';
import { askPlaces, publishPlace } from '../../core/query/find-value.ts';
import { placeLine } from '../../core/text/place-text.ts';
import { describeView, findView } from '../../core/query/find-view.ts';
import { treeAt, viewsInRows } from '../../core/query/tree.ts';
import { keyLines } from '../../core/text/environment-text.ts';
import { eventLogLine } from '../../core/text/event-log.ts';
import { findingLines } from '../../core/text/finding-text.ts';
import { profileText } from '../../core/text/profile-text.ts';
import { PREVIEW_DEPTH, treeText } from '../../core/text/tree-text.ts';
import { printable } from '../../core/text/printable.ts';
import { toJson } from '../../core/value/print.ts';
import type { Value } from '../../core/value/snapshot.ts';
import type { PrintRequest } from './arguments.ts';

/** Gives lines of text, or for `--json` the items of a list. */
type Printer = (client: Client, request: PrintRequest) => Promise<unknown[]>;

const NO_TIMES =
  'This recording holds no render times, so views are ranked by their number of renders. ' +
  'It comes from a production build of React, or from an earlier version of Strata.';

const printTree: Printer = async (client, { filter, json }) => {
  const rows = await ask(client, (at) => treeAt(at, filter), json ? Infinity : PREVIEW_DEPTH);
  if (!json) return treeText(rows).split('\n').filter(Boolean);
  return rows.map(({ id, depth, name, kind, elementKey = null, renders, settings }) => {
    const list = (overrides: boolean): object[] =>
      settings.filter((it) => it.isOverride === overrides).map((it) => ({ name: it.name, value: toJson(it.value) }));
    return { id, depth, name, kind, key: elementKey, renders, provides: list(false), overrides: list(true) };
  });
};

const printEnvironment: Printer = async (client, { filter, json, query }) => {
  const found = await ask(client, (at) => {
    const { tree } = at;
    const views =
      query.length > 0
        ? [findView(at, query, 'Choose one with --nth or --key, or name a view above it first.')]
        : viewsInRows(tree).map(({ view }) => view);
    const environmentOf = environmentReader(at, filter);
    return views.map((view) => ({ view, environment: environmentOf(view) }));
  });
  const { tree } = client;
  return found.flatMap(({ view, environment }): unknown[] => {
    if (environment.keys.length === 0) return [];
    if (json)
      return publishEnvironment(environment, toJson).map((it) => ({
        view: viewName(tree, view),
        viewId: view.id,
        ...it,
      }));
    const lines = environment.keys.flatMap((key) =>
      keyLines(key).map((line, i) => `  ${i === 0 && key.read ? '*' : ' '} ${line}`),
    );
    return [printable(describeView(tree, view)), ...lines];
  });
};

const printEvents: Printer = async (client, { at: step, filter, json }) => {
  const query: Query<StrataEvent<Value>[]> = (at) =>
    describeEvents(
      at,
      findEvents(at, filter).filter((it) => step === undefined || it.step === step),
    );
  const events = await ask(client, query, json ? Infinity : PREVIEW_DEPTH);
  if (json) return events.map((event) => publishEvent(event, toJson));
  return events.map((event) => {
    const cause = event.cause ? `  ${event.inferred ? 'probably from' : 'from'} #${event.cause}` : '';
    return `step ${event.step}  #${event.id}  ${eventLogLine(event)}${cause}`;
  });
};

const printProfile: Printer = async (client, { at: step, filter, json }) => {
  const hasTimes = !lacksTimes(client.history);
  if (!hasTimes) console.error(`strata: ${NO_TIMES}`);
  return ask(client, (at) => {
    const renders = findRenders(at, filter).filter((it) => step === undefined || it.step === step);
    return json ? profileOf(at, renders) : profileText(explainProfile(at, renders), hasTimes);
  });
};

const printPlaces: Printer = async (client, { text, json }) => {
  const places = await askPlaces(client, text!);
  return json ? places.map(publishPlace) : places.map(placeLine);
};

const printFindings: Printer = async (client, { json }) => {
  const findings = await ask(client, findingsOf);
  if (json) return findings.map(publishFinding);
  return findings.length > 0 ? findings.flatMap(findingLines) : ['No findings.'];
};

const PRINTERS = {
  find: printPlaces,
  findings: printFindings,
  tree: printTree,
  env: printEnvironment,
  events: printEvents,
  profile: printProfile,
};

async function itemsOf(load: PageLoad, request: PrintRequest): Promise<unknown[]> {
  const client = new Client(serveRecording(load), { scheduleSync: () => {} });
  await client.perform({ type: 'travel', step: request.at ?? load.history.last });
  return PRINTERS[request.command](client, request);
}

/** What a failure leaves is often in the page load before a reload. */
const OF_ALL_LOADS = new Set(['events', 'find', 'findings']);

/** As text each load has a heading, and in JSON each item its `load`. */
async function itemsOfAll({ loads }: Recording, request: PrintRequest): Promise<unknown[]> {
  const lists: unknown[][] = [];
  for (const [index, load] of loads.entries()) {
    const items = await itemsOf(load, request);
    lists.push(
      request.json
        ? items.map((it) => ({ load: index + 1, ...(it as object) }))
        : [...headLines(load, index + 1).map(printable), ...items],
    );
  }
  return lists.flat();
}

/** The lines to print. None holds a character that could steer a terminal. */
export async function print(recording: Recording, request: PrintRequest): Promise<string[]> {
  const { command, load, at } = request;
  const isOfAll = OF_ALL_LOADS.has(command) && recording.loads.length > 1 && (load ?? at) === undefined;
  const items = await (isOfAll
    ? itemsOfAll(recording, request)
    : itemsOf(recording.loads[loadIndex(recording, load)]!, request));
  if (!request.json) return items as string[];
  // One item a line, so that no string has to hold them all. `printable` writes escapes that JSON reads.
  return [
    '[',
    ...items.map((item, i) => `  ${printable(JSON.stringify(item))}${i < items.length - 1 ? ',' : ''}`),
    ']',
  ];
}
