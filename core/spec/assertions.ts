import { Chains } from '../causes/cause-chain.ts';
import { withCellValues } from '../history/cell-values.ts';
import { entryAt } from '../environment/environment.ts';
import type { History } from '../history/history.ts';
import { type EventRecord, NONE, type ViewRecord } from '../history/model.ts';
import { nameOf, viewName } from '../history/names.ts';
import { findViews } from '../report/find-view.ts';
import { isOwnState } from '../rerun/own-values.ts';
import type { Tree } from '../history/tree.ts';
import { equalValues } from '../value/equal.ts';
import type { Value } from '../value/snapshot.ts';
import { objectText, quote } from './code-text.ts';
import { expectedValue } from './expected-value.ts';

const MAX_ASSERTIONS = 20;
const LINE_WIDTH = 100;

interface Check {
  readonly matcher: 'toHaveState' | 'toHaveEnvironment';
  readonly view: ViewRecord;
  readonly name: string;
  readonly before: Value;
  readonly after: Value;
}

function isLibrary({ site }: ViewRecord): boolean {
  return site?.origin?.library ?? false;
}

/** The first of the app's own components that fits, else a library's. */
function bestView(views: readonly ViewRecord[], fits: (view: ViewRecord) => boolean): ViewRecord | undefined {
  const fitting = views.filter((view) => view.kind === 'component' && fits(view));
  return fitting.find((view) => !isLibrary(view)) ?? fitting[0];
}

function stateCheck(tree: Tree, first: EventRecord): Check | undefined {
  const cell = tree.cells.get(first.cell ?? NONE);
  if (!cell || !isOwnState(tree, cell)) return undefined;
  const name = nameOf(cell);
  // Of cells that share a name, a matcher sees the first.
  const shows = (view: ViewRecord): boolean =>
    view.cells.find((id) => tree.cells.has(id) && nameOf(tree.cells.get(id)!) === name) === cell.id;
  const owner = tree.views.get(cell.owner);
  const view = bestView(owner ? [owner] : [], shows) ?? bestView([...tree.views.values()], shows);
  return view && { matcher: 'toHaveState', view, name, before: first.before, after: cell.value };
}

function environmentCheck(tree: Tree, first: EventRecord): Check | undefined {
  const { key = NONE, view: provider = NONE } = first;
  if (!tree.views.has(provider) || tree.keys.get(key)?.site?.origin?.library) return undefined;
  const reads = (view: ViewRecord): boolean =>
    view.reads.includes(key) && entryAt(tree, view.id, key)?.setting?.view.id === provider;
  const view = bestView(tree.descendants(provider), reads);
  const entry = view && entryAt(tree, view.id, key);
  return entry && { matcher: 'toHaveEnvironment', view, name: entry.name, before: first.before, after: entry.value };
}

/** For each cell and provided key, the first change among the events. What a clock or the user set is left out. */
function firstChanges(history: History, events: readonly EventRecord[]): EventRecord[] {
  const chains = Chains.of(history);
  const firsts = new Map<string, EventRecord>();
  const unrepeatable = new Set<string>();
  for (const event of events) {
    if (event.kind !== 'mutation' && event.kind !== 'environment') continue;
    const subject = event.kind === 'mutation' ? `${event.cell}` : `${event.key} ${event.view}`;
    if (!firsts.has(subject)) firsts.set(subject, event);
    const origin = chains.chainOf(event.id)?.root.tag;
    if (origin === 'timer' || origin === 'edit' || origin === 'override') unrepeatable.add(subject);
    else unrepeatable.delete(subject);
  }
  return [...firsts].filter(([subject]) => !unrepeatable.has(subject)).map(([, event]) => event);
}

function viewCode(tree: Tree, view: ViewRecord): string {
  const name = viewName(tree, view);
  const namesakes = findViews(tree, [{ name }]);
  const { elementKey: key } = view;
  // A key that a matcher would accept whatever it is, such as a generated id, will not find the view again.
  const hasOwnKey =
    key !== undefined &&
    namesakes.filter((it) => it.elementKey === key).length === 1 &&
    expectedValue(undefined, key, 'key');
  const options = hasOwnKey ? `, { key: ${quote(key)} }` : `, { nth: ${namesakes.indexOf(view)} }`;
  return `strata.view(${quote(name)}${namesakes.length > 1 ? options : ''})`;
}

/**
 * Statements that check, at step `last`, the user's own state that a change of route removed by step `next`. None
 * while a request is out, since a test may get its answer sooner.
 */
export function partingAssertions(
  history: History,
  events: readonly EventRecord[],
  last: number,
  next: number,
): string[] {
  if (!events.some(({ kind, step }) => kind === 'navigation' && step > last && step <= next)) return [];
  const leftAt = history.step(last + 1)!.time;
  const isOut = ({ kind, step, time, duration = Infinity }: EventRecord): boolean =>
    kind === 'request' && step <= last && time + duration > leftAt;
  if (history.events().some(isOut)) return [];
  const { cells } = history.treeAt(next);
  return assertionsFor(
    history,
    events.filter(({ kind, step, cell = NONE }) => kind === 'mutation' && step <= last && !cells.has(cell)),
    last,
  );
}

/** Statements that check, at step `to`, the user's own state and environment that these events changed. */
export function assertionsFor(history: History, events: readonly EventRecord[], to: number): string[] {
  const changes = firstChanges(history, events);
  const tree = history.treeAt(to);
  const found: (Check & { code: string })[] = [];
  for (const change of changes) {
    if (found.length >= MAX_ASSERTIONS) break;
    const check = change.kind === 'mutation' ? stateCheck(tree, change) : environmentCheck(tree, change);
    if (!check || equalValues(check.before, check.after)) continue;
    const code = expectedValue(check.before, withCellValues(tree, check.after), check.name);
    if (code !== undefined) found.push({ ...check, code });
  }

  const byCall = new Map<string, Map<string, string>>();
  for (const { matcher, view, name, code } of found) {
    const call = `await expect(${viewCode(tree, view)}).${matcher}`;
    byCall.set(call, (byCall.get(call) ?? new Map<string, string>()).set(name, code));
  }
  return Array.from(byCall, ([call, codes]) => {
    const line = `${call}(${objectText([...codes])});`;
    const entries = [...codes].map((entry) => `    ${objectText([entry]).slice(2, -2)},\n`);
    return line.length <= LINE_WIDTH ? line : `${call}({\n${entries.join('')}  });`;
  });
}
