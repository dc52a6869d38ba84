import type { History } from '../history/history.ts';
import { type EventRecord, type KeyId, NONE, type Reason, type Step, type ViewRecord } from '../history/model.ts';
import { groupBy } from '../value/group.ts';
import { propertyOf, type Value } from '../value/snapshot.ts';

/** The view's latest renders that are still in the history, newest first. */
export function rendersOf(history: History, view: ViewRecord, limit: number): EventRecord[] {
  const renders: EventRecord[] = [];
  let step = history.step(history.event(view.lastRender)?.step ?? NaN);
  while (step && renders.length < limit) {
    renders.push(...step.events.filter((event) => event.kind === 'render' && event.view === view.id).reverse());
    const earlier = history.event(step.views.find(({ id }) => id === view.id)?.before?.lastRender ?? NONE);
    step = earlier && earlier.step < step.number ? history.step(earlier.step) : undefined;
  }
  return renders.slice(0, limit);
}

// Thousands of renders in one step ask for the same few changes.
const keyChanges = new WeakMap<Step, Map<KeyId | undefined, EventRecord[]>>();

function keyChangesIn(step: Step): Map<KeyId | undefined, EventRecord[]> {
  if (!keyChanges.has(step))
    keyChanges.set(
      step,
      groupBy(step.events, ({ kind, key }) => (kind === 'environment' ? key : undefined)),
    );
  return keyChanges.get(step)!;
}

/** What the prop, cell or key that a reason names was before the render's step, and after it. */
export function changeBehind(
  history: History,
  render: EventRecord,
  { kind, name = '', id }: Reason,
): { before: Value; after: Value; equal?: boolean | undefined } | undefined {
  const step = history.step(render.step);
  if (kind === 'prop') {
    const { before, after } = step?.views.find((change) => change.id === render.view) ?? {};
    return before && after && { before: propertyOf(before.props, name), after: propertyOf(after.props, name) };
  }
  if (kind === 'cell') {
    const { before, after } = step?.cells.find((change) => change.id === id) ?? {};
    return before && after && { before: before.value, after: after.value };
  }
  if (kind !== 'key') return undefined;
  const changes = (step && keyChangesIn(step).get(id)) ?? [];
  if (changes.length === 0) return undefined;
  // Several providers of the key may have changed: the nearest one counts, and the system is the farthest.
  for (let view = history.findView(render.view ?? NONE); ; view = history.findView(view.parent)) {
    const change = changes.find((event) => (event.view ?? NONE) === (view?.id ?? NONE));
    if (change || !view) return change && { before: change.before, after: change.after, equal: change.why?.[0]?.equal };
  }
}
