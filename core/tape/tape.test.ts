import fc from 'fast-check';
import { expect, test } from 'vitest';
import { History } from '../history/history.ts';
import { contentsOf } from '../recording/contents.ts';
import { maskLoads } from '../recording/write.ts';
import { bodyOf, bytesOf } from './bodies.ts';
import { tapeOf, targetOf } from './fixtures/tapes.ts';
import { readTape } from './read.ts';

const RUNS = { seed: 16, numRuns: 200 };
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiJhZGEifQ.c2lnbmF0dXJlLW9mLWl0';

function masked(tape, { passwords = [], mask = [] } = {}) {
  const status = { url: tape.start.url, frameworks: [], notices: [] };
  const source = { contents: contentsOf(new History()), status, secrets: { passwords, credentials: [] }, tape };
  return readTape(JSON.parse(JSON.stringify(maskLoads([source], { mask })[0].tape)));
}

const answered = (data, cues = []) =>
  tapeOf(cues, {
    exchanges: [{ via: 'fetch', method: 'GET', url: 'http://localhost:1/a', body: bodyOf(Buffer.from(data)) }],
  });
const keys = (text, target = 0) =>
  [...text].flatMap((key) => [
    { type: 'key', target, key, code: `Key${key}`, check: {} },
    { type: 'keyup', key, code: `Key${key}` },
  ]);

test('any bytes come back as they were', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => Buffer.from(bytes).equals(bytesOf(bodyOf(bytes)))),
    RUNS,
  );
});

test('a masked response is still JSON, with all below a masked name gone', () => {
  const body = {
    token: JWT,
    copy: `see ${JWT}`,
    pin: 90817,
    address: { lines: [{ text: 'Elm St', number: 4 }] },
    name: 'Ada',
  };
  expect(JSON.parse(masked(answered(JSON.stringify(body)), { mask: ['address'] }).exchanges[0].body.data)).toEqual({
    token: '[masked 1]',
    copy: 'see [masked 1]',
    pin: '[masked 2]',
    address: { lines: [{ text: '[masked]', number: '[masked 3]' }] },
    name: 'Ada',
  });
});

const maskedJson = (body, options) =>
  JSON.parse(masked(answered(JSON.stringify(body)), options).exchanges[0].body.data);

test('a secret in the name of a property is masked, and the names still differ', () => {
  const body = { 'signIn({"with":"Qx7!wz-horse"})': 1, [JWT]: 2, [`${JWT}2`]: 3, plain: 4 };
  expect(Object.entries(maskedJson(body, { passwords: ['Qx7!wz-horse'] }))).toEqual([
    [expect.stringMatching(/^signIn\(\{"with":"\[masked \d\]"\}\)$/), 1],
    [expect.stringMatching(/^\[masked \d\]$/), 2],
    [expect.stringMatching(/^\[masked \d\]$/), 3],
    ['plain', 4],
  ]);
});

test('a secret in a name is masked in storage too', () => {
  const tape = tapeOf([]);
  tape.start.localStorage = [['cache', JSON.stringify({ [`/me/${JWT}`]: 'Ada' })]];
  expect(masked(tape).start.localStorage).toEqual([
    ['cache', expect.stringMatching(/^\{"\/me\/\[masked \d\]":"Ada"\}$/)],
  ]);
});

test("the app's own names stay, unless one is the whole password", () => {
  const body = { password: 1, passwordHint: 2, old_password: 3, correcthorse: 4 };
  const names = Object.keys(maskedJson(body, { passwords: ['password', 'correcthorse'] }));
  expect(names).toEqual(['password', 'passwordHint', 'old_password', expect.stringMatching(/^\[masked \d\]$/)]);
});

test('a number in a list is masked below a masked name or if it is a long secret, and not by chance', () => {
  const body = { address: { at: [51.5, 1e-7], height: 2e21 }, tried: [481516], chart: [122, 123, 124] };
  expect(maskedJson(body, { mask: ['address'], passwords: ['481516', '123'] })).toEqual({
    address: { at: ['[masked 1]', '[masked 2]'], height: '[masked 3]' },
    tried: ['[masked 4]'],
    chart: [122, 123, 124],
  });
});

test('a secret that two chunks share is masked, and the chunks still end with their lines', () => {
  const text = `data: ${JWT}\ndata: é\n`;
  const { exchanges, cues } = masked(
    answered(
      text,
      [20, text.length + 1].map((upTo) => ({ type: 'chunk', exchange: 0, upTo })),
    ),
  );
  expect([exchanges[0].body.data, cues.map(({ upTo }) => upTo)]).toEqual(['data: [masked 1]\ndata: é\n', [17, 26]]);
});

test('bytes that hold a secret are left out, and other bytes stay', () => {
  const exchangeOf = (text) =>
    masked(answered([255, ...Buffer.from(text)]), { passwords: ['Qx7!wz-horse'] }).exchanges[0];
  expect(exchangeOf('is Qx7!wz-horse')).toEqual(expect.not.objectContaining({ body: expect.anything() }));
  expect([exchangeOf('is Qx7!wz-horse').lacks, exchangeOf('is nothing').body.binary]).toEqual(['secret', true]);
});

test('a secret that is typed into an ordinary field leaves no key behind, even if it is deleted again', () => {
  const targets = [
    targetOf({ label: 'Note', takesText: 'field' }),
    targetOf({ label: 'Name', selector: '#name', takesText: 'field' }),
  ];
  const erased = { type: 'key', target: 0, key: 'Backspace', code: 'Backspace', value: '' };
  const { cues } = masked(tapeOf([...keys(JWT), erased, ...keys('Al', 1)], { targets }));
  expect(cues.map((it) => it.name ?? it.key)).toEqual(['Note', 'A', 'A', 'l', 'l']);
});

test('random bytes are kept only if they made an id that was sent', () => {
  const [sent, unsent] = ['00010203040506070809', 'ffeeddccbbaa99887766'];
  const tape = answered('');
  tape.start.draws = { numbers: [0.5], ids: [sent, unsent], answers: [] };
  tape.exchanges[0].url += '/useandom-2';
  expect(masked(tape).start.draws).toEqual({ numbers: [0.5], ids: [sent, null], answers: [] });
});

test.each([
  [tapeOf([{ type: 'focus', target: 1 }]), 'an input on the tape has no target'],
  [tapeOf([{ type: 'head', exchange: 0 }]), 'a response on the tape has no request'],
  [tapeOf([{ type: 'resize', width: 1e9, height: 1 }]), 'viewport is over'],
  [tapeOf([{ type: 'jump' }]), '"tape.cues.0.type" is missing or has the wrong type'],
  [
    tapeOf([], { exchanges: [{ via: 'xhr', method: 'GET', url: '', body: { data: '%', binary: true } }] }),
    'not base64',
  ],
])('a damaged tape is refused: %#', (tape, message) => expect(() => readTape(tape)).toThrow(message));

test('JSON in the lines of a stream loses all below a masked name', () => {
  const { body } = masked(answered('data: {"address":{"lines":["Elm"]},"name":"Ada"}\n'), { mask: ['address'] })
    .exchanges[0];
  expect(body.data).toBe('data: {"address":{"lines":["[masked]"]},"name":"Ada"}\n');
});

test('a code leaves nothing in the targets around it, and is typed again however it came into its boxes', () => {
  const box = (i) => targetOf({ selector: `#box${i}`, takesText: 'field', secret: 'Code', context: '7 3 9 1 Verify' });
  const targets = [0, 1, 2, 3].map(box);
  const pasted = [{ type: 'paste', target: 0, data: [['text/plain', '7391']] }];
  const filled = ['7', '3', '9', '1'].map((text, target) => ({ type: 'fill', target, text }));
  for (const cues of [pasted, filled]) {
    const tape = masked(tapeOf([...cues, { type: 'keyup', key: '1', code: 'Digit1' }], { targets }), {
      passwords: ['7391'],
    });
    expect(tape.cues).toMatchObject([{ type: 'secret', name: 'Code', typed: true }]);
    expect(tape.targets[0].context).toBe('[masked] Verify');
  }
});

test('the name that a secret is asked for by is masked too, unless it is one word', () => {
  const targets = ['Password', `Code for ${JWT}`].map((secret) => targetOf({ takesText: 'field', secret }));
  const { cues } = masked(tapeOf([...keys('a'), ...keys('b', 1)], { targets }), {
    passwords: ['Password', 'Password1!'],
  });
  expect(cues.map(({ name }) => name)).toEqual(['Password', 'Code for [masked]']);
});

test('a masked field that is given another text says so, and no more', () => {
  const targets = [targetOf({ takesText: 'field', secret: 'Password' })];
  const attempt = (text) => [
    { type: 'fill', target: 0, text, value: text },
    { type: 'key', target: 0, key: 'Enter', code: 'Enter' },
  ];
  const { cues } = masked(tapeOf(['wr0ng-one', 'r1ght-one', 'wr0ng-one'].flatMap(attempt), { targets }));
  expect(cues.filter(({ type }) => type === 'secret').map(({ variant }) => variant)).toEqual([undefined, 1, undefined]);
  expect(JSON.stringify(cues)).not.toContain('-one');
});
