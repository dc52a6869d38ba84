import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { tapeOf, targetOf } from '../tape/fixtures/tapes.ts';
import { bodyOf, pictureOf, press, specOfTape } from './fixtures/specs.ts';
import { writeSpec } from './write-spec.ts';

test('a key waits for what had come before it, but not for a text that may show only while loading or hovering', () => {
  const script = new Script().commit();
  const request = script.event('request', 'GET /names');
  const { last } = script.commit().history;
  const typed = { type: 'fill', target: 0, text: 'Gr', value: 'Gr' };
  const enter = { type: 'key', target: 0, key: 'Enter', step: last };
  const answer = { type: 'head', exchange: 0, step: last };
  const waitsOf = (text, ...cues) => {
    const tape = tapeOf([typed, ...cues], { exchanges: [{ via: 'fetch', method: 'GET', url: '/', event: request }] });
    const pictures = [pictureOf([['Names'], [text]])];
    const spec = writeSpec(
      { history: script.history, url: tape.start.url, tape, pictures },
      { from: last + 1, to: last + 1 },
    );
    return /fill\('Gr'\);(.*)\n.*?press\('Enter'\)/s
      .exec(spec)![1]!
      .match(/toContainText\(.*\)|Timeout\(\d+\)|settle/g);
  };
  script.commit();
  expect(waitsOf('Grace', answer, enter)).toEqual(["toContainText('Grace')", 'settle']);
  expect(waitsOf('Loading', { type: 'timer', delay: 100, setAt: 0 }, enter, answer)).toEqual(['settle']);
  expect(waitsOf('Tooltip', answer, { type: 'move', target: 0, x: 1, y: 1 }, enter)).toEqual(['settle']);
  expect(waitsOf('Names', { type: 'timer', delay: 900, setAt: 0 }, enter)).toEqual(['Timeout(900)', 'settle']);
  expect(waitsOf('Loading', { type: 'timer', delay: 100, setAt: -50 }, enter, answer)).toBeNull();
});

test('a click waits for the zoom that the wheel began', () => {
  const button = { x: 0, y: 0, button: 0, clicks: 1 };
  const spec = specOfTape([
    { type: 'wheel', deltaX: 0, deltaY: -120 },
    { type: 'timer', delay: 250, setAt: 0 },
    { type: 'down', target: 0, ...button },
    { type: 'up', ...button },
  ]);
  expect(spec).toMatch(/wheel\(0, -120\);\n.*waitForTimeout\(250\).*\n.*settle\(page\);\s+.*click\(/);
});

test('a click waits for the scrolling that a key began', () => {
  const button = { x: 0, y: 0, button: 0, clicks: 1 };
  const spec = specOfTape([
    { type: 'key', target: 0, key: 'PageDown' },
    { type: 'scroll', left: 0, top: 600 },
    { type: 'down', target: 0, ...button },
    { type: 'up', ...button },
  ]);
  expect(spec).toMatch(/press\('PageDown'\);\n.*settle\(page\);\s+.*click\(/);
});

test.each([
  ['an older target', 'Next', ["await expect(page.locator('body')).toContainText('Bot: hello');"]],
  ['the answer itself', 'Bot: hello', []],
])("a click on %s comes after the server's answer", (_, name, waits) => {
  const targets = ['Send', name].map((it) => targetOf({ tag: 'button', role: 'button', name: it }));
  const exchanges = [{ via: 'socket', method: 'GET', url: 'ws://localhost:1/' }];
  const message = { type: 'message', exchange: 0, data: '42["line","Bot: hello"]' };
  const tape = tapeOf([...press(0), message, ...press(1, { step: 1 })], { targets, exchanges });
  const pictures = [
    pictureOf([
      ['Send', 'Next'],
      ['Bot: hello', 'A tooltip'],
    ]),
  ];
  const { history } = new Script().commit();
  const lines = bodyOf(writeSpec({ history, url: tape.start.url, tape, pictures }, { from: 2, to: 2 }));
  const [first, second] = lines.flatMap((it, i) => (it.endsWith('.click();') ? i : []));
  expect(lines.slice(first + 1, second)).toEqual(waits);
});

test('a scroll after a click reaches its place only once the answer has made the page longer', () => {
  const targets = [targetOf({ tag: 'button', role: 'button', name: 'Load' })];
  const exchanges = [{ via: 'fetch', method: 'GET', url: 'http://localhost:1/rows' }];
  const scrolling = [
    { type: 'wheel', deltaX: 0, deltaY: 400 },
    { type: 'scroll', left: 0, top: 400 },
  ];
  const spec = specOfTape([...press(0), { type: 'end', exchange: 0 }, ...scrolling], { targets, exchanges });
  expect(spec).toContain('(it.scrollTo(0, 400), it.scrollTop))).toBeCloseTo(400, -2)');
});
