import type { Reading } from '../client/reading.ts';
import { sitesBehindView, usersViewOf } from '../environment/owners.ts';
import { type EventId, type EventKind, type EventRecord, NONE, type Origin, QUERY } from '../history/model.ts';
import { everMounted } from '../history/views.ts';
import { eventText } from '../text/event-text.ts';
import { placeOfEvent } from './events.ts';
import { type NamedReason, reasonsOf } from './reasons.ts';
import { refOf, type ViewRef } from './views.ts';

/** An event as one line of an explanation. */
export interface EventBrief {
  readonly id: EventId;
  readonly step: number;
  readonly kind: EventKind;
  readonly text: string;
  /** The user's component in which it happened. */
  readonly view: ViewRef | undefined;
  /** The user's line, if there is one. */
  readonly line: Origin | undefined;
  readonly reasons: readonly NamedReason[];
}

/** A request that a library sent has the line of the query or mutation that asked for it. */
function usersLineOf(at: Reading, event: EventRecord): Origin | undefined {
  const { line } = placeOfEvent(at, event);
  const cause = event.kind === 'request' && line?.library !== false ? at.history.event(event.cause ?? NONE) : undefined;
  return cause?.tag === QUERY ? placeOfEvent(at, cause).line : line;
}

export function briefOf(at: Reading, event: EventRecord): EventBrief {
  const { history } = at;
  const { id, step, kind } = event;
  const views = everMounted(history);
  const own = history.findView(event.view ?? NONE);
  if (own) at.needNames(sitesBehindView(views, own));
  const view = own && usersViewOf(views, own);
  const line = kind === 'render' ? own?.site?.origin : usersLineOf(at, event);
  return {
    id,
    step,
    kind,
    text: eventText(history, event),
    view: view && refOf(at, view),
    line: line?.library ? undefined : line,
    reasons: reasonsOf(at, event),
  };
}
