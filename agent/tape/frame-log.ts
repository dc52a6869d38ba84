import type { Site } from '../../core/history/model.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { now } from '../page/clock.ts';
import type { TapeRecorder } from './tape.ts';

/** Many libraries wait two frames for layout. A third in a row makes a loop. */
const LOOP_DEPTH = 2;
const FRAME_BYTES = 16;

/** Notes the frames that loops of `requestAnimationFrame` get, and the time that any other callback is given. */
export class FrameLog {
  /** How many frames in a row have led to the code that is running. */
  depth = 0;
  /** The time that the latest callback was given. */
  stamp = 0;
  readonly #tape: TapeRecorder;
  #lastStamp = NaN;

  constructor(tape: TapeRecorder) {
    this.#tape = tape;
  }

  /** A frame that is asked for now goes on with a loop. */
  get isLoopAsking(): boolean {
    return this.depth >= LOOP_DEPTH;
  }

  /** For a callback that was asked for at that depth and site. Gives the time to call it with. */
  enter(depth: number, stamp: number, site: Site): number {
    const tape = this.#tape;
    this.depth = depth + 1;
    this.stamp = depth < LOOP_DEPTH ? tape.values.giveFrameTime(stamp, site) : stamp;
    if (depth < LOOP_DEPTH) return this.stamp;
    if (stamp === this.#lastStamp || !tape.takesInput) return stamp;
    this.#lastStamp = stamp;
    const frames = (tape.draws.frames ??= []);
    if (frames.length < 2 * TAPE_LIMITS.frames && frames.push(now(), stamp)) tape.count(FRAME_BYTES);
    return stamp;
  }

  leave(): void {
    this.depth = 0;
  }
}
