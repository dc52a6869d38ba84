import { signal } from '@preact/signals';
import * as v from 'valibot';
import { type Misfit, play } from '../../core/history/playback.ts';
import type { Session } from '../model/session.ts';
import { storedSignal } from '../model/stored-signal.ts';

export const SPEEDS = [0.25, 0.5, 1, 2, 4, 16] as const;

/** Moves the page, or the recording on show, through its steps. */
export class Travel {
  readonly speed = storedSignal<number>('speed', v.picklist(SPEEDS), 1);
  /** What the last playback could not restore. */
  readonly misfits = signal<readonly Misfit[]>([]);

  readonly #session: Session;
  /** Where the user has asked to be, while the page is still on its way. */
  readonly #goal = signal<number | 'present' | undefined>(undefined);
  readonly #playback = signal<AbortController | undefined>(undefined);
  #settled: Promise<unknown> = Promise.resolve();

  constructor(session: Session) {
    this.#session = session;
  }

  /** The step on show, or the one about to be. */
  get step(): number {
    const goal = this.#goal.value;
    return goal === 'present' ? this.#session.history.last : (goal ?? this.#session.step);
  }

  get isPlaying(): boolean {
    return this.#playback.value !== undefined;
  }

  /** `history` is for a recording that was put on show just now, and has not been read yet. */
  goTo(step: number, history = this.#session.history): void {
    const isLive = history === this.#session.history && this.#session.status.mode === 'live';
    // Looking at the newest step is no reason to stop the app.
    if (isLive && step >= history.last && this.#goal.peek() === undefined) return this.#goIfOvertaken(step);
    this.#headFor(Math.max(history.first, Math.min(history.last, step)));
  }

  resume(): void {
    this.#headFor('present');
  }

  /** From the step on show; from the start, if that is the last one. */
  play(from?: number): void {
    this.pause();
    const playback = (this.#playback.value = new AbortController());
    this.misfits.value = [];
    this.#enqueue(async () => {
      const { client } = this.#session;
      try {
        const start = from ?? (client.step < client.history.last ? client.step : undefined);
        this.misfits.value = await play(client, { from: start, speed: this.speed.peek(), signal: playback.signal });
      } finally {
        if (this.#playback.peek() === playback) this.#playback.value = undefined;
      }
    });
  }

  pause(): void {
    this.#playback.peek()?.abort();
    this.#playback.value = undefined;
  }

  setSpeed(speed: number): void {
    this.speed.value = speed;
    if (this.isPlaying) this.play();
  }

  /** Resolves once the moves asked for so far are over. */
  settled(): Promise<unknown> {
    return this.#settled;
  }

  /**
   * Travels to `step` if a sync shows that the page has newer steps, so that what looked like the newest one is in the
   * past.
   */
  #goIfOvertaken(step: number): void {
    const { client } = this.#session;
    const { history } = client;
    const isNewest = step === history.last;
    this.#enqueue(async () => {
      await client.sync();
      const isOvertaken = isNewest && client.history === history && history.last > step;
      if (isOvertaken && this.#goal.peek() === undefined && !this.isPlaying) this.#headFor(step);
    });
  }

  /** One jump is under way at a time, and goals that are overtaken meanwhile are skipped. */
  #headFor(goal: number | 'present'): void {
    this.pause();
    this.#goal.value = goal;
    this.#enqueue(async () => {
      if (this.#goal.peek() !== goal) return;
      try {
        await this.#session.client.perform(goal === 'present' ? { type: 'resume' } : { type: 'travel', step: goal });
      } finally {
        if (this.#goal.peek() === goal) this.#goal.value = undefined;
      }
    });
  }

  #enqueue(work: () => Promise<void>): void {
    const done = this.#settled.then(work);
    this.#settled = done.catch(() => {});
    this.#session.attempt(() => done);
  }
}
