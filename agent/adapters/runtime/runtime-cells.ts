import type { ReplayHost } from '../replay-contract.ts';
import type { LiveCell } from '../contract.ts';
import { ownedCells } from '../preact/annotations.ts';
import { mustWait } from '../preact/running.ts';
import { showingPage } from '../preact/signal-effects.ts';

/** The page is in the past, and what runs is a timer or a response of the app's, not a render. */
export function appIsRunningInPast(): boolean {
  return mustWait() && !showingPage.depth;
}

const collected = new FinalizationRegistry<() => void>((release) => release());
const releaser = (host: ReplayHost, cell: LiveCell) => (): void => host.releaseCell(cell);

/** Records the cell for as long as its owner is mounted or, if it has none, as long as `keeper` lives. */
export function listCell(host: ReplayHost, cell: LiveCell, keeper: object): LiveCell {
  const { owner } = cell;
  if (!owner) {
    host.keepCell(cell);
    collected.register(keeper, releaser(host, cell));
  } else if (!ownedCells.get(owner)?.push(cell)) ownedCells.set(owner, [cell]);
  return cell;
}

/** A replay may have re-mounted the cell's owner. Code that still holds the old state then writes to the new. */
export function forwardToSuccessor(cell: LiveCell, value: unknown): void {
  let latest = cell;
  while (latest.successor) latest = latest.successor;
  if (latest !== cell) latest.write?.(value);
}

/** A value that is recorded as a reference to a cell, because the cell changes while its holder does not. */
export class CellReference {
  readonly cell: LiveCell;

  constructor(cell: LiveCell) {
    this.cell = cell;
  }
}
