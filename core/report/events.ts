import { lineOf } from '../causes/whose.ts';
import { sourceText } from '../history/labels.ts';
import { eventMatcher, eventView } from '../filter/events.ts';
import { loadForFilter } from '../filter/load.ts';
import type { Filter } from '../filter/terms.ts';
import type { History } from '../history/history.ts';
import { type EventKind, type EventRecord, NONE, type Outcome, type Reason } from '../history/model.ts';
import { eventName, nameOf, viewName } from '../history/names.ts';
import type { Client } from '../protocol/client.ts';
import type { Value } from '../value/snapshot.ts';
import { loadValues, presentOn, type Reader } from './values.ts';

export interface StrataEvent {
  id: number;
  step: number;
  kind: EventKind;
  name: string;
  /** A view's name. */
  view: string | null;
  /** The id of the event that led to this one. */
  cause: number | null;
  /** `file:line`. */
  source: string | null;
  before?: unknown;
  after?: unknown;
  /** The link to `cause` was inferred, not observed. */
  inferred?: true;
  /** A finer kind, such as `cleanup`, `timer` or `override`. */
  tag?: string;
  /** Why a view rendered or an effect ran. `equal` marks a new value that is equal to the old one. */
  why?: { kind: Reason['kind']; name?: string; equal?: true }[];
  outcome?: Outcome;
  /** An HTTP status, or the reason for a failure. */
  status?: string;
  /** In milliseconds. For a render, the view's own time, without its children's. */
  duration?: number;
  /** A render whose output was the same as before. */
  needless?: true;
  detail?: unknown;
}

function reasonName(history: History, event: EventRecord, { kind, name, id }: Reason): string | undefined {
  if (id === undefined) return name;
  if (kind === 'dependency') return event.site?.origin?.dependencies?.[id] ?? name ?? String(id);
  const subject = kind === 'cell' ? history.findCell(id) : history.head.keys.get(id);
  return subject ? nameOf(subject) : name;
}

function sourceOf(history: History, event: EventRecord): string | null {
  const site = lineOf(history, event);
  return (site?.origin && sourceText(site.origin)) ?? null;
}

/** An event without its values. */
export function summariseEvent(history: History, event: EventRecord): StrataEvent {
  const { id, step, kind, inferred, tag, why, outcome, status, duration, needless } = event;
  const view = eventView(history, event);
  const reasons = why?.map((reason) => {
    const name = reasonName(history, event, reason);
    return { kind: reason.kind, ...(name !== undefined && { name }), ...(reason.equal && { equal: reason.equal }) };
  });
  return {
    id,
    step,
    kind,
    name: eventName(history, event),
    view: view ? viewName(history.head, view) : null,
    cause: event.cause === undefined || event.cause === NONE ? null : event.cause,
    source: sourceOf(history, event),
    ...(inferred && { inferred }),
    ...(tag !== undefined && { tag }),
    ...(reasons?.length && { why: reasons }),
    ...(outcome && { outcome }),
    ...(status !== undefined && { status }),
    ...(duration !== undefined && { duration }),
    ...(needless && { needless }),
  };
}

export async function findEvents(client: Client, filter: Filter): Promise<EventRecord[]> {
  await loadForFilter(client, filter, 'events');
  return client.history.events().filter(eventMatcher(filter, client.history));
}

export async function reportEvents(reader: Reader, events: readonly EventRecord[]): Promise<StrataEvent[]> {
  const { history } = reader.client;
  // One pass per field, so that the history's cursor only moves forward.
  const read = (field: 'before' | 'after' | 'detail'): Promise<readonly Value[]> =>
    loadValues(
      reader.client,
      events.map((event) => event[field]),
      (i) => history.treeAt(Math.max(history.first, events[i]!.step - Number(field === 'before'))),
    );
  const [befores, afters, details] = [await read('before'), await read('after'), await read('detail')];
  return events.map((event, i) => {
    const report = summariseEvent(history, event);
    if (event.kind === 'mutation' || event.kind === 'environment') {
      presentOn(report, 'before', befores[i], reader);
      presentOn(report, 'after', afters[i], reader);
    }
    if (event.detail !== undefined) presentOn(report, 'detail', details[i], reader);
    return report;
  });
}
