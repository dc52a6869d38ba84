import type { History } from '../history/history.ts';
import { type EventRecord, NONE, type Origin, type ViewId, type ViewRecord } from '../history/model.ts';
import { groupBy } from '../value/group.ts';
import { isUsers, placeFinder } from './placed.ts';

/** A view in a flame chart, above the views that rendered inside it. */
export interface Bar {
  readonly view: ViewRecord;
  /** Where the user's component is defined, or where the user wrote the library's element around the view. */
  readonly origin: Origin | undefined;
  /** The view of the library element that the user wrote. */
  readonly element: ViewId;
  /** Empty for a view that did not render, and only holds some that did. */
  readonly renders: readonly EventRecord[];
  /** The renders of the library views that are folded into it. */
  readonly folded: EventRecord[];
  readonly parent: Bar | undefined;
  readonly children: Bar[];
  readonly depth: number;
  /** Milliseconds, with what is folded into it. */
  self: number;
  /** Milliseconds, with its children's. */
  total: number;
  /** Where it lies, in a unit that is the same for all bars of a chart. */
  start: number;
  width: number;
}

/** Clocks in a page tick every 0.1 ms or slower, so many renders take "no time". They still get a sliver. */
const LEAST_WIDTH = 0.01;

/** Parents come before their children. The library views inside an element that `folds` join that element's bar. */
export function flameOf(history: History, renders: readonly EventRecord[], folds: (element: ViewId) => boolean): Bar[] {
  const placeOf = placeFinder(history);
  const rendersOf = groupBy(renders, ({ view }) => view);
  const elementOf = (view: ViewRecord | undefined): ViewId => (view && placeOf(view).element?.id) ?? NONE;
  const busyElements = new Set(Array.from(rendersOf.keys(), (id) => elementOf(history.findView(id))));
  const hasBar = (view: ViewRecord): boolean =>
    isUsers(view) || busyElements.has(view.id) || (rendersOf.has(view.id) && !folds(elementOf(view)));
  const bars: Bar[] = [];
  const nearest = new Map<ViewId, Bar | undefined>();

  const barFor = (id: ViewId): Bar | undefined => {
    const unseen: ViewRecord[] = [];
    let at = history.findView(id);
    for (; at && !nearest.has(at.id); at = history.findView(at.parent)) unseen.push(at);
    let bar = nearest.get(at?.id ?? NONE);
    for (const view of unseen.reverse()) {
      if (hasBar(view)) {
        const parent = bar;
        const empty = { folded: [], children: [], self: 0, total: 0, start: 0, width: 0 };
        const origin = isUsers(view) ? view.site?.origin : placeOf(view).origin;
        bar = {
          view,
          origin,
          element: elementOf(view),
          renders: rendersOf.get(view.id) ?? [],
          parent,
          depth: parent ? parent.depth + 1 : 0,
          ...empty,
        };
        parent?.children.push(bar);
        bars.push(bar);
      }
      nearest.set(view.id, bar);
    }
    return bar;
  };

  for (const render of renders) {
    const bar = barFor(render.view ?? NONE);
    if (!bar) continue;
    if (bar.view.id !== render.view) bar.folded.push(render);
    bar.self += render.duration ?? 0;
    bar.width += Math.max(LEAST_WIDTH, render.duration ?? 0);
  }
  for (const bar of bars.toReversed()) {
    bar.total += bar.self;
    if (!bar.parent) continue;
    bar.parent.total += bar.total;
    bar.parent.width += bar.width;
  }
  layOut(
    bars.filter(({ parent }) => !parent),
    0,
  );
  for (const { children, start } of bars) layOut(children, start);
  return bars;
}

function layOut(siblings: readonly Bar[], start: number): void {
  for (const bar of siblings) {
    bar.start = start;
    start += bar.width;
  }
}
