import { holdersOfCells, withCellValues } from '../history/cell-values.ts';
import type { Client } from '../protocol/client.ts';
import type { Tree } from '../history/tree.ts';
import { revive } from '../value/revive.ts';
import { isSnapshot, sameList, type Value } from '../value/snapshot.ts';

/** How many signals deep, one inside the other's value, pending parts are fetched. */
const MAX_SIGNAL_NESTING = 4;
/** In items. A smaller value is plain data, which prints better than a getter. */
const LARGE = 500;

/** Turns a recorded value, with nothing pending, into the form that a report holds. */
export type Present = (value: Value) => unknown;

/** A client, and the form in which its values are wanted: by default, revived as real objects. */
export interface Reader {
  readonly client: Client;
  readonly present?: Present | undefined;
}

export async function readValues(reader: Reader, values: readonly Value[]): Promise<unknown[]> {
  const { present = revive } = reader;
  return (await loadValues(reader.client, values)).map((value) => present(value));
}

/** The values in full. `treeFor` gives the tree in which the signals of the value at an index are looked up. */
export async function loadValues(
  client: Client,
  values: readonly Value[],
  treeFor: (index: number) => Tree = () => client.tree,
): Promise<readonly Value[]> {
  let whole = values;
  for (let round = 0; round <= MAX_SIGNAL_NESTING; round++) {
    await client.load(whole);
    const holders = holdersOfCells(values);
    whole = values.map((value, i) =>
      isSnapshot(value) && holders.has(value) ? withCellValues(treeFor(i), value) : value,
    );
    if (sameList(whole, values)) break;
  }
  return whole;
}

/** Gives `target` the value under `name`. A large one is built only if it is read, and then once. */
export function presentOn(target: object, name: string, value: Value, { present = revive }: Reader): void {
  const keep = (it: unknown): unknown => {
    // `Reflect` does not throw on a frozen target, which then builds the value anew at each read.
    Reflect.defineProperty(target, name, { value: it, writable: true, enumerable: true, configurable: true });
    return it;
  };
  if (!isLarge(value)) keep(present(value));
  else
    Object.defineProperty(target, name, {
      get: () => keep(present(value)),
      set: keep,
      enumerable: true,
      configurable: true,
    });
}

function isLarge(value: Value): boolean {
  const found = [value];
  for (const it of found) {
    if (isSnapshot(it) && it.items && found.length + it.items.length > LARGE) return true;
    if (isSnapshot(it)) found.push(...(it.items ?? []));
  }
  return false;
}
