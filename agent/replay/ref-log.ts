import type { CellId, CellRecord } from '../../core/history/model.ts';
import { isNode } from '../page/nodes.ts';
import type { Recorder } from '../recorder/recorder.ts';
import { copyData, NOT_DATA, refsByCell } from '../adapters/plain-data.ts';

const STEPS_PER_SWEEP = 500;

/** What a ref held just before the inputs of the steps `from` to `until`. */
interface Held {
  readonly from: number;
  until: number;
  readonly copy: unknown;
  /** What the last render before `from` had found in the ref. */
  readonly rendered: unknown;
}

/**
 * A handler can change a ref with no render, and then no step shows it. So before each input, the refs of the views
 * around its target are read.
 */
export class RefLog {
  readonly #held = new Map<CellId, Held[]>();

  constructor(recorder: Recorder) {
    recorder.page.listen('pointerdown keydown click input change submit', (target) => {
      if (recorder.step.muted || !isNode(target)) return;
      const step = recorder.step.history.last + 1;
      for (let view = recorder.viewAt(target); view; view = view.parent) {
        for (const cell of view.cells) {
          const ref = cell.kind === 'ref' && refsByCell.get(cell);
          if (ref) this.#note(cell.id, ref.current, cell.value, step);
        }
      }
    });
  }

  /** What the ref held when the step was over, if an input since has shown that. */
  heldAfter(step: number, record: CellRecord): { copy: unknown } | undefined {
    const held = this.#held.get(record.id)?.find(({ until }) => until > step);
    return held && (held.from <= step + 1 || Object.is(held.rendered, record.original)) ? held : undefined;
  }

  truncateTo(step: number): void {
    this.#keep(({ from }) => from <= step);
    for (const list of this.#held.values()) list.at(-1)!.until = Math.min(list.at(-1)!.until, step);
  }

  foldTo(step: number): void {
    if (step % STEPS_PER_SWEEP === 0) this.#keep(({ until }) => until > step);
  }

  #keep(test: (held: Held) => boolean): void {
    for (const [id, list] of this.#held) {
      if (list.some(test)) this.#held.set(id, list.filter(test));
      else this.#held.delete(id);
    }
  }

  #note(id: CellId, value: unknown, rendered: unknown, step: number): void {
    const list = this.#held.get(id) ?? [];
    const last = list.at(-1);
    const copy = last?.until === step ? NOT_DATA : copyData(value, last?.copy);
    if (copy === NOT_DATA) return;
    if (last && Object.is(copy, last.copy) && Object.is(rendered, last.rendered)) last.until = step;
    else this.#held.set(id, (list.push({ from: step, until: step, copy, rendered }), list));
  }
}
