import type { Reading } from '../client/reading.ts';
import type { History } from '../history/history.ts';
import { type EventId, type EventRecord, SUSPENSE_WAIT, type ViewRecord } from '../history/model.ts';

/** What the nearest Suspense boundary at or above a view is waiting for. */
export interface Waiting {
  readonly waits: readonly EventRecord[];
  /** The requests that are out, if a component waits for data. Nothing shows which of them its promise follows. */
  readonly requests: readonly EventRecord[];
}

/** A history's waits and requests up to step `last`, each with the step in which it ended. */
interface Spans {
  last: number;
  readonly all: Map<EventId, { readonly event: EventRecord; end: number }>;
}

const known = new WeakMap<History, Spans>();

/** The panel asks at each step of a scrub, so only new steps are read. */
function openAt(history: History, step: number): EventRecord[] {
  const spans = known.get(history) ?? { last: 0, all: new Map() };
  known.set(history, spans);
  for (const { number, events, endings } of history.steps.slice(Math.max(0, spans.last - history.first))) {
    for (const event of events) {
      const { tag } = event;
      if (tag === SUSPENSE_WAIT || tag === 'fetch' || tag === 'xhr') spans.all.set(event.id, { event, end: Infinity });
    }
    for (const { event } of endings) if (spans.all.has(event)) spans.all.get(event)!.end = number;
  }
  spans.last = history.last;
  return [...spans.all.values()].filter(({ event, end }) => event.step <= step && step < end).map(({ event }) => event);
}

/** Undefined unless the boundary is waiting at the step shown. */
export function waitingAt(at: Reading, view: ViewRecord): Waiting | undefined {
  const boundary = at.tree.lineage(view.id).find(({ kind }) => kind === 'suspense');
  const open = boundary ? openAt(at.history, at.step) : [];
  const waits = open.filter((it) => it.tag === SUSPENSE_WAIT && it.view === boundary!.id);
  if (waits.length === 0) return undefined;
  at.needNames(waits.map(({ site }) => site));
  const needsData = waits.some(({ name }) => name !== '');
  return { waits, requests: needsData ? open.filter(({ kind }) => kind === 'request') : [] };
}
