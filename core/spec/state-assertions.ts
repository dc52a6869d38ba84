import { detailText } from '../causes/acts.ts';
import { causesOf } from '../causes/cause-chain.ts';
import { isChange } from '../causes/story.ts';
import { withCellValues } from '../history/cell-values.ts';
import { entryAt } from '../environment/environment.ts';
import { type EventRecord, isLibrary, NONE, type ViewRecord } from '../history/model.ts';
import { nameOf, viewName } from '../history/names.ts';
import { findViews } from '../query/find-view.ts';
import { isOwnState } from '../rerun/app-values.ts';
import type { Tree } from '../history/tree.ts';
import { equalValues } from '../value/equal.ts';
import type { Value } from '../value/snapshot.ts';
import type { Assertion } from './action.ts';
import { objectText, quote, textMatcher } from './code-text.ts';
import { ExpectedValues } from './expected-value.ts';
import { type Gesture, isHttp } from './gesture.ts';
import type { Varying } from './varying.ts';

const MAX_VALUES = 4;

interface Check {
  readonly matcher: 'toHaveState' | 'toHaveEnvironment';
  readonly view: ViewRecord;
  readonly name: string;
  readonly before: Value;
  readonly after: Value;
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

const subjectOf = ({ kind, cell, key, view }: EventRecord): string =>
  kind === 'mutation' ? `${cell}` : `${key} ${view}`;

/** For each piece of state and each context that the gesture left changed, its first change. */
function firstChanges(gesture: Gesture): EventRecord[] {
  const { history } = gesture;
  const changes = gesture.events.filter(isChange);
  const firsts = new Map(changes.toReversed().map((it) => [subjectOf(it), it]));
  const lasts = new Map(changes.map((it) => [subjectOf(it), it]));
  const unsettled = new Set(gesture.aftermath.filter(isChange).map(subjectOf));
  const { cells, views } = history.treeAt(gesture.from);
  // What a new view sets as it mounts, such as `isMobile`, is how it starts and not what the gesture did.
  const isOutcome = (last: EventRecord): boolean =>
    (last.kind === 'mutation' ? cells.has(last.cell ?? NONE) : views.has(last.view ?? NONE)) ||
    causesOf(history, last, 1).some(isHttp);
  return [...lasts]
    .filter(([subject, last]) => !unsettled.has(subject) && gesture.isOwn(last) && isOutcome(last))
    .map(([subject]) => firsts.get(subject)!);
}

function viewCode(tree: Tree, view: ViewRecord, varying: Varying): string {
  const name = viewName(tree, view);
  const namesakes = findViews(tree, [{ name }]);
  const { elementKey: key } = view;
  const hasOwnKey =
    key !== undefined && namesakes.filter((it) => it.elementKey === key).length === 1 && !varying.hasText(key);
  const options = hasOwnKey ? `, { key: ${quote(key)} }` : `, { nth: ${namesakes.indexOf(view)} }`;
  return `strata.view(${quote(name)}${namesakes.length > 1 ? options : ''})`;
}

/** Checks of the user's own state and contexts that a gesture changed. */
export function stateAssertions(gesture: Gesture, varying: Varying): Assertion[] {
  const changes = gesture.isWaiting ? [] : firstChanges(gesture);
  const tree = gesture.history.treeAt(gesture.to);
  const expected = new ExpectedValues(varying);
  const addresses = gesture.events.flatMap((it) => (it.kind === 'navigation' && detailText(it, 'to')) || []);
  // A router's copy of the address says no more than the address, and counts entries that a test need not make.
  const isAddress = (code: string): boolean =>
    addresses.some((it) => code.includes(`: ${textMatcher(varying.partsOf(it))}`));
  // By what they say: the same change in each row of a list is checked once.
  const found = new Map<string, Assertion>();
  for (const change of changes.toSorted((a, b) => Number(a.kind !== 'mutation') - Number(b.kind !== 'mutation'))) {
    if (found.size >= MAX_VALUES) break;
    const check = change.kind === 'mutation' ? stateCheck(tree, change) : environmentCheck(tree, change);
    if (!check || equalValues(check.before, check.after)) continue;
    const { matcher, view, name } = check;
    const code = expected.after(check.before, withCellValues(tree, check.after), name);
    const values = code && objectText([[name, code]]);
    if (!values || found.has(values) || isAddress(values)) continue;
    // A context that hands on state with its setters.
    if (matcher === 'toHaveEnvironment' && [...found.keys()].some((it) => values.includes(it.slice(2, -2)))) continue;
    found.set(values, {
      label: `${viewName(tree, view)} has ${values.slice(2, -2)}`,
      code: `await expect(${viewCode(tree, view, varying)}).${matcher}(${values});`,
    });
  }
  return [...found.values()];
}
