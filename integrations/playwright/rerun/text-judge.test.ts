import { expect, test } from 'vitest';
import { TextJudge } from './text-judge.ts';

/** The verdict on a page that shows only "Form", at the first of some inputs that each found "Menu" there too. */
async function verdictOn(inputs, endsWith = ['Form']) {
  const checkOf = (lines, more) => ({ text: { from: 0, drop: 9, lines: lines.map((it) => `\t${it}`) }, ...more });
  const cues = inputs.map(({ time, restless }) => ({
    type: 'key',
    time,
    check: checkOf(['Form', 'Menu'], { restless }),
  }));
  const tape = { cues, end: { time: 9_000, check: checkOf(endsWith) } };
  const judge = new TextJudge({ tape, likeness: { plain: (it) => it }, player: { call: async () => ['\tForm'] } });
  return (await judge.compare(cues[0], false)).verdict;
}

const restlessAt = (...times) => times.map((time) => ({ time, restless: true }));

test('a text that faded out over several quick inputs may be gone already', async () => {
  expect(await verdictOn(restlessAt(0, 40, 80, 120))).toBe('ahead');
});

test.each([
  ['stayed', restlessAt(0, 40, 80), ['Form', 'Menu']],
  ['stayed for seconds', restlessAt(0, 40, 2_000), ['Form']],
  ['was still there with the page at rest', [...restlessAt(0, 40), { time: 300 }], ['Form']],
])('a text that %s is missed', async (_, inputs, endsWith) => {
  expect(await verdictOn(inputs, endsWith)).toBe('differs');
});
