import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { checksOf, press, specOfTape } from './fixtures/specs.ts';

const NOW = tapeOf([]).start.clock;
const NUMBER = 0.7312345678901234;
const UUID = '3f2b8c1e-9d4a-4e6f-8a7b-1c2d3e4f5a6b';
const drawing = (source, ...values) => ({
  numbers: [],
  ids: [],
  answers: [],
  byCaller: [{ source, caller: 'a', values }],
});

function specSetting(value, draws, parts) {
  const script = new Script({ item: null });
  script.set('item', value, { cause: script.input('click', { name: 'Go' }) });
  return specOfTape(press(0, { step: 1, check: { draws } }), parts, script.commit());
}
const codeFor = (...args) => /item: (.*) \}\);$/.exec(checksOf(specSetting(...args))[0])[1];

test('a value is checked exactly, whatever it is called or looks like', () => {
  expect(codeFor({ id: UUID, key: 'x7k2p9q', at: 1_500_000_000_123, leaves: '9:30 am', ratio: 1 / 3 })).toBe(
    `{ id: '${UUID}', key: 'x7k2p9q', at: 1500000000123, leaves: '9:30 am', ratio: ${1 / 3} }`,
  );
});

test.each([
  [NUMBER, drawing('random', NUMBER), 'expect.any(Number)'],
  [NUMBER.toString(36).slice(2, 8), drawing('random', NUMBER), 'expect.any(String)'],
  [(NUMBER + 1).toString(36).substring(7), drawing('random', NUMBER), 'expect.any(String)'],
  [`/notes/${UUID}`, drawing('uuid', UUID), String.raw`expect.stringMatching(/^\/notes\/[\w-]{36}$/)`],
  ['K7PQ2M9X', drawing('bytes', null), 'expect.any(String)'],
  [NOW + 1, undefined, 'expect.any(Number)'],
  [NOW + 3_600_001, drawing('date', NOW + 1), 'expect.any(Number)'],
  [new Date(NOW), undefined, 'expect.any(Date)'],
  [new Date(NOW).toISOString(), undefined, 'expect.any(String)'],
  [NOW.toString(36), undefined, 'expect.any(String)'],
  ['Saved at 12:00:01 AM', undefined, 'expect.stringMatching(/^Saved at .+$/)'],
])('%s is left open, since the tape shows where it came from', (value, draws, code) => {
  expect(codeFor({ name: value }, draws)).toBe(`{ name: ${code} }`);
});

test('what a server made up for a write is left open, and what it was sent or had before is not', () => {
  const exchanges = [
    { via: 'fetch', method: 'GET', url: '/shop', body: { data: '{"shop":"s-19f3a7"}' } },
    {
      via: 'fetch',
      method: 'POST',
      url: '/orders',
      sent: '{"count":2}',
      body: { data: '{"order":"o-77c1e2","count":2,"shop":"s-19f3a7"}' },
    },
  ];
  expect(codeFor({ order: 'o-77c1e2', count: 2, shop: 's-19f3a7' }, undefined, { exchanges })).toBe(
    "{ order: expect.any(String), count: 2, shop: 's-19f3a7' }",
  );
});

test('a random number that nothing spells is given again, and so is a day that the page shows', () => {
  const spec = specSetting({ die: 5, on: '4 March 2021' }, drawing('random', NUMBER));
  expect(spec).toContain(`await page.evaluate(pinRandom, [${NUMBER}]);`);
  expect(spec).toContain("await page.addInitScript(shiftDate, Date.parse('2021-03-04T00:00:00.000Z') - Date.now());");
  expect(specSetting({ key: NUMBER.toString(36) }, drawing('random', NUMBER))).not.toMatch(/pinRandom|shiftDate/);
});
