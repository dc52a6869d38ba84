import { expect, test } from 'vitest';
import { HOT_EDIT } from '../history/model.ts';
import { Script } from '../recording/fixtures/script.ts';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { hadArrived, stepsAhead, wasUnderWay } from './unfinished-work.ts';

test('a response that came just before an input counts as there, though it was rendered after', () => {
  const cues = [
    { type: 'head', exchange: 0, time: 10 },
    { type: 'chunk', exchange: 0, upTo: 1, time: 20 },
    { type: 'end', exchange: 0, time: 40 },
  ];
  const tape = tapeOf(cues, { exchanges: [{ via: 'fetch', method: 'GET', url: '/', event: 7 }] });
  const request = { id: 7, tag: 'fetch' };
  expect(hadArrived(tape, request, 25, 30)).toBe(true);
  expect(hadArrived(tape, request, 25, 45)).toBe(false);
  expect(hadArrived(tape, { id: 8, tag: 'fetch' }, 25, 30)).toBe(false);
});

test.each([
  ['animation frame', true],
  [HOT_EDIT, false],
])('whether what follows from a timer named "%s" was under way is %s', (name, isUnderWay) => {
  const script = new Script({ total: 0 });
  script.set('total', 4, { cause: script.event('effect', name, { tag: 'timer' }) });
  const { history } = script.commit();
  const [recorded, moment] = [
    { history, tape: tapeOf([]) },
    { step: 1, time: 1 },
  ];
  expect(wasUnderWay(recorded, history.events().at(-1), moment)).toBe(isUnderWay);
  expect(stepsAhead(recorded, moment).some((it) => it.isUnderWay)).toBe(isUnderWay);
});
