import { expect, test } from 'vitest';
import { Loop } from './loops.ts';

const prompt = (event, isPassing = false) => ({
  time: 0,
  isPassing,
  cause: () => ({ event, inferred: false, view: undefined }),
});

test('an idle loop that wakes after an input works for it, until it rests again', () => {
  const loop = new Loop();
  const causes = [
    loop.causeOf(50, 800, prompt(7)),
    loop.causeOf(51, 816, undefined),
    loop.causeOf(90, 1_440, undefined),
  ];
  expect(causes.map((it) => it && [it.event, it.inferred])).toEqual([[7, true], [7, true], undefined]);
});

test('an animation is not put down to an input that happens to come', () => {
  const loop = new Loop();
  loop.causeOf(1, 16, undefined);
  expect(loop.causeOf(2, 32, prompt(7))).toBeUndefined();
});

test('a loop with a pace of its own is not put down to a passing pointer, but is to a press', () => {
  const causeAfterTick = (input) => {
    const loop = new Loop();
    loop.causeOf(1, 0, undefined);
    return loop.causeOf(60, 1_000, input)?.event;
  };
  expect([causeAfterTick(prompt(7, true)), causeAfterTick(prompt(7))]).toEqual([undefined, 7]);
});
