import { authorshipOf } from '../../causes/changes.ts';
import type { Reading } from '../../client/reading.ts';
import { sitesBehindView, usersViewOf } from '../../environment/owners.ts';
import type { KeyFault } from '../../environment/faults.ts';
import { type EventId, type EventRecord, NONE, type Origin } from '../../history/model.ts';
import { everMounted } from '../../history/views.ts';
import { eventText } from '../../text/event-text.ts';
import { counted } from '../../text/numbers.ts';
import type { TextPart } from '../../text/parts.ts';
import { preview } from '../../value/preview.ts';
import type { Value } from '../../value/snapshot.ts';
import { placeOfEvent } from '../events.ts';
import { placeRefOf, type ViewRef } from '../views.ts';

const VALUE_WIDTH = 60;

export type Sentence = readonly TextPart[];

/** A likely mistake. */
export interface Finding {
  readonly kind: 'error' | 'loop' | 'race' | 'stale' | 'in-place' | 'hydration' | KeyFault['kind'];
  readonly title: Sentence;
  readonly details: readonly Sentence[];
  readonly remedy: string;
  /** Where to mend it. */
  readonly view: ViewRef | undefined;
  readonly line: Origin | undefined;
  /** When it first showed. */
  readonly step: number;
  readonly event?: EventId | undefined;
  /** What a view had when it threw. */
  readonly values?: Value;
}

/** Looks for one kind among the history's notable events. */
export type Finder = (at: Reading, events: readonly EventRecord[]) => Finding[];

/** The user's view and line for an event. Where only a library's code ran, the line that placed its view. */
export function placeOf(at: Reading, event: EventRecord): Pick<Finding, 'view' | 'line' | 'step' | 'event'> {
  const { history } = at;
  const views = everMounted(history);
  const own = history.findView(event.view ?? NONE);
  if (own) at.needNames(sitesBehindView(views, own));
  const users = own && usersViewOf(views, own);
  const lines = [placeOfEvent(at, event).line, users?.site?.origin, users?.placement?.origin];
  const line = lines.find((it) => it?.library === false) ?? lines[0];
  return { view: users && placeRefOf(at, users), line, step: event.step, event: event.id };
}

export function valuePart(at: Reading, value: Value): TextPart {
  at.needValues([value], 2);
  return { code: preview(value, VALUE_WIDTH) };
}

export function eventPart({ history }: Reading, event: EventRecord): TextPart {
  return { code: eventText(history, event) };
}

/** What led to the first of some like events, and how often it has happened. */
export function occasionOf(at: Reading, events: readonly EventRecord[]): Sentence[] {
  const { history } = at;
  const cause = history.event(events[0]!.cause ?? NONE);
  const trigger = cause && authorshipOf(history, cause).trigger;
  at.needNames([trigger?.site]);
  const times = `It happened ${counted(events.length, 'time')}`;
  if (!trigger) return events.length > 1 ? [[`${times}.`]] : [];
  return [[events.length > 1 ? `${times}, first after ` : 'It came after ', eventPart(at, trigger), '.']];
}

export function lineKey(line: Origin | undefined): string {
  return `${line?.url}:${line?.line}`;
}
