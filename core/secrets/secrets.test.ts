import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { revive } from '../value/revive.ts';
import { contentsOf } from '../recording/contents.ts';
import { APP, fileOf, Script, textOf } from '../recording/fixtures/script.ts';
import { ADDRESSES, WRITERS } from './fixtures/writers.ts';
import { startMasking } from './mask.ts';
import { openRecording } from '../recording/open.ts';

const base64url = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
const jwtOf = (subject) => `${base64url({ alg: 'HS256' })}.${base64url({ sub: subject })}.${subject}`;
const prefixesOf = (text) => Array.from({ length: text.length }, (_, i) => text.slice(0, i + 1));
const NO_SECRETS = { passwords: [], credentials: [] };

function masked(script: Script, options = {}) {
  const load = { contents: contentsOf(script.history), url: '', ...options };
  const [masking] = startMasking([load], { secrets: NO_SECRETS, patterns: [], ...options });
  return { ...masking, steps: [...masking.steps] };
}

async function saved(value, page = {}) {
  const { history } = await openRecording(await fileOf(new Script({ value }).history, page));
  return revive(history.head.cells.get(1).value);
}

describe('by its name or shape', () => {
  test.each([
    [{ user: { session: { refresh_token: 'r-8f3k' } } }, { user: { session: { refresh_token: '[masked]' } } }],
    [{ tokens: { access: 'a81kd0z7', kind: 'Bearer' } }, { tokens: { access: '[masked]', kind: 'Bearer' } }],
    [{ accessToken: { value: 'opaque', ttl: 60 } }, { accessToken: { value: '[masked]', ttl: 60 } }],
    [
      { token: 'the-opaque-one', copy: 'is the-opaque-one' },
      { token: '[masked]', copy: 'is [masked]' },
    ],
    [
      { password: 'Sunflowerz', copy: 'try Sunflowerz', user: { pass: 'admin', role: 'admin' } },
      { password: '[masked]', copy: 'try [masked]', user: { pass: '[masked]', role: 'admin' } },
    ],
    [{ card: { number: '4000123412341234', cvc: '737' } }, { card: { number: '[masked]', cvc: '[masked]' } }],
    [
      { otp: '481516', note: 'paid with 4242 4242 4242 4242' },
      { otp: '[masked]', note: 'paid with [masked]' },
    ],
    [`see ${jwtOf('ada')}, or q=%22${jwtOf('bob')}`, 'see [masked], or q=%22[masked]'],
    [
      { [jwtOf('ada')]: 1, [jwtOf('bob')]: 2 },
      { '[masked 1]': 1, '[masked 2]': 2 },
    ],
    [String.raw`{"auth":"{\"idToken\":\"k9\",\"n\":1}"}`, String.raw`{"auth":"{\"idToken\":\"[masked]\",\"n\":1}"}`],
    ['said "hi: {"a": 1, "api_key": "cut-in-the-mi', 'said "hi: {"a": 1, "api_key": "[masked]'],
    [`base64-${base64url({ access_token: 'k9' })}`, 'base64-[masked]'],
    ['card_number=4000+1234+1234+1234&qty=2', 'card_number=[masked]&qty=2'],
  ])('%j is saved as %j', async (value, expected) => {
    expect(await saved(value)).toEqual(expected);
  });

  test('ordinary state with such names stays', async () => {
    const ordinary = {
      theme: { token: { colorPrimary: '#1677ff', fontFamily: 'Inter, sans-serif' }, colorToken: 'blue-500' },
      swap: [{ token: 'ETH' }, { token: 'colors.blue.500' }, { token: 'identifier' }],
      lexer: { tokens: ['const', 'answer42', '='], maxTokens: 4096 },
      page: { nextPageToken: 'CiAKGjBpNDd2Nmp2', token_type: 'Bearer', tokenExpiresAt: '2026-01-01T10:00:00Z' },
      init: { credentials: 'same-origin', session: 'Morning yoga', secret: false, author: 'ada-lovelace-1815' },
      form: { fields: ['password', 'email'], password: '', showPassword: 'yes', passwordStrength: 'fair' },
      errors: { password: 'too short', cardNumber: 'Invalid card number', otp: 'Enter 6 digits' },
      strings: { password: 'Password', apiKey: 'API key', forgotPassword: '/forgot' },
      order: { id: '4242424242424242', code: 'SAVE10', zipCode: '94107', pin: 'left', card: '12', number: '100234' },
      table: { key: '0b9f6c1e-8d1a-4f0e-9a57-3c2d1e0f9b8a', rowKey: 'a81kd0z7x91mq3', titleKey: 'orders.list.heading' },
      keys: { publicKey: 'pk9Xq2Lm7Zr4Tb1Wn8', featureKey: 'dark-mode-v2', boardingPass: 'LH400', pass: 2 },
      apiKeys: [{ id: 'k81kd0z7x91mq3', name: 'For the build server', createdAt: '2026-01-01T10:00:00Z' }],
      links: ['/reset-password/check-your-email', '/orders/a81kd0z7x91mq3', '/src/hooks/useI18nProvider/index.ts:3:1'],
      query: 'mutation In($password: String!) {\n  login(\n    password: $password\n  ) {\n    token\n  }\n}',
      source: 'send({\n  password: form.password,\n  token: readToken()\n})',
      stack: 'at http://localhost/reset-password:120:15',
      markup: '<label for="password">Password</label><input type="password" name="password"><code>a1b2c3</code>',
      ids: ['1234 5678 9012 3456', 'keyJournal.entries.today', '0b9f6c1e-8d1a-4f0e-9a57-3c2d1e0f9b8a'],
    };
    expect(await saved(ordinary)).toEqual(ordinary);
    expect(await saved(JSON.stringify(ordinary, null, 1))).toBe(JSON.stringify(ordinary, null, 1));
  });
});

describe('typed digits', () => {
  test('of a card are masked however they are grouped, and its last four stay', async () => {
    const texts = ['4000123412349876', '4000-1234-1234-9876', 'ends in 9876'];
    const passwords = prefixesOf('4000 1234 1234 9876');
    expect(await saved(texts, { passwords })).toEqual(['[masked]', '[masked]', 'ends in 9876']);
  });

  test('of a short code leave prices, lines and counts alone', async () => {
    const texts = { said: 'code 123', price: '$123.50', line: 'app.js:123:7', count: 123, month: '12' };
    expect(await saved(texts, { passwords: prefixesOf('123') })).toEqual({ ...texts, said: 'code [masked]' });
  });

  test('are masked in boxes that hold one each, but not on a keypad', async () => {
    const script = new Script({ slots: [], keypad: ['1', '4', '8', '0'].map((label) => ({ label })) });
    for (const text of prefixesOf('4814')) {
      script.input('input', { name: 'Code', secret: true });
      script.set(
        'slots',
        Array.from(text, (char) => ({ char })),
      );
      script.commit();
    }
    const { history } = await openRecording(await fileOf(script.history, { passwords: prefixesOf('4814') }));
    const [slots, keypad] = [1, 2].map((id) => revive(history.treeAt(3).cells.get(id).value));
    expect(slots).toEqual([{ char: '[masked]' }, { char: '[masked]' }]);
    expect(keypad.map(({ label }) => label).join('')).toBe('1480');
  });

  test('are taken out of the inputs from before the field was known to be secret', () => {
    const script = new Script();
    script.input('keydown', { name: 'Number', key: '4' }, { name: 'keydown 4' });
    script.input('input', { name: 'Number', value: '4' });
    script.input('input', { name: 'Quantity', value: '4' });
    script.input('input', { name: 'Number', secret: true });
    const events = masked(script.commit()).steps.at(-1).events;
    expect(events.map(({ detail }) => revive(detail)).map(({ key, value }) => key ?? value)).toEqual([
      undefined,
      undefined,
      '4',
      undefined,
    ]);
    expect(events[0].name).toBe('keydown');
  });
});

test('further texts are masked with all that was found, in them and in the history', () => {
  const script = new Script({ user: { accessToken: 'in-the-state-1' }, held: jwtOf('ada') });
  script.input('input', { name: 'Password', secret: true });
  const further = [
    ...prefixesOf('hunter2!').map((text) => ({ text, holder: 'echo', step: 2 })),
    { text: 'h', holder: 'heading', step: 2 },
    { text: 'in-the-page-2', holder: 'div', name: 'data-api-key', step: 2 },
  ];
  const secrets = { passwords: prefixesOf('hunter2!'), credentials: [] };
  const result = masked(script.commit(), {
    secrets,
    further: further.map((where) => ({ text: where.text, where })),
    patterns: ['user'],
  });
  expect(result.maskText('in-the-state-1, in-the-page-2, hunter2!')).toBe('[masked], [masked], [masked]');
  expect(result.maskText(jwtOf('bob'))).toBe('[masked]');
  expect([further[0], further[8]].map((it) => result.maskText(it.text, it))).toEqual(['[masked]', 'h']);
  expect(result.summary()).toEqual({
    fields: ['Password'],
    credentials: ['data-api-key', 'a JSON Web Token'],
    matched: ['user'],
    privateTexts: 0,
  });
});

test('secrets planted in random places are nowhere in the file, and what stands beside them is', async () => {
  const random = (characters, length) =>
    fc.string({ unit: fc.constantFrom(...Array.from(characters)), minLength: length, maxLength: length });
  const opaque = random('ABCDEFGHJKabcdefghjk23456789', 14).map((it) => `Q7${it}`);
  const names = [
    'access_token',
    'refreshToken',
    'ID_TOKEN',
    'token',
    'apiKey',
    'client_secret',
    'password',
    'jwt',
    'openaiKey',
    'serviceRoleKey',
    'pass',
  ];
  const written = fc.tuple(opaque, fc.constantFrom(...names), fc.constantFrom(...Object.values(WRITERS)));
  const word = random('bcdfghjk', 9).map((it) => `Z${it}`);
  // `mark` must not be in the file. `known` is how the saver can tell that it is a secret.
  const secret = fc.oneof(
    fc.tuple(opaque, fc.constantFrom(...names)).map(([mark, name]) => ({ mark, text: mark, known: { [name]: mark } })),
    { weight: 4, arbitrary: written.map(([mark, name, write]) => ({ mark, text: mark, known: write(name, mark) })) },
    fc.tuple(opaque, fc.constantFrom(...ADDRESSES)).map(([mark, at]) => ({ mark, text: mark, known: at(mark) })),
    fc
      .tuple(word, fc.constantFrom('', ' horse battery'))
      .map(([mark, rest]) => ({ mark, text: mark + rest, known: { password: mark + rest } })),
    opaque.map((mark) => ({ mark, text: `glpat-${mark}x7Kq` })),
    word.map((mark) => ({
      mark,
      text: `${mark} Lane 9`,
      shown: `Lives at ${mark} Lane 9`,
      known: { street: `${mark} Lane 9` },
    })),
    opaque.map((mark) => ({ mark, text: jwtOf(mark) })),
    opaque.map((mark) => ({ mark, text: `${mark} &"é`, typed: `${mark} &"é` })),
    opaque.map((mark) => ({ mark, text: mark, header: `Bearer ${mark}` })),
    random('123456789', 6).map((mark) => ({ mark, text: mark, typed: mark })),
    random('123456789', 15).map((it) => ({
      mark: `4${it}`,
      text: `4${it}`,
      typed: `4${it}`.replace(/.{4}(?=.)/g, '$& '),
    })),
  );
  const textual = [
    (it) => [0, it, 'beside'],
    (it) => ({ data: it, other: 'beside' }),
    (it) => ({ ...Object.fromEntries(Array.from({ length: 40 }, (_, i) => [`k${i}`, 'beside'])), last: it }),
    (it) => JSON.stringify({ inner: it, other: 'beside' }),
  ];
  const outermost = [
    (it) => it,
    (it) => new Map([['entry', it]]),
    (it) => new Set([it]),
    (it) => new Error(`failed: ${JSON.stringify(it)}`),
    (it) => `/go?state=${encodeURIComponent(JSON.stringify(it))}`,
    (it) => `${'long '.repeat(500)}${JSON.stringify(it)}`,
    (it) => ({ [JSON.stringify(it)]: 1 }),
  ];
  const places = [
    (script, it) => script.set('state', it),
    (script, it, id) => script.view(id, APP, 'Child', { props: script.capturer.capture({ it }) }),
    (script, it, id) => script.view(id, APP, 'Row', { key: typeof it === 'string' ? it : undefined }),
    (script, it) => script.event('request', 'POST /', { detail: { body: it } }),
    (script, it) => script.event('error', typeof it === 'string' ? it : 'error', { detail: it }),
  ];
  const spot = fc.record({
    wrappers: fc.array(fc.constantFrom(...textual), { maxLength: 3 }),
    last: fc.constantFrom(...outermost),
    place: fc.constantFrom(...places),
  });
  const planting = fc.record({ secret, spots: fc.array(spot, { minLength: 1, maxLength: 3 }) });
  await fc.assert(
    fc.asyncProperty(fc.array(planting, { minLength: 1, maxLength: 3 }), async (plantings) => {
      const script = new Script({ state: 0, ordinary: 'ordinary text 42' });
      let id = APP;
      for (const {
        secret: { text, known },
        spots,
      } of plantings) {
        for (const [i, { wrappers, last, place }] of spots.entries()) {
          const wrapped = last(wrappers.reduce((it, wrap) => wrap(it), i === 0 && known ? known : text));
          if (i === 0) script.set('state', wrapped);
          place(script, wrapped, ++id);
          script.commit();
        }
      }
      const secrets = plantings.map((it) => it.secret);
      const passwords = secrets.flatMap(({ typed = '' }) => prefixesOf(typed));
      const file = await fileOf(script.history, {
        passwords,
        privateTexts: secrets.flatMap(({ shown }) => shown ?? []),
        credentials: secrets.flatMap(({ header }) => header ?? []),
      });
      const text = textOf(file);
      expect(secrets.filter(({ mark }) => text.includes(mark))).toEqual([]);
      expect(text).toContain('ordinary text 42');
      if (plantings.some(({ spots }) => spots[0].wrappers.length > 0)) expect(text).toContain('beside');
      await openRecording(file);
    }),
    { seed: 15, numRuns: 200 },
  );
});
