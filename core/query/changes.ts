import { authorshipOf, changesOf, sitesBehindAuthorship, type Subject } from '../causes/changes.ts';
import { lineOf } from '../causes/whose.ts';
import type { HistoryReading, Reading } from '../client/reading.ts';
import { type CellId, type EventId, type EventKind, type EventRecord, NONE, type Origin } from '../history/model.ts';
import { eventName } from '../history/names.ts';
import { equalValues } from '../value/equal.ts';
import { propertyOf, type Value } from '../value/snapshot.ts';
import { type Provider, providerOf } from './provider.ts';
import { refOf, type ViewRef } from './views.ts';

/** Who and what brought an event about. */
export interface Author {
  /** It comes from an override or an edit in Strata. */
  readonly byUser: boolean;
  /** The user's component whose code made the write. */
  readonly writer: ViewRef | undefined;
  readonly line: Origin | undefined;
  /** The click, action, effect or request behind it. */
  readonly trigger: { readonly kind: EventKind; readonly name: string; readonly inferred: boolean } | undefined;
}

export interface ValueChange extends Author {
  readonly event: EventId;
  readonly step: number;
  readonly before: Value;
  readonly after: Value;
  readonly isOfKey: boolean;
  /** For a key, where it changed. None if the browser changed it. */
  readonly provider: Provider | undefined;
}

/** For a change of a key or a render, the writer is that of the write which led to it. */
export function authorOf(at: HistoryReading, event: EventRecord): Author {
  const { history } = at;
  at.needNames(sitesBehindAuthorship(history, event));
  const { writer, write, trigger, inferred, byUser } = authorshipOf(history, event);
  return {
    byUser,
    writer: byUser ? undefined : writer && refOf(at, writer),
    line: byUser ? undefined : lineOf(history, write)?.origin,
    trigger: trigger && { kind: trigger.kind, name: eventName(history, trigger), inferred },
  };
}

/** Each change of a cell or key in the history, newest first. */
export function changesAt(at: Reading, subject: Subject, limit: number): ValueChange[] {
  const { history } = at;
  return changesOf(history, subject, limit).map((event) => {
    const author = authorOf(at, event);
    const isOfKey = event.kind === 'environment';
    const holder = isOfKey ? history.findView(event.view ?? NONE) : undefined;
    const provider = holder && providerOf(at, holder, event.tag?.startsWith('override'));
    return {
      ...author,
      event: event.id,
      step: event.step,
      before: event.before,
      after: event.after,
      isOfKey,
      provider,
    };
  });
}

/** The last write up to the step shown that changed the cell, or that field of it. */
export function lastWriteOf({ history, step }: Reading, cell: CellId, field?: string): EventRecord | undefined {
  const changesIt = ({ before, after }: EventRecord): boolean =>
    field === undefined || !equalValues(propertyOf(before, field), propertyOf(after, field));
  return changesOf(history, { cell }, Infinity).find((it) => it.step <= step && changesIt(it));
}
