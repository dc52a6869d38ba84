// A filter looks at more than is shown: at the names and values of all that it might match.

import { siteOf } from '../causes/whose.ts';
import type { HistoryReading, Reading } from '../client/reading.ts';
import { sitesBehindView } from '../environment/owners.ts';
import type { Filter } from '../filter/terms.ts';
import { depthOf } from '../filter/values.ts';
import { NONE, type Site, type Step, type ViewId } from '../history/model.ts';
import { everMounted } from '../history/views.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';

/** With `placements`, also who wrote each view's element, and under which name. */
export function needViewNames(at: Reading, placements: boolean): void {
  const { views, keys } = at.tree;
  function* sites(): Iterable<Site | undefined> {
    for (const { site } of keys.values()) yield site;
    for (const { site, placement } of views.values()) {
      yield site;
      if (placements) yield placement;
    }
  }
  at.needNames(sites());
}

export function needCellNames(at: Reading, { terms }: Filter): void {
  if (terms.some(({ field }) => field === 'state'))
    at.needNames(Array.from(at.tree.cells.values(), ({ site }) => site));
}

export function needViewValues(at: Reading, filter: Filter): void {
  const depth = depthOf(filter);
  if (depth === 0) return;
  const values: Value[] = [];
  const add = ({ value }: { value: Value }): unknown => isSnapshot(value) && values.push(value);
  const { views, cells, keys } = at.tree;
  cells.forEach(add);
  keys.forEach(add);
  const hasProps = filter.terms.some(({ field }) => field === 'prop');
  for (const { provides, overrides, props } of views.values()) {
    if (hasProps) add({ value: props });
    provides.forEach(add);
    overrides.forEach(add);
  }
  at.needValues(values, depth);
}

export function needEventValues(at: Reading, filter: Filter): void {
  const depth = depthOf(filter);
  if (depth === 0) return;
  const values: Value[] = [];
  const hasProps = filter.terms.some(({ field }) => field === 'prop');
  for (const { events, views } of at.history.steps) {
    if (hasProps) for (const { after } of views) values.push(after?.props);
    for (const { kind, before, after } of events) if (kind !== 'render') values.push(before, after);
  }
  at.needValues(values, depth);
}

/** What these steps' events are called, whose code they come from, and in which views they happen. */
export function needEventNames(at: HistoryReading, steps: readonly Step[] = at.history.steps): void {
  const { history } = at;
  const views = everMounted(history);
  const seen = new Set<ViewId>();
  function* sites(): Iterable<Site | undefined> {
    for (const { events } of steps) {
      for (const event of events) {
        yield siteOf(history, event);
        const id = event.view ?? NONE;
        const view = seen.has(id) ? undefined : history.findView(id);
        seen.add(id);
        if (view?.kind === 'provider') yield* sitesBehindView(views, view);
        else if (view) yield view.site;
      }
    }
  }
  at.needNames(sites());
}

/** All names in the history, also of the views and cells that are gone. */
export function needHistoryNames(at: HistoryReading): void {
  function* sites(): Iterable<Site | undefined> {
    const { head, steps } = at.history;
    for (const table of [head.views, head.cells, head.keys]) for (const { site } of table.values()) yield site;
    for (const { events, views, cells, keys } of steps) {
      for (const { site } of events) yield site;
      for (const changes of [views, cells, keys])
        for (const { before, after } of changes) yield* [before?.site, after?.site];
    }
  }
  at.needNames(sites());
  needEventNames(at);
}
