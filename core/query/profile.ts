import type { HistoryReading, Reading } from '../client/reading.ts';
import { eventText } from '../text/event-text.ts';
import type { Filter } from '../filter/terms.ts';
import type { History } from '../history/history.ts';
import { sourceText } from '../history/position.ts';
import { type EventRecord, isLibrary } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { type ComponentCost, componentCosts, isRender } from '../profile/costs.ts';
import { type Trigger, usualReason } from './usual-reason.ts';
import { findEvents } from './events.ts';

/** The renders of one component, over all its views. */
export interface ProfileEntry {
  view: string;
  renders: number;
  /** Its own time in milliseconds, without its children's. Null if none of the renders was timed. */
  duration: number | null;
  /** How many of the renders gave the same output as the one before. */
  needless: number;
}

/** An entry with what most often led to its renders. */
export interface ProfileLine extends ProfileEntry {
  readonly isLibrary: boolean;
  readonly reason: string;
  /** The user's line that set them off, else the event. */
  readonly trigger: string;
}

export function findRenders(at: Reading, filter: Filter): EventRecord[] {
  return findEvents(at, filter).filter(isRender);
}

function entryOf({ view, renders, duration, needless }: ComponentCost): ProfileEntry {
  const isTimed = renders.some((it) => it.duration !== undefined);
  return {
    view: nameOf(view),
    renders: renders.length,
    duration: isTimed ? Math.round(duration * 100) / 100 : null,
    needless,
  };
}

/** Costliest first. */
export function profileOf({ history }: HistoryReading, renders: readonly EventRecord[]): ProfileEntry[] {
  return componentCosts(history, renders).map(entryOf);
}

function triggerText(history: History, trigger: Trigger | undefined): string {
  if (!trigger) return '';
  const line = trigger.site?.origin && sourceText(trigger.site.origin);
  return (line ?? eventText(history, trigger.event)) + (trigger.inferred ? ' (inferred)' : '');
}

export function explainProfile(at: HistoryReading, renders: readonly EventRecord[]): ProfileLine[] {
  return componentCosts(at.history, renders).map((cost) => {
    const { text = '', trigger } = usualReason(at, cost.renders) ?? {};
    return {
      ...entryOf(cost),
      isLibrary: isLibrary(cost.view),
      reason: text,
      trigger: triggerText(at.history, trigger),
    };
  });
}
