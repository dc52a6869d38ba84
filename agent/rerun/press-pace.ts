import { PAUSE_MS } from '../../core/tape/cues.ts';
import type { Cue } from '../../core/tape/format.ts';
import { after, exactNow } from '../page/clock.ts';
import { patchGetter } from '../page/patch.ts';

const LONGEST_PAUSE_MS = 5_000;

/**
 * Keeps the timing of a press, by which a carousel or a sheet tells a throw from a drop. Its pauses are waited out. Its
 * moves often come more slowly than they did, so their `timeStamp`s are set as far apart as the recorded ones.
 */
export class PressPace {
  /** From the real time `from` on, mouse events carry `stamp`, or their own if there is none. */
  readonly #spans: { from: number; stamp?: number }[] = [];
  #press: { start: number; reached: number } | undefined;

  constructor() {
    // Looked up by the event's own time, because an app may keep an event and read it later.
    patchGetter(Event.prototype, 'timeStamp', (read, event) => {
      const time = read() as number;
      if (!(event instanceof MouseEvent) || !event.isTrusted) return time;
      return this.#spans.findLast(({ from }) => from <= time)?.stamp ?? time;
    });
  }

  /** Resolves when the cue may be given. */
  async begin(cue: Cue): Promise<void> {
    if (cue.type === 'down') {
      const start = exactNow();
      this.#press = { start, reached: 0 };
      return void this.#spans.push({ from: start, stamp: start });
    }
    const press = this.#press;
    const isPointer = cue.type === 'move' || cue.type === 'up';
    if (press && !isPointer) return;
    if (!press || !isPointer || cue.sincePress === undefined) return this.release();
    const stamp = press.start + cue.sincePress;
    const gap = cue.sincePress - press.reached;
    // An event must not come before its own time either.
    const wait = Math.min(LONGEST_PAUSE_MS, gap, gap < PAUSE_MS ? stamp - exactNow() : gap);
    if (wait > 0) await new Promise<void>((resolve) => after(Math.ceil(wait), resolve));
    press.reached = cue.sincePress;
    this.#spans.push({ from: exactNow(), stamp });
    if (cue.type === 'up') this.#press = undefined;
  }

  release(): void {
    this.#press = undefined;
    if (this.#spans.at(-1)?.stamp !== undefined) this.#spans.push({ from: exactNow() });
  }
}
