import type { History } from './history.ts';
import type { CellId, CellRecord, Change, EventRecord, Step, ViewId, ViewRecord } from './model.ts';
import { isRoutine } from './thinning.ts';
import { groupBy } from '../value/group.ts';
import { lastAtOrBefore } from '../value/sorted.ts';

// For questions about the whole history that are asked again after each change. Steps never change, so each is read once.

function perStep<T>(read: (step: Step) => T): (step: Step) => T {
  const known = new WeakMap<Step, T>();
  return (step) => known.get(step) ?? known.set(step, read(step)).get(step)!;
}

const notableIn = perStep(({ events }) => events.filter((it) => !isRoutine(it)));
const runsIn = perStep(({ events }) => groupBy(events, ({ tag, view }) => (tag === 'run' ? view : undefined)));
const viewsIn = perStep(({ views }) => groupBy(views, ({ id }) => id));
const cellsIn = perStep(({ cells }) => groupBy(cells, ({ id }) => id));

/** All events but renders and the plain runs of effects, oldest first. */
export function notableEvents({ steps }: History): EventRecord[] {
  return steps.flatMap(notableIn);
}

/** Each run of one of the view's effects, oldest first. */
export function effectRunsOf({ steps }: History, view: ViewId): EventRecord[] {
  return steps.flatMap((step) => runsIn(step).get(view) ?? []);
}

interface Version<T> {
  readonly step: number;
  readonly change: Change<T>;
}

/** Gives single records as they were at any step, without moving the history's tree. Make a new one for each question. */
export class PastRecords {
  readonly #history: History;
  /** Views and cells share one sequence of ids. */
  readonly #versions = new Map<number, Version<unknown>[]>();

  constructor(history: History) {
    this.#history = history;
  }

  view(id: ViewId, step: number): ViewRecord | undefined {
    return this.#at(id, step, viewsIn, this.#history.head.views);
  }

  cell(id: CellId, step: number): CellRecord | undefined {
    return this.#at(id, step, cellsIn, this.#history.head.cells);
  }

  #at<T>(
    id: number,
    step: number,
    changesIn: (step: Step) => Map<number, Change<T>[]>,
    head: Map<number, T>,
  ): T | undefined {
    let versions = this.#versions.get(id) as Version<T>[] | undefined;
    if (!versions) {
      versions = this.#history.steps.flatMap((it) =>
        (changesIn(it).get(id) ?? []).map((change) => ({ step: it.number, change })),
      );
      this.#versions.set(id, versions);
    }
    if (versions.length === 0) return head.get(id);
    const index = lastAtOrBefore(versions, step, (it) => it.step);
    return index < 0 ? versions[0]!.change.before : versions[index]!.change.after;
  }
}
