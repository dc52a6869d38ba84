import type { History } from '../history/history.ts';
import type { Step, ViewId, ViewRecord } from '../history/model.ts';
import { Tree } from '../history/tree.ts';
import { type KeyFault, keyFaultsAt } from './faults.ts';

/** Views that have left the history are let go of after this many steps. */
const MAX_STALE_STEPS = 500;

/** Every view of a history as it last was, in one tree, and when each was mounted. Each step is read once. */
export class Lifetimes {
  static readonly #known = new WeakMap<History, Lifetimes>();

  readonly tree = new Tree();
  readonly #mountedAt = new Map<ViewId, number>();
  readonly #goneAt = new Map<ViewId, number>();
  readonly #first: number;
  #last: Step | undefined;

  private constructor(history: History) {
    this.#first = history.first;
    this.tree.advance({ ...history.checkpoint(), cells: [] });
  }

  static of(history: History): Lifetimes {
    let known = Lifetimes.#known.get(history);
    const seen = known && known.#last;
    const isCurrent =
      known && history.first < known.#first + MAX_STALE_STEPS && (!seen || history.step(seen.number) === seen);
    if (!known || !isCurrent) Lifetimes.#known.set(history, (known = new Lifetimes(history)));
    for (let number = (known.#last?.number ?? history.first) + 1; number <= history.last; number++)
      known.#add((known.#last = history.step(number)!));
    return known;
  }

  mountedAt({ id }: ViewRecord): number {
    return this.#mountedAt.get(id) ?? this.#first;
  }

  overlap(a: ViewRecord, b: ViewRecord): boolean {
    const end = Math.min(this.#goneAt.get(a.id) ?? Infinity, this.#goneAt.get(b.id) ?? Infinity);
    return Math.max(this.mountedAt(a), this.mountedAt(b)) < end;
  }

  #add({ number, views, keys }: Step): void {
    for (const { id, after } of views) {
      if (!after) this.#goneAt.set(id, number);
      else if (!this.tree.views.has(id)) this.#mountedAt.set(id, number);
      else this.#goneAt.delete(id);
    }
    // Copies, since a tree writes into the changes that it is given.
    const kept = views.flatMap((it) => (it.after ? { ...it } : []));
    this.tree.advance({ views: kept, cells: [], keys: keys.map((it) => ({ ...it })) });
  }
}

/** The faults of the whole history, each with the step at which it first showed. */
export function keyFaultsIn(history: History): { fault: KeyFault; step: number }[] {
  const lives = Lifetimes.of(history);
  const earliest = (views: readonly ViewRecord[]): number =>
    views.reduce((step, it) => Math.min(step, lives.mountedAt(it)), history.last);
  return keyFaultsAt(history, lives.tree, history.last).flatMap((fault): { fault: KeyFault; step: number }[] => {
    if (fault.kind === 'unstable') return [{ fault, step: fault.step }];
    if (fault.kind === 'duplicate') {
      const step = history.steps.find(({ keys }) => keys.some(({ id }) => id === fault.twin.id))?.number;
      return [{ fault, step: step ?? history.first }];
    }
    // A provider on another page of the app is not one that the reader missed.
    const readers = fault.readers.filter((reader) => fault.providers.some((it) => lives.overlap(it, reader)));
    const providers = fault.providers.filter((it) => readers.some((reader) => lives.overlap(it, reader)));
    if (readers.length === 0) return [];
    // Of those that have come and gone, the ones that are there now say most.
    const present = readers.filter(({ id }) => history.head.views.has(id));
    const step = Math.max(earliest(readers), earliest(providers));
    return [{ fault: { ...fault, readers: present.length > 0 ? present : readers, providers }, step }];
  });
}
