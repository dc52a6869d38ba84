import type { FilterScope } from '../filter/scope.ts';
import { holdersOfCells, withCellValues } from '../history/cell-values.ts';
import type { History } from '../history/history.ts';
import type { Site } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import { pendingParts } from './pending.ts';

// Names come from source maps, and large values stay in the page, so an answer often needs more than is at hand. A query
// says what it needs and answers from what there is. `ask` fetches that and asks again; the panel draws the answer at
// once, and again when more has come. A query never waits, so any number can run side by side on one history.

/** Enough for a question about events. */
export interface HistoryReading {
  readonly history: History;
  needNames(sites: Iterable<Site | undefined>): void;
}

/** What a query reads: one step of a history. */
export interface Reading extends HistoryReading, FilterScope {
  /** True if the values are here down to `depth` levels, by default all. */
  needValues(values: Iterable<Value>, depth?: number): boolean;
  /** The value with each signal inside it replaced by what that holds at this step. */
  shown(value: Value): Value;
  /**
   * The values as an answer holds them: whole, or as recorded for a reader that opens them by itself. `treeFor` gives
   * the tree in which the signals of the value at an index are looked up.
   */
  values(values: readonly Value[], treeFor?: (index: number) => Tree): readonly Value[];
}

/** Returns plain data, which stays true when the history moves on. */
export type Query<T> = (at: Reading) => T;

/** A reading that fetches nothing, for a history that is whole, or whose page has gone. */
export function atHand(scope: FilterScope): Reading {
  const { history, step } = scope;
  return {
    history,
    step,
    get tree() {
      return scope.tree;
    },
    needNames() {},
    needValues: (values, depth = Infinity) => pendingParts(values, depth).length === 0,
    shown: (value) => withCellValues(scope.tree, value),
    values(values, treeFor = () => scope.tree) {
      const holders = holdersOfCells(values);
      return values.map((it, i) => (isSnapshot(it) && holders.has(it) ? withCellValues(treeFor(i), it) : it));
    },
  };
}
