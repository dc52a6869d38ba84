import { PAUSE_MS } from '../../core/tape/cues.ts';
import type { Input } from '../../core/tape/format.ts';
import { lastAtOrBefore } from '../../core/value/sorted.ts';
import { after, exactNow } from '../page/clock.ts';
import { patchGetter } from '../page/patch.ts';

const LONGEST_PAUSE_MS = 5_000;

/**
 * Gives events their recorded `timeStamp`s, by which a carousel or a sheet tells a throw from a drop. The pauses in a
 * press are also waited out, for what the browser animates meanwhile.
 */
export class EventTimes {
  /** From the real time `from` on, input events carry `stamp`, or the time of the rerun's clock if there is none. */
  readonly #spans: { from: number; stamp?: number }[] = [];
  #press: { stamp: number; reached: number } | undefined;

  constructor(elapsed: () => number) {
    const stamps = new WeakMap<Event, number>();
    // Looked up by the event's own time, because an app may keep an event and read it later.
    patchGetter(Event.prototype, 'timeStamp', (read, event) => {
      const time = read() as number;
      if (stamps.has(event)) return stamps.get(event);
      const isInput = event instanceof UIEvent && event.isTrusted;
      const span = isInput ? this.#spans[lastAtOrBefore(this.#spans, time, ({ from }) => from)] : undefined;
      return stamps.set(event, span?.stamp ?? elapsed()).get(event);
    });
  }

  /** Resolves when the cue may be given. */
  async begin(cue: Input): Promise<void> {
    let stamp = cue.stamp ?? cue.time;
    const press = this.#press;
    if (cue.type === 'down') this.#press = { stamp, reached: 0 };
    else if (press && (cue.type === 'move' || cue.type === 'up') && cue.sincePress !== undefined) {
      stamp = cue.stamp ?? press.stamp + cue.sincePress;
      const pause = Math.min(LONGEST_PAUSE_MS, cue.sincePress - press.reached);
      if (pause >= PAUSE_MS) await new Promise<void>((resolve) => after(Math.ceil(pause), resolve));
      press.reached = cue.sincePress;
    }
    if (cue.type === 'up') this.#press = undefined;
    this.#spans.push({ from: exactNow(), stamp });
  }

  release(): void {
    this.#spans.push({ from: exactNow() });
  }
}
