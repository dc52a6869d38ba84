import type { Checkpoint, Step } from '../history/model.ts';
import { BatchDecoder, BatchEncoder } from './batch-codec.ts';
import { expectObject, malformed } from './expect.ts';
import type { Batch } from './record-fields.ts';

// A history goes to a page in parts, so that the page reads one while the next is written, and neither end holds the
// text of the whole.

export const RECORDS_PER_BATCH = 20_000;

export function recordsIn({ views, cells, events }: Step): number {
  return 1 + views.length + cells.length + events.length;
}

/** Load the history's pending values first. */
export function* partsOf(checkpoint: Checkpoint, steps: readonly Step[]): Generator<object> {
  // It forgets nothing between parts, so what steps share here they also share in the page.
  const encoder = new BatchEncoder(Infinity, true, Infinity);
  let next = 0;
  do {
    const from = next;
    for (let records = 0; next < steps.length && records < RECORDS_PER_BATCH;) records += recordsIn(steps[next++]!);
    yield encoder.write({ checkpoint: from === 0 ? checkpoint : undefined, steps: steps.slice(from, next) });
  } while (next < steps.length);
}

/** The parts of one history that have arrived, decoded. */
export class HistoryParts implements Batch {
  checkpoint: Checkpoint | undefined;
  readonly steps: Step[] = [];
  readonly #decoder = new BatchDecoder(true);

  /** A part that has a checkpoint begins another history. Throws a `MalformedError`. */
  static joined(earlier: HistoryParts | undefined, wire: unknown): HistoryParts {
    const isFirst = expectObject(wire, 'the history').checkpoint !== undefined;
    const parts = isFirst ? new HistoryParts() : (earlier ?? malformed('the checkpoint is missing'));
    const { checkpoint, steps } = parts.#decoder.read(wire);
    parts.checkpoint ??= checkpoint;
    for (const step of steps) parts.steps.push(step);
    return parts;
  }
}
