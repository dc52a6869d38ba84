import { withCellValues } from '../cell-values.ts';
import type { Client } from '../protocol/client.ts';
import type { Tree } from '../tree.ts';
import { revive } from '../value/revive.ts';
import { isSnapshot, sameList, type Value } from '../value/snapshot.ts';

/** How many signals deep, one inside the other's value, pending parts are fetched. */
const MAX_SIGNAL_NESTING = 4;

/** Turns a recorded value, with nothing pending, into the form that a report holds. */
export type Present = (value: Value) => unknown;

/** A client, and the form in which its values are wanted: by default, the values that they were. */
export interface Reader {
  readonly client: Client;
  readonly present?: Present | undefined;
}

/** The values in full. `treeFor` gives the tree in which the signals of the value at an index are looked up. */
export async function readValues(
  { client, present = revive }: Reader,
  values: readonly Value[],
  treeFor: (index: number) => Tree = () => client.tree,
): Promise<unknown[]> {
  let whole = values;
  for (let round = 0; round <= MAX_SIGNAL_NESTING; round++) {
    await client.load(whole);
    whole = values.map((value, i) => (isSnapshot(value) ? withCellValues(treeFor(i), value) : value));
    if (sameList(whole, values)) break;
  }
  return whole.map((value) => present(value));
}
