import { isLibraryEvent, siteOf } from './whose.ts';
import type { History } from '../history/history.ts';
import { type CellId, type EventRecord, type KeyId, NONE, type Site, type ViewRecord } from '../history/model.ts';
import { sitesBehindWriter, writerOf } from '../history/writer.ts';

/** A key whose value is a signal changes through that cell. */
export interface Subject {
  readonly cell?: CellId | undefined;
  readonly key?: KeyId | undefined;
}

/** The mutations of the cell and the changes of the key, newest first. */
export function changesOf(history: History, { cell, key }: Subject, limit: number): EventRecord[] {
  const found: EventRecord[] = [];
  for (let i = history.steps.length - 1; i >= 0 && found.length < limit; i--) {
    const { events } = history.steps[i]!;
    for (let j = events.length - 1; j >= 0 && found.length < limit; j--) {
      const event = events[j]!;
      const isChange =
        (event.kind === 'mutation' && cell !== undefined && event.cell === cell) ||
        (event.kind === 'environment' && key !== undefined && event.key === key);
      if (isChange) found.push(event);
    }
  }
  return found;
}

export interface Authorship {
  /** The view whose code made the write. */
  readonly writer: ViewRecord | undefined;
  /** The write itself. For a key, the mutation that led to its change. */
  readonly write: EventRecord;
  /** The nearest cause that is not a render, a write or a library's doing: a click, an action, an effect, a request. */
  readonly trigger: EventRecord | undefined;
  readonly inferred: boolean;
  /** It comes from an override or an edit in Strata. */
  readonly byUser: boolean;
}

export function authorshipOf(history: History, event: EventRecord): Authorship {
  let write = event;
  let inferred = false;
  let isOverride = false;
  let trigger: EventRecord | undefined = event;
  const isOnTheWay = (it: EventRecord): boolean =>
    ['mutation', 'environment', 'render'].includes(it.kind) || (!!it.cause && isLibraryEvent(history, it));
  while (trigger && isOnTheWay(trigger)) {
    if (write.kind !== 'mutation' && trigger.kind === 'mutation') write = trigger;
    isOverride ||= trigger.tag?.startsWith('override') ?? false;
    inferred ||= trigger.inferred ?? false;
    // A cause comes before its event, so a history that says otherwise cannot make this loop.
    const cause: number = trigger.cause ?? NONE;
    trigger = cause < trigger.id ? history.event(cause) : undefined;
  }
  const writer = writerOf(history, write, trigger?.view);
  return { writer, write, trigger, inferred, byUser: isOverride || trigger?.tag === 'edit' };
}

/** The sites to resolve before `authorshipOf` is right. */
export function sitesBehindAuthorship(history: History, event: EventRecord): (Site | undefined)[] {
  const { write, trigger } = authorshipOf(history, event);
  return [trigger?.site, trigger && siteOf(history, trigger), ...sitesBehindWriter(history, write, trigger?.view)];
}
