import { expect, test } from 'vitest';
import { Acts } from './acts.ts';

const CARD = { name: 'card' };

/** Each event is `type@time`, with `+x` for where the pointer is. Gives the number of each one's act, and `d` for a drag. */
function actsOf(events) {
  const acts = new Acts();
  const numbers = events.split(' ').map((text) => {
    const [, type, time, x = 0] = /(\w+)@(\d+)(?:\+(\d+))?/.exec(text);
    const act = acts.of({ type, timeStamp: Number(time), clientX: Number(x), buttons: 1 }, CARD);
    return act ? `${act.number}${act.dragged ? 'd' : ''}` : '-';
  });
  return numbers.join(' ');
}

test.each([
  ['a click and what follows at once', 'pointerdown@0 pointermove@10+3 pointerup@90 click@90 scroll@900', '1 1 1 1 -'],
  ['a drag, with a key pressed in the middle', 'pointerdown@0 pointermove@10+30 keydown@20 pointerup@30', '1 1d 1d 1d'],
  ['two keys, whatever the pointer does', 'keydown@0 pointermove@5 input@6 keyup@9 keydown@20', '1 - 1 1 2'],
  ['turns of the wheel, up to a pause', 'wheel@0 scroll@10 wheel@500 wheel@2000', '1 1 1 2'],
])('%s', (_, events, numbers) => expect(actsOf(events)).toBe(numbers));
