import { expect, test } from 'vitest';
import { AT_LOAD, TimerCues } from './timer-cues.ts';

const click = (time: number) => ({ type: 'click' as const, time, step: 0, target: 0 });
const cue = (time: number, setAt?: number, repeats?: boolean) => ({
  type: 'timer' as const,
  time,
  step: 0,
  delay: 1_000,
  setAt,
  repeats,
});
const timeout = (setAfter: number, due: number, isRound = false) => ({
  delay: 1_000,
  repeats: false,
  setAfter,
  due,
  isRound,
});
const interval = (setAfter: number, due: number, isRound = false) => ({
  ...timeout(setAfter, due, isRound),
  repeats: true,
});

/** The timer that the tape's first timer cue fires. */
function fired(tape, timers) {
  const first = tape.find(({ type }) => type === 'timer');
  const cues = new TimerCues(tape);
  cues.pass(first);
  return cues.timerFor(first, timers, first.time);
}

test('a cue whose own timer is missing leaves alone those that other cues are for', () => {
  const tape = [click(100), click(200), cue(1_100, 100), cue(1_200, 200), cue(1_210, 210, true)];
  expect(fired(tape, [timeout(200, 1_200), interval(200, 1_210)])).toBeUndefined();
});

test('a timer that never ran out in the recording does not take the cue of one that did', () => {
  const own = timeout(200, 1_200);
  expect(fired([click(100), click(200), cue(1_200, 200)], [timeout(100, 1_100), own])).toBe(own);
});

test('a timer that was set a cue later than in the recording still fires, and in its order', () => {
  const tape = [click(100), click(110), cue(1_100, 100), cue(1_110, 110)];
  const timers = [timeout(110, 1_111), timeout(110, 1_112)];
  expect(fired(tape, timers)).toBe(timers[0]);
});

test('an interval may have been rewritten as timeouts, and the other way round', () => {
  const [once, repeating] = [timeout(AT_LOAD, 1_020), interval(AT_LOAD, 1_020)];
  expect(fired([cue(1_000, 0, true)], [once])).toBe(once);
  expect(fired([cue(1_000, 0)], [repeating])).toBe(repeating);
});

test('a tape that knows only delays fires an interval, or a timeout that is about due', () => {
  const [late, repeating] = [timeout(AT_LOAD, 1_900), interval(AT_LOAD, 2_000)];
  expect(fired([cue(1_000)], [late])).toBeUndefined();
  expect(fired([cue(1_000)], [late, repeating])).toBe(repeating);
});

test('an interval that is set late gets all its missed rounds, and the next round of a loop gets none', () => {
  const missed = [cue(1_000, 0, true), cue(1_500, 500), cue(2_000, 0, true)];
  const cues = new TimerCues(missed);
  for (const it of missed) cues.pass(it);
  expect(cues.missedBy(interval(AT_LOAD, 3_000), missed)).toEqual([missed[0], missed[2]]);
  expect(cues.missedBy(timeout(2_000, 3_000), missed)).toEqual([missed[1]]);
  expect(cues.missedBy(timeout(2_000, 3_000, true), missed)).toEqual([]);
});
