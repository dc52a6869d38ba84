import { type EventId, type EventRecord, FOUND_LATE, IN_PLACE, NONE } from '../../core/history/model.ts';
import { changedData } from '../../core/value/changed-data.ts';
import { isService } from '../../core/value/services.ts';
import { isSnapshot, propertyOf, type Snapshot, type Value } from '../../core/value/snapshot.ts';
import type { Draft } from './live.ts';
import type { OpenStep } from './open-step.ts';

/** What was changed: a cell, a key as one view provides it, or a view's props. */
export type Subject = Pick<EventRecord, 'kind' | 'name' | 'named' | 'view' | 'cell' | 'key'>;

const nameOfSubject = ({ view, cell, key }: Subject): string => `${view} ${cell} ${key}`;

/** Makes events of the changes in place that were not seen when they were made. */
export class LateChanges {
  readonly #step: OpenStep;
  /** The objects whose change has an event, as they were before it. */
  readonly #reported = new WeakSet<Snapshot>();
  /** The props that have been looked at, as they are now. Each view that is handed one may have an older snapshot of it. */
  readonly #handedOn = new WeakSet<Snapshot>();
  /** The last change to each subject among the first `count` events of the open step. */
  #changes = { serial: 0, count: 0, bySubject: new Map<string, Draft<EventRecord>>() };

  constructor(step: OpenStep) {
    this.#step = step;
  }

  /** Whether data that a write kept had been changed in place. The caller's event reports that. */
  isInPlace(before: Value, after: Value): boolean {
    const parts = changedData(before, after).filter((it) => this.#step.capturer.known.isOutdated(it));
    for (const part of parts) this.#reported.add(part);
    return parts.length > 0;
  }

  /** A change to the same subject in the open step is corrected. Otherwise there is a new event, with no known write. */
  report(subject: Subject, before: Value, after: Value, likelyCause: EventId = NONE): void {
    const isProps = subject.cell === undefined && subject.key === undefined;
    const parts = isProps ? this.#changedInProps(before, after) : changedData(before, after);
    // Props mostly hand on what a cell or a key holds, or other props.
    if (!parts.some((it) => !isProps || !this.#reported.has(it))) return;
    for (const part of parts) this.#reported.add(part);
    const event =
      this.#changeTo(subject) ??
      Object.assign(this.#step.addEvent(subject.kind, subject.name, likelyCause), subject, {
        before,
        inferred: likelyCause !== NONE || undefined,
      });
    // An event's `equal` was judged by the value that is now corrected.
    Object.assign(event, { after, why: undefined, tag: IN_PLACE, status: FOUND_LATE });
  }

  #changedInProps(before: Value, after: Value): Snapshot[] {
    return ((isSnapshot(before) && before.keys) || []).flatMap((name) => {
      const [was, is] = [propertyOf(before, name), propertyOf(after, name)];
      // A prop that has functions of its own is a cache, a queue or a client.
      if (was === is || !isSnapshot(is) || isService(was) || this.#handedOn.has(is)) return [];
      this.#handedOn.add(is);
      return changedData(was, is);
    });
  }

  #changeTo(subject: Subject): Draft<EventRecord> | undefined {
    const { serial, contents } = this.#step;
    if (this.#changes.serial !== serial) this.#changes = { serial, count: 0, bySubject: new Map() };
    const changes = this.#changes;
    for (; changes.count < contents.events.length; changes.count++) {
      const event = contents.events[changes.count]!;
      const isAppsChange =
        event.kind === 'mutation' || (event.kind === 'environment' && (event.tag ?? IN_PLACE) === IN_PLACE);
      if (isAppsChange) changes.bySubject.set(nameOfSubject(event), event);
    }
    return changes.bySubject.get(nameOfSubject(subject));
  }
}
