import { describe, expect, test } from 'vitest';
import { History } from '../history/history.ts';
import { contentsOf } from '../recording/contents.ts';
import { maskLoads } from '../recording/write.ts';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { ADDRESSES, WRITERS } from './fixtures/writers.ts';
import { withStandIns } from './stand-ins.ts';

const TOKEN = 'Q7x2Lm9Zr4Tb1Wn8';
const base64url = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');

function maskedTape(bodies, { shown = [], privateTexts = [], stored = [], ...options } = {}) {
  const exchanges = bodies.map((data) => ({
    via: 'fetch',
    method: 'POST',
    url: 'http://localhost/',
    sent: data,
    body: { data },
  }));
  const tape = tapeOf([], { exchanges });
  tape.start.localStorage = stored;
  const nodes = [
    { name: 'html', children: shown.map((_, i) => i + 1) },
    ...shown.map((text) => ({ name: '#text', values: { text } })),
  ];
  const load = {
    contents: contentsOf(new History()),
    status: { url: tape.start.url, frameworks: [], notices: [] },
    secrets: { passwords: [], credentials: [], privateTexts },
    pictures: [{ root: 0, nodes, changes: [], assets: [] }],
    tape,
  };
  return maskLoads([load], options)[0].tape;
}

const masked = (body, options) => maskedTape([body], options).exchanges[0].body.data;
const maskedJson = (value, options) =>
  JSON.parse(masked(JSON.stringify(value), options).replace(/\[masked \d+\]/g, '[masked]'));

describe.each(Object.entries(WRITERS))('in %s', (format, write) => {
  test.each([
    ['a key', 'openaiKey', TOKEN, []],
    ["a value under the user's pattern", 'iban', 'Qx', ['iban']],
    ...(format === 'JSON pairs' ? [] : [['a passphrase', 'password', 'Quiet horse', []]]),
  ])('%s is masked, and the rest stays', (_, name, value, mask) => {
    const [{ sent, body }] = maskedTape([write(name, value)], { mask }).exchanges;
    for (const text of [sent, body.data]) {
      expect(text).toMatch(/masked/);
      expect(text).toContain('beside');
      expect(text).not.toMatch(/Q7x|Qx|Quiet|horse/);
    }
  });

  test('an ordinary value stays', () => expect(masked(write('city', TOKEN))).toBe(write('city', TOKEN)));
});

test.each(ADDRESSES.map((it) => it(TOKEN)))('%s loses its token and nothing else', (address) => {
  expect(decodeURIComponent(masked(address))).toBe(decodeURIComponent(address).replace(TOKEN, '[masked]'));
});

test.each([
  ['GitHub', `ghp_${'aB3x'.repeat(9)}`],
  ['npm', `npm_${'aB3x'.repeat(9)}`],
  ['SendGrid', `SG.${'aB3xy'.repeat(4)}ab.${'aB3x'.repeat(10)}abc`],
  ['Amazon', `AKIA${'Q7X2'.repeat(4)}`],
  ['Shopify', `shpat_${'a1b2'.repeat(8)}`],
  ['Stripe', `sk_live_${'aB3x'.repeat(6)}`],
  ['Google', `AIza${'aB3xy'.repeat(7)}`],
])('a key of %s is masked under any name', (_, key) => expect(masked(`use ${key} here`)).toBe('use [masked] here'));

test('names that give a secret away only with the one above them', () => {
  const body = {
    apiKeys: [{ key: 'k-one-2026' }],
    secrets: { mailer: TOKEN },
    smtp: { pass: 'hunter' },
    webhook: 'https://a.test/x/alerts',
  };
  expect(maskedJson(body)).toEqual({
    apiKeys: [{ key: '[masked]' }],
    secrets: { mailer: '[masked]' },
    smtp: { pass: '[masked]' },
    webhook: 'https://a.test/x/[masked]',
  });
});

test("all below a name that the user's patterns match is masked in XML and YAML", () => {
  const options = { mask: ['address'] };
  expect(masked('<address><town>Ely</town></address><town>Rye</town>', options)).toBe(
    '<address><town>[masked]</town></address><town>Rye</town>',
  );
  expect(masked('address:\n  town: Ely\ntown: Rye', options)).toBe('address:\n  town: [masked]\ntown: Rye');
});

test('prose under the name of a secret stays only if the page displayed it', () => {
  const texts = ['Too short', 'Mismatch', 'Use {min} characters', 'Welcome', 'correct horse battery'];
  const shown = ['Password: too short.', 'Mismatch', 'Use 8 characters', 'Welcome back'];
  const saved = maskedJson(
    texts.map((password) => ({ password })),
    { shown },
  );
  expect(saved.map(({ password }) => password)).toEqual([...texts.slice(0, 3), '[masked]', '[masked]']);
});

test('a key is masked though the page displayed it', () => {
  expect(maskedJson({ apiKey: TOKEN }, { shown: [TOKEN] })).toEqual({ apiKey: '[masked]' });
});

test('what private text was made from is masked, and a label that the page also showed outside is not', () => {
  const privateTexts = ['Ada Lovelace', '$7,741.50', 'DE89 3704 0044', 'Total', 'the rest of it'];
  const kept = { label: 'Total', word: 'rest', count: 774, other: 'Adam Smith' };
  const body = { first: 'Ada', greeting: 'Hi Ada Smith', cents: 774150, sum: 7741.5, account: 'DE8937040044', ...kept };
  expect(maskedJson(body, { privateTexts, shown: ['Total'] })).toEqual({
    first: '[masked]',
    greeting: 'Hi [masked] Smith',
    cents: '[masked]',
    sum: '[masked]',
    account: '[masked]',
    ...kept,
  });
});

test('a text that the user names is masked wherever it stands', () => {
  expect(masked('<p>Quince Lane 9</p> q=Quince%20Lane', { maskTexts: ['Quince Lane'] })).toBe(
    '<p>[masked] 9</p> q=[masked]',
  );
});

describe('for a rerun', () => {
  test('different secrets stay different, and the same stay the same', () => {
    const [one, two] = [`${TOKEN}a1b2c3d4`, `${TOKEN}e5f6g7h8`];
    const { exchanges, start } = maskedTape(
      [JSON.stringify({ apiKeys: [one, two], links: [`/use/${two}`], byKey: { [one]: 1 } })],
      {
        stored: [['chosen', JSON.stringify(two)]],
      },
    );
    const { apiKeys, links, byKey } = JSON.parse(exchanges[0].body.data);
    expect(new Set(apiKeys).size).toBe(2);
    expect(apiKeys.join()).not.toContain(TOKEN);
    expect([links, Object.keys(byKey), JSON.parse(start.localStorage[0][1])]).toEqual([
      [`/use/${apiKeys[1]}`],
      [apiKeys[0]],
      apiKeys[1],
    ]);
  });

  test('a number is a number again, a date a date, and a token decodes to what the file holds anyway', () => {
    const claims = { name: 'Zoë', exp: 1_900_000_000, roles: ['editor'], sid: 'unseen-claim' };
    const token = `${base64url({ alg: 'HS256' })}.${base64url(claims)}.s1gnature`;
    const options = { shown: ['Hello Zoë'], privateTexts: ['1815-12-10'] };
    const tape = maskedTape([JSON.stringify({ token, pin: 90817, born: '1815-12-10' })], options);
    expect(JSON.stringify(tape)).not.toMatch(/eyJ|s1gnature|unseen|90817|1815/);
    const given = JSON.parse(withStandIns(tape).exchanges[0].body.data);
    expect(JSON.parse(Buffer.from(given.token.split('.')[1], 'base64url').toString())).toEqual({
      ...claims,
      sid: '[masked]',
    });
    expect([typeof given.pin, new Date(given.born).getUTCFullYear()]).toEqual(['number', 2000]);
  });
});
