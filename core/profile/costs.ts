import type { History } from '../history/history.ts';
import { withoutQuery } from '../history/position.ts';
import { type EventRecord, NONE, type ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { groupBy } from '../value/group.ts';

/** Some renders, added up. */
export interface Cost {
  readonly renders: readonly EventRecord[];
  /** Milliseconds. A render that was not timed adds none. */
  readonly duration: number;
  readonly needless: number;
}

/** The renders of all the views that one component makes. */
export interface ComponentCost extends Cost {
  /** The view that had the longest single render. */
  readonly view: ViewRecord;
  readonly viewCount: number;
}

export function isRender({ kind }: EventRecord): boolean {
  return kind === 'render';
}

export function costOf(renders: readonly EventRecord[]): Cost {
  let [duration, needless] = [0, 0];
  for (const render of renders) {
    duration += render.duration ?? 0;
    if (render.needless) needless++;
  }
  return { renders, duration, needless };
}

export function costliestFirst(a: Cost, b: Cost): number {
  return b.duration - a.duration || b.renders.length - a.renders.length;
}

export function longestOf(renders: readonly EventRecord[]): EventRecord {
  return renders.reduce((longest, it) => ((it.duration ?? 0) > (longest.duration ?? 0) ? it : longest));
}

/** There are renders, and none was timed. */
export function lacksTimes({ steps }: History): boolean {
  const has = (test: (event: EventRecord) => boolean): boolean => steps.some(({ events }) => events.some(test));
  return !has((it) => isRender(it) && it.duration !== undefined) && has(isRender);
}

const componentKeys = new WeakMap<ViewRecord, string>();

/** The same for the views of one component, even after a hot edit has moved it. Namesakes differ by their files. */
export function componentKey(view: ViewRecord): string {
  const origin = view.site?.origin;
  if (!origin) return nameOf(view);
  let key = componentKeys.get(view);
  if (key === undefined) componentKeys.set(view, (key = `${nameOf(view)} ${origin.path ?? withoutQuery(origin.url)}`));
  return key;
}

/** Costliest first. */
export function componentCosts(history: History, renders: readonly EventRecord[]): ComponentCost[] {
  const groups = groupBy(renders, ({ view = NONE }) => {
    const record = history.findView(view);
    return record && componentKey(record);
  });
  return Array.from(groups.values(), (group) => ({
    ...costOf(group),
    view: history.findView(longestOf(group).view!)!,
    viewCount: new Set(group.map(({ view }) => view)).size,
  })).sort(costliestFirst);
}
