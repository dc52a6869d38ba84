import { causesOf } from '../causes/cause-chain.ts';
import { queryOfRequest } from '../causes/request-query.ts';
import { isChange } from '../causes/story.ts';
import { lineOf, siteOf } from '../causes/whose.ts';
import type { HistoryReading, Reading } from '../client/reading.ts';
import { sitesBehindView } from '../environment/owners.ts';
import { eventMatcher, eventView } from '../filter/events.ts';
import type { Filter } from '../filter/terms.ts';
import { type EventKind, type EventRecord, NONE, type Origin, type Outcome } from '../history/model.ts';
import { eventName, viewName } from '../history/names.ts';
import { sourceText } from '../history/position.ts';
import { everMounted } from '../history/views.ts';
import type { Value } from '../value/snapshot.ts';
import { detailOf } from './event-detail.ts';
import { needEventValues, needHistoryNames } from './filter-needs.ts';
import { type NamedReason, reasonsOf } from './reasons.ts';
import { refOf, type ViewRef } from './views.ts';

/** `V` is the form in which it holds values. */
export interface StrataEvent<V = unknown> {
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
  before?: V;
  after?: V;
  /** The link to `cause` was inferred, not observed. */
  inferred?: true;
  /** A finer kind, such as `cleanup`, `timer` or `override`. */
  tag?: string;
  /** For a request, its endpoint under RTK Query or its query key under TanStack Query. */
  query?: string;
  /** Why a view rendered or an effect ran. */
  why?: NamedReason[];
  outcome?: Outcome;
  /** An HTTP status, or the reason for a failure. */
  status?: string;
  /** In milliseconds. For a render, the view's own time, without its children's. */
  duration?: number;
  /** A render whose output was the same as before. */
  needless?: true;
  detail?: V;
}

/** The view in which an event happened, and the user's line for it. */
export function placeOfEvent(at: HistoryReading, event: EventRecord): { view?: ViewRef; line?: Origin } {
  const { history } = at;
  const own = history.findView(event.view ?? NONE);
  at.needNames([event.site, siteOf(history, event), own?.site]);
  if (own?.kind === 'provider') at.needNames(sitesBehindView(everMounted(history), own));
  const view = eventView(history, event);
  const line = lineOf(history, event)?.origin;
  return { ...(view && { view: refOf(at, view) }), ...(line && { line }) };
}

/** Its values are as recorded. */
export function describeEvent(at: HistoryReading, event: EventRecord): StrataEvent<Value> {
  const { history } = at;
  const { id, step, kind, inferred, tag, outcome, status, duration, needless, before, after } = event;
  const detail = detailOf(at, event);
  const view = eventView(history, event);
  const line = lineOf(history, event)?.origin;
  const why = reasonsOf(at, event);
  const query = queryOfRequest(history, event);
  return {
    id,
    step,
    kind,
    name: eventName(history, event),
    view: view ? viewName(history.head, view) : null,
    cause: event.cause || null,
    source: (line && sourceText(line)) ?? null,
    ...(inferred && { inferred }),
    ...(tag !== undefined && { tag }),
    ...(query !== undefined && { query }),
    ...(why.length > 0 && { why }),
    ...(outcome && { outcome }),
    ...(status !== undefined && { status }),
    ...(duration !== undefined && { duration }),
    ...(needless && { needless }),
    ...(isChange(event) && { before, after }),
    ...(detail !== undefined && { detail }),
  };
}

/** The records of the whole history's events that match, oldest first. */
export function findEvents(at: Reading, filter: Filter): EventRecord[] {
  needHistoryNames(at);
  needEventValues(at, filter);
  return at.history.events().filter(eventMatcher(filter, at.history));
}

/** Each signal in their values is replaced by what it held at the time. */
export function describeEvents(at: Reading, events: readonly EventRecord[]): StrataEvent<Value>[] {
  const { history } = at;
  const described = events.map((event) => describeEvent(at, event));
  // One pass per field, so that the history's cursor only moves forward.
  for (const field of ['before', 'after', 'detail'] as const) {
    const holders = described.filter((it) => field in it);
    const values = at.values(
      holders.map((it) => it[field]),
      (i) => history.treeAt(Math.max(history.first, holders[i]!.step - Number(field === 'before'))),
    );
    holders.forEach((it, i) => (it[field] = values[i]));
  }
  return described;
}

/** The event, then each that led to it. */
export function causeChainOf(at: HistoryReading, event: EventRecord, limit: number): StrataEvent<Value>[] {
  return [event, ...causesOf(at.history, event, limit)].map((it) => (placeOfEvent(at, it), describeEvent(at, it)));
}

/** The events that meet most of the filter's terms. */
export function nearestEvents({ history }: HistoryReading, filter: Filter): EventRecord[] {
  const tests = filter.terms.map((term) => eventMatcher({ text: filter.text, terms: [term] }, history));
  const scored = history.events().map((event) => ({ event, score: tests.filter((holds) => holds(event)).length }));
  const best = scored.reduce((most, { score }) => Math.max(most, score), 0);
  return scored.filter(({ score }) => score === best).map(({ event }) => event);
}
