import { nextTask } from '../../core/protocol/next-task.ts';
import type { Tape } from '../../core/tape/format.ts';
import { nextFrames, requestFrame } from '../page/frames.ts';
import { patchBeneath } from '../page/patch.ts';
import type { FrameLog } from '../tape/frame-log.ts';

/** A loop that the recording gave no frame for this long has ended there, or is new. It gets the browser's frames. */
const LONGEST_GAP_MS = 250;

interface Frame {
  /** When its callbacks ran, and the time that they were given. */
  readonly time: number;
  readonly stamp: number;
}

function framesOf({ start, cues }: Tape): Frame[] {
  const all = [start, ...cues.flatMap((cue) => ('check' in cue && cue.check) || [])];
  const numbers = all.flatMap(({ draws }) => draws?.frames ?? []);
  return numbers.flatMap((time, i) => (i % 2 === 0 ? { time, stamp: numbers[i + 1] ?? time } : []));
}

/** Gives a loop of `requestAnimationFrame` the frames that it had, so that what it counts or moves ends where it did. */
export class FrameLoops {
  readonly #frames: readonly Frame[];
  readonly #now: () => number;
  /** Each with the time of its last frame. Earlier frames were another loop's. */
  readonly #held = new Map<number, { callback: FrameRequestCallback; after: number }>();
  /** The first frames of a loop are the browser's. These have yet to come. */
  readonly #starting = new Set<number>();
  #next = 0;
  /** The time of the cue that is waited for. */
  #reached = 0;
  #isHolding = true;
  #isPolling = false;

  constructor(tape: Tape, log: FrameLog, now: () => number) {
    this.#frames = framesOf(tape);
    this.#now = now;
    if (this.#frames.length === 0) return;
    patchBeneath(window, 'requestAnimationFrame', (proceed, _, args) => {
      const callback = args[0] as FrameRequestCallback;
      if (!this.#isHolding || typeof callback !== 'function') return proceed(args);
      if (log.isLoopAsking) return this.#hold(callback, log.stamp);
      const id = proceed([(time: number) => (this.#starting.delete(id), callback(time))]) as number;
      this.#starting.add(id);
      return id;
    });
    patchBeneath(window, 'cancelAnimationFrame', (proceed, _, args) => {
      this.#held.delete(args[0] as number);
      this.#starting.delete(args[0] as number);
      return proceed(args);
    });
  }

  /** Gives out the frames before that time. `before` is called with the time of each, and `settle` follows it. */
  async runUntil(time: number, before: (time: number) => void, settle: () => Promise<void>): Promise<void> {
    this.#reached = 0;
    for (let frame; (frame = this.#frames[this.#next]) && frame.time < time;) {
      if (this.#starting.size > 0) await nextFrames();
      if (this.#held.size === 0) break;
      await nextTask();
      before(frame.time);
      this.#giveNext();
      await settle();
    }
    this.#reached = time;
  }

  /** At an input, the frames that no loop has asked for lapse. */
  skipTo(time: number): void {
    while ((this.#frames[this.#next]?.time ?? Infinity) < time) this.#next++;
  }

  /** For a loop that takes more frames than it did. Says whether there is any. */
  nudge(): boolean {
    const isAny = this.#held.size > 0;
    this.#run(undefined);
    return isAny;
  }

  release(): void {
    this.#isHolding = false;
  }

  #hold(callback: FrameRequestCallback, after: number): number {
    const id = requestFrame(() => {});
    this.#held.set(id, { callback, after });
    if (!this.#isPolling) requestFrame(this.#poll);
    this.#isPolling = true;
    return id;
  }

  /** In the browser's frames: makes up for what a loop that began late has missed, and runs one that has no frames. */
  readonly #poll = (): void => {
    const [last, next] = [this.#frames[this.#next - 1], this.#frames[this.#next]];
    const isNear = (frame: Frame | undefined): boolean =>
      !!frame && Math.abs(frame.time - this.#now()) < LONGEST_GAP_MS;
    if (!this.#isHolding) this.#run(undefined);
    else if (next && next.time < this.#reached && this.#held.size > 0) this.#giveNext();
    else if (this.#reached > 0 && !isNear(last) && !isNear(next)) this.#run(undefined);
    this.#isPolling = this.#held.size > 0;
    if (this.#isPolling) requestFrame(this.#poll);
  };

  #giveNext(): void {
    const first = Math.min(...Array.from(this.#held.values(), ({ after }) => after));
    let frame = this.#frames[this.#next++]!;
    while (frame.stamp <= first && (this.#frames[this.#next]?.time ?? Infinity) < this.#reached)
      frame = this.#frames[this.#next++]!;
    this.#run(frame.stamp);
  }

  #run(stamp: number | undefined): void {
    const time = stamp ?? this.#now();
    for (const [id, { callback, after }] of Array.from(this.#held)) {
      if (stamp !== undefined && stamp <= after) continue;
      try {
        if (this.#held.delete(id)) callback(time);
      } catch (error) {
        reportError(error);
      }
    }
  }
}
