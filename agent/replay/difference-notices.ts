import { NONE, type ViewId, type ViewRecord } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import type { Tree } from '../../core/history/tree.ts';
import { nodeLabel } from '../page/describe-dom.ts';
import { isElement, lineageOf } from '../page/nodes.ts';
import { shorten } from '../page/shorten.ts';
import type { Mismatch, Pair } from './compare-summaries.ts';

/** If more views than this differ, their common ancestors are named instead. */
const MAX_NAMED = 6;
const MAX_QUOTED = 60;
const MAX_MARKS = 100;
const MIN_MARK = 4;

/** An element of a replay that is not as it was recorded. */
export interface Difference extends Pair {
  readonly element: Element;
  readonly view: ViewId;
  /** `content` is text, or an element that is missing or extra. A `canvas` cannot be compared. */
  readonly kind: 'content' | 'look' | 'canvas';
  readonly detail: string;
}

export function describeMismatch({ had, has }: Pick<Mismatch, 'had' | 'has'>): string {
  // Two long texts may start alike.
  let same = 0;
  while (same < had.length && had[same] === has[same]) same++;
  const from = same < MAX_QUOTED / 2 ? 0 : had.lastIndexOf(' ', same - 1) + 1;
  const quoted = (text: string): string => `"${from > 0 ? '…' : ''}${shorten(text.slice(from), MAX_QUOTED)}"`;
  if (!has) return `it lacks ${quoted(had)}`;
  return had ? `it shows ${quoted(has)} where the page had ${quoted(had)}` : `it also shows ${quoted(has)}`;
}

function lineageIn(tree: Tree, id: ViewId): ViewRecord[] {
  const lineage: ViewRecord[] = [];
  for (let view = tree.views.get(id); view; view = tree.views.get(view.parent)) lineage.push(view);
  return lineage;
}

/** The view to name for each difference: the user's own where a file tells which those are, and few in all. */
export function groupByView(tree: Tree, differences: readonly Difference[]): Map<ViewRecord | undefined, Difference[]> {
  const lineages = new Map<ViewId, ViewRecord[]>();
  for (const id of new Set(differences.map(({ view }) => view))) {
    const components = lineageIn(tree, id).filter(({ kind }) => kind === 'component');
    const own = components.filter(({ site }) => site?.origin?.library === false);
    lineages.set(id, (own.length > 0 ? own : components).reverse());
  }
  const namedAt = (id: ViewId, depth: number): ViewRecord | undefined => lineages.get(id)!.slice(0, depth).at(-1);
  let depth = [...lineages.values()].reduce((most, { length }) => Math.max(most, length), 0);
  while (depth > 1 && new Set(Array.from(lineages.keys(), (id) => namedAt(id, depth))).size > MAX_NAMED) depth--;
  const groups = new Map<ViewRecord | undefined, Difference[]>();
  for (const difference of differences) {
    const view = namedAt(difference.view, depth);
    if (!groups.get(view)?.push(difference)) groups.set(view, [difference]);
  }
  return groups;
}

/** An element that has lost its content may have no size left, and then its nearest ancestor with a size is marked. */
export function elementsToMark(differences: readonly Difference[]): Set<Node> {
  const hasSize = (node: Node): boolean => {
    const { width = 0, height = 0 } = isElement(node) ? node.getBoundingClientRect() : {};
    return width >= MIN_MARK && height >= MIN_MARK;
  };
  const marked = differences.slice(0, MAX_MARKS).map(({ element }) => lineageOf(element).find(hasSize) ?? element);
  return new Set(
    marked.filter(
      (node) =>
        !lineageOf(node)
          .slice(1)
          .some((outer) => marked.includes(outer)),
    ),
  );
}

export function subjectOf(view: ViewRecord | undefined, { element }: Difference): string {
  return view ? nameOf(view) : `<${nodeLabel(element)}>`;
}

/** `where` says in what the views differ, such as "in this replay". */
export function differenceNotices(tree: Tree, differences: readonly Difference[], where: string): Notice[] {
  return Array.from(groupByView(tree, differences), ([view, [first, ...others]]) => {
    const more =
      others.length > 0 ? `, and differs in ${others.length} more ${others.length > 1 ? 'places' : 'place'}` : '';
    const text = `${subjectOf(view, first!)} is not as it was ${where}: ${first!.detail}${more}.`;
    return { topic: 'travel', text, view: view?.id ?? (first!.view === NONE ? undefined : first!.view) };
  });
}
