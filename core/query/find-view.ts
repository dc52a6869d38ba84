import type { Reading } from '../client/reading.ts';
import { writtenName } from '../environment/owners.ts';
import { NONE, type ViewRecord } from '../history/model.ts';
import { viewName } from '../history/names.ts';
import { viewText } from '../text/parts.ts';
import { isFolded } from '../outline/outline.ts';
import type { Tree } from '../history/tree.ts';
import { listSome, nearestFirst } from '../text/near-matches.ts';
import { needViewNames } from './filter-needs.ts';

const ANCESTORS_SHOWN = 5;

export interface ViewSelector {
  readonly name: string;
  readonly key?: string | undefined;
  /** Counts from 0 in page order, or from the end if negative. */
  readonly nth?: number | undefined;
  /** Output of `pathOf`. */
  readonly path?: string | undefined;
}

/** Each selector looks below the views that the one before it found. */
export type ViewQuery = readonly ViewSelector[];

/** What was asked for is not there, or not yet, or is there several times. */
export class LookupError extends Error {
  override name = 'LookupError';
}

/** Several views match. Unlike a missing view, that is not worth waiting and retrying for. */
export class AmbiguityError extends LookupError {
  override name = 'AmbiguityError';
}

export function pathOf(tree: Tree, view: ViewRecord): string {
  const place = (it: ViewRecord): string | number =>
    it.parent === NONE ? tree.childrenOf(NONE).indexOf(it.id) : it.pathPart;
  return JSON.stringify(tree.lineage(view.id).map((it) => [it.name, place(it)]));
}

export function describeQuery(query: ViewQuery): string {
  const part = ({ name, key, nth }: ViewSelector): string =>
    name + (key === undefined ? '' : ` key=${JSON.stringify(key)}`) + (nth === undefined ? '' : ` nth=${nth}`);
  return query.map(part).join(' > ');
}

/** The view and the components around it: `App > Card key="a" > Badge`. */
export function describeView(tree: Tree, view: ViewRecord): string {
  const lineage = tree.lineage(view.id).filter((it) => it === view || it.kind === 'component');
  const labels = lineage
    .slice(0, ANCESTORS_SHOWN)
    .map((it) => viewText({ label: viewName(tree, it), elementKey: it.elementKey }));
  return [...labels, ...(lineage.length > ANCESTORS_SHOWN ? ['…'] : [])].reverse().join(' > ');
}

/** In page order. With no `parents`, all rows. */
function rowsBelow(tree: Tree, parents: readonly ViewRecord[] | undefined): ViewRecord[] {
  const found = new Set<ViewRecord>();
  for (const parent of parents ?? [undefined]) {
    if (!parent || !found.has(parent)) for (const view of tree.descendants(parent?.id)) found.add(view);
  }
  return [...found].filter((view) => !isFolded(tree, view));
}

export function findViews(tree: Tree, query: ViewQuery): ViewRecord[] {
  let found: ViewRecord[] | undefined;
  for (const { name, key, nth, path } of query) {
    const rows = rowsBelow(tree, found);
    // The tree shows a library's view as `Grid <Stack>`. Its own name comes first.
    const nameOf = rows.some((view) => viewName(tree, view) === name) ? viewName : writtenName;
    found = rows.filter(
      (view) =>
        nameOf(tree, view) === name &&
        (key === undefined || view.elementKey === key) &&
        (path === undefined || pathOf(tree, view) === path),
    );
    if (nth !== undefined) found = found.filter((_, i, all) => i === (nth < 0 ? all.length + nth : nth));
  }
  return found ?? [];
}

function listViews(tree: Tree, views: readonly ViewRecord[]): string {
  return `\n  ${listSome(views, (view, i) => `${i}: ${describeView(tree, view)}`, '\n  ')}`;
}

function explainMissing(tree: Tree, query: ViewQuery): string {
  if (tree.views.size === 0) return 'No app has rendered.';
  const failed = query.findIndex((_, i) => findViews(tree, query.slice(0, i + 1)).length === 0);
  const { name } = query[failed]!;
  const outer = query.slice(0, failed);
  const here = findViews(tree, [...outer, { name }]);
  if (here.length > 0) return `The views named ${name} are:${listViews(tree, here)}`;
  const elsewhere = findViews(tree, [{ name }]);
  if (elsewhere.length > 0)
    return `${name} is not below ${describeQuery(outer)}, but here:${listViews(tree, elsewhere)}`;
  const names = rowsBelow(tree, undefined).map((view) => viewName(tree, view));
  return `The nearest names to ${name} are: ${listSome(nearestFirst(name, names))}.`;
}

export function viewsAt(at: Reading, query: ViewQuery): ViewRecord[] {
  const found = findViews(at.tree, query);
  needViewNames(at, found.length === 0);
  return found;
}

/** The one view that matches. Otherwise throws a `LookupError` that lists the near matches and ends with `remedy`. */
export function findView(at: Reading, query: ViewQuery, remedy: string): ViewRecord {
  const { tree } = at;
  const found = viewsAt(at, query);
  if (found.length === 1) return found[0]!;
  if (found.length === 0)
    throw new LookupError(`No view matches ${describeQuery(query)}. ${explainMissing(tree, query)}`);
  throw new AmbiguityError(
    `${found.length} views match ${describeQuery(query)}, so it is ambiguous:${listViews(tree, found)}\n${remedy}`,
  );
}
