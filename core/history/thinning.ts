import type { Change, EventId, EventRecord, Step, ViewId, ViewRecord } from './model.ts';
import { createSnapshot } from '../value/snapshot.ts';

const DROPPED_PROPS = createSnapshot('cut', "dropped at the history's limit");
const RUNS = new Set<string | undefined>(['run', 'cleanup', 'strict']);

/** What a commit brings by the hundred: renders, and effects that ran without failing. */
export function isRoutine({ kind, tag, outcome }: EventRecord): boolean {
  return kind === 'render' || (kind === 'effect' && outcome === undefined && RUNS.has(tag));
}

function withoutProps(view: ViewRecord | undefined): ViewRecord | undefined {
  return view?.props === undefined ? view : { ...view, props: DROPPED_PROPS, memos: undefined };
}

/**
 * Takes the detail out of steps, oldest first: their props and memos, and the routine events that led to nothing else.
 * Every view, cell and provision stays, and so does each other event with the causes behind it.
 */
export class Thinner {
  /** Routine events that an event of a later step names as its cause. */
  #cited = new Set<EventId>();
  /** The whole records of the views that were last changed in a thinned step, and are still mounted after it. */
  readonly #survivors = new Map<ViewId, ViewRecord>();

  noteCauses({ events }: Step): void {
    const first = events[0]?.id ?? 0;
    for (let i = 0; i < events.length; i++) {
      const { cause } = events[i]!;
      if (cause && cause < first && !isRoutine(events[i]!)) this.#cited.add(cause);
    }
  }

  forgetCausesUpTo(id: EventId): void {
    this.#cited = new Set([...this.#cited].filter((it) => it > id));
  }

  forgetSurvivors(): void {
    this.#survivors.clear();
  }

  thin(step: Step): Step {
    const { number, time, views, cells, keys, events, endings, dropped } = step;
    for (const { id, after } of views) {
      if (after && dropped === undefined) this.#survivors.set(id, after);
      else this.#survivors.delete(id);
    }
    if (dropped !== undefined) return step;
    const kept = events
      .toReversed()
      .filter((event) => {
        const isKept = this.#cited.delete(event.id) || !isRoutine(event);
        if (isKept && event.cause && event.cause >= events[0]!.id) this.#cited.add(event.cause);
        return isKept;
      })
      .reverse();
    const thinViews = views.map(({ id, before, after }) => ({
      id,
      before: withoutProps(before),
      after: withoutProps(after),
    }));
    return { number, time, views: thinViews, cells, keys, events: kept, endings, dropped: events.length - kept.length };
  }

  /**
   * Wraps the last thinned step so that it restores the props of views that are still mounted. Trees from that step on
   * are then complete.
   */
  asLast(step: Step): Step {
    const { number, time, keys, endings, dropped } = step;
    const survivors = [...this.#survivors.values()];
    const restore = (after: ViewRecord): Change<ViewRecord> => ({ id: after.id, before: withoutProps(after), after });
    return {
      number,
      time,
      keys,
      endings,
      dropped,
      get views() {
        return step.views.concat(survivors.map(restore));
      },
      get cells() {
        return step.cells;
      },
      get events() {
        return step.events;
      },
    };
  }
}
