import { setTimeout as pause } from 'node:timers/promises';
import type { Subject, Tool } from './stand.ts';

/** Longer than a frame, so that each input is drawn. */
const GAP_MS = 20;
/** The agent puts some work off until the user has stopped, and that counts too. */
const LONGEST_DEFERRAL_MS = 1_500;

type Give = (subject: Subject, index: number) => Promise<unknown>;

/**
 * Gives each input to every page before any gets the next, in rotating order. A machine's speed drifts by a tenth within
 * seconds, and this way it is the same for all.
 */
export async function giveInTurns(subjects: readonly Subject[], count: number, give: Give): Promise<void> {
  for (let index = 0; index < count; index++) {
    for (const turn of subjects.keys()) {
      await give(subjects[(index + turn) % subjects.length]!, index);
      await pause(GAP_MS);
    }
  }
}

/** Each page's CPU milliseconds for `giveInTurns`. */
export async function timeInTurns(subjects: readonly Subject[], count: number, give: Give): Promise<Map<Tool, number>> {
  const timers = await Promise.all(subjects.map((subject) => subject.startTiming()));
  await giveInTurns(subjects, count, give);
  await pause(LONGEST_DEFERRAL_MS);
  const times = await Promise.all(timers.map((elapsed) => elapsed()));
  return new Map(subjects.map(({ tool }, i) => [tool, times[i]!]));
}
