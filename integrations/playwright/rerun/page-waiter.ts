import type { RequestFilter } from './request-filter.ts';
import type { RemotePlayer } from './remote-player.ts';
import type { Workers } from './busy-workers.ts';

/** How long the page must have stood still before what is waited for is known not to come. */
export const CALM = { brief: 150, full: 600 } as const;
/** On a busy machine the time may pass with the page not having had its turn. */
const CALM_FRAMES = 4;
/** A brief wait is for something that the rerun can do without. A page that never stands still gets this many looks. */
const BRIEF_LOOKS = 30;

/** Waits on the app: for as long as it is doing something, and no longer. */
export class PageWaiter {
  readonly #player: RemotePlayer;
  readonly #filter: RequestFilter;
  readonly #workers: Workers;
  /** For a page that never stands still. Loading does not count. */
  readonly #timeout: number;

  constructor(player: RemotePlayer, filter: RequestFilter, workers: Workers, timeout: number) {
    this.#player = player;
    this.#filter = filter;
    this.#workers = workers;
    this.#timeout = timeout || Infinity;
  }

  /** Tries until `calmNeeded` gives 0, or the page has been still for that many milliseconds. Gives the last try. */
  async until<T>(attempt: () => Promise<T>, calmNeeded: (result: T) => number): Promise<T> {
    let result = await attempt();
    let deadline = performance.now() + this.#timeout;
    let calm = { version: '', since: 0, frames: 0 };
    for (let looks = 1; calmNeeded(result) > 0; looks++) {
      const { version, isBusy } = await this.#player.call('activity');
      const isFull = calmNeeded(result) > CALM.brief;
      // Has the framework show a render that it is delaying. Not in a brief wait: the recording may show the same delay.
      if (!isBusy && isFull) await this.#player.call('reveal');
      // Some workers never rest, so a brief wait does without them.
      const isComputing = isFull && this.#workers.areBusy();
      const time = performance.now();
      const { isLoading } = this.#filter;
      if (isLoading) [deadline, looks] = [time + this.#timeout, 0];
      if (isLoading || isBusy || isComputing || version !== calm.version) calm = { version, since: time, frames: 0 };
      result = await attempt();
      if (looks >= BRIEF_LOOKS && calm.frames === 0 && calmNeeded(result) <= CALM.brief) break;
      if (time > deadline || (++calm.frames > CALM_FRAMES && time - calm.since > calmNeeded(result))) break;
    }
    return result;
  }

  /** Like `until`, but then fires the timers that are nearly due and tries again. If that fails too, returns the first result. */
  async insist<T>(attempt: () => Promise<T>, calmNeeded: (result: T) => number): Promise<T> {
    const first = await this.until(attempt, calmNeeded);
    if (calmNeeded(first) < CALM.full || !(await this.#player.call('nudge'))) return first;
    const second = await this.until(attempt, calmNeeded);
    return calmNeeded(second) < CALM.full ? second : first;
  }

  async rest(calm: number): Promise<void> {
    await this.until(
      async () => {},
      () => calm,
    );
  }
}
