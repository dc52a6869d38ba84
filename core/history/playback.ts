import type { Client } from '../client/client.ts';
import type { Notice } from '../protocol/messages.ts';

export interface PlayOptions {
  /** Defaults to where the history starts. */
  from?: number | undefined;
  /** Defaults to the last step. */
  to?: number | undefined;
  /** 1 is the recorded pace. `Infinity` does not wait between steps. */
  speed?: number | undefined;
  /** Aborting pauses at the step shown; `play` then resolves. */
  signal?: AbortSignal | undefined;
}

/** Something that the page could not restore, with the first step at which it said so. */
export interface Misfit extends Notice {
  step: number;
}

/** Playback shortens longer pauses between steps to this. */
const LONGEST_GAP_MS = 1_000;

/** Shows each step in turn, and stays in the past at the last one. */
export async function play(client: Client, options: PlayOptions = {}): Promise<Misfit[]> {
  await client.sync();
  const { history } = client;
  const { from = history.first, to = history.last, speed = 1, signal } = options;
  history.assertHas(from);
  history.assertHas(to);
  if (from > to) throw new RangeError(`Playback runs forward, but step ${from} comes after step ${to}.`);
  if (!(speed > 0)) throw new RangeError(`The speed must be a number above 0, not ${speed}.`);

  const misfits = new Map<string, Misfit>();
  // Playback stops if someone resumes, travels or replaces the history while it waits.
  const isStillAt = (step: number): boolean => client.status.mode === 'replaying' && client.status.step === step;
  for (let step = from; !signal?.aborted; step++) {
    const startedAt = Date.now();
    await client.perform({ type: 'travel', step, replaying: step < to });
    for (const notice of client.status.notices) {
      if (notice.topic === 'travel' && !misfits.has(notice.text)) misfits.set(notice.text, { ...notice, step });
    }
    if (step === to) break;
    const gap = (history.step(step + 1)?.time ?? 0) - (history.step(step)?.time ?? Infinity);
    await wait(Math.min(Math.max(gap, 0), LONGEST_GAP_MS) / speed - (Date.now() - startedAt), signal);
    if (!isStillAt(step)) break;
    if (signal?.aborted) await client.perform({ type: 'travel', step });
  }
  return [...misfits.values()];
}

function wait(milliseconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    if (milliseconds <= 0 || signal?.aborted) return resolve();
    const finish = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', finish);
      resolve();
    };
    const timer = setTimeout(finish, milliseconds);
    signal?.addEventListener('abort', finish);
  });
}
