import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { History } from '../history/history.ts';
import { revive } from '../value/revive.ts';
import { APP, fileOf, Script, textOf } from '../recording/fixtures/script.ts';
import { openRecording } from '../recording/open.ts';

const PASSWORD = 'Tr0ub4dor &"3/é';
const prefixesOf = (text) => Array.from({ length: text.length }, (_, i) => text.slice(0, i + 1));
const base64 = (text) => Buffer.from(text).toString('base64');

function stateAt(history: History, step = history.last) {
  return Object.fromEntries([...history.treeAt(step).cells.values()].map(({ name, value }) => [name, revive(value)]));
}

async function saved(script: Script, page) {
  const file = await fileOf(script.history, page);
  const recording = await openRecording(file);
  return { ...recording, text: textOf(file), state: stateAt(recording.history) };
}

function type(script: Script, password: string, write: (text: string) => void) {
  for (const text of prefixesOf(password)) {
    script.input('input', { name: 'Password', secret: true });
    write(text);
    script.commit();
  }
  return { passwords: prefixesOf(password) };
}

describe('a typed password', () => {
  test.each([
    ['alone', PASSWORD, '[masked]'],
    ['inside a sentence', `You typed ${PASSWORD}.`, 'You typed [masked].'],
    ['URL-encoded', `/go?q=${encodeURIComponent(PASSWORD)}&page=2`, '/go?q=[masked]&page=2'],
    ['form-encoded', new URLSearchParams({ q: PASSWORD, page: '2' }).toString(), 'q=[masked]&page=2'],
    ['JSON-escaped', JSON.stringify({ q: PASSWORD }), '{"q":"[masked]"}'],
    ['JSON-escaped twice', JSON.stringify(JSON.stringify([PASSWORD])), String.raw`"[\"[masked]\"]"`],
    ['in base64', base64(PASSWORD), '[masked]'],
    ['in Latin-1 base64', btoa(PASSWORD), '[masked]'],
    ['in lower case', PASSWORD.toLowerCase(), '[masked]'],
    ['in a long text', 'x '.repeat(2_000) + PASSWORD, `${'x '.repeat(2_000)}[masked]`],
  ])('is masked %s', async (_, text, expected) => {
    const { state } = await saved(new Script({ text }), { passwords: [PASSWORD] });
    expect(state.text).toBe(expected);
  });

  test.each(['a', 'al', 'ada'])('cannot be decoded from base64 after the user name %s', async (user) => {
    const { state } = await saved(new Script({ blob: base64(`${user}:${PASSWORD}`) }), { passwords: [PASSWORD] });
    const [left, right] = state.blob.split('[masked]');
    expect(`${user}:`.startsWith(Buffer.from(left, 'base64').toString())).toBe(true);
    expect(right).toBe('');
  });

  test('is in no key, name, label, site or address', async () => {
    const secret = 'hunter2-x9';
    const script = new Script({
      nested: [{ byKey: { [secret]: 1 }, map: new Map([[secret, new Set([secret])]]), error: new Error(secret) }],
      labelled: [Symbol(secret), new RegExp(secret)],
    });
    script.view(2, APP, `Hint(${secret})`, {
      elementKey: secret,
      pathPart: `0.${secret}`,
      props: script.capturer.capture({ secret }),
    });
    const site = { stack: `at http://localhost/?q=${secret}:1:1` };
    script.event('request', `GET /check/${secret}`, { site, status: secret, why: [{ kind: 'prop', name: secret }] });
    const { text } = await saved(script.commit(), { passwords: [secret], url: `http://localhost/#${secret}` });
    expect(text).not.toContain('hunter');
  });

  test('is masked as a number, a list of characters and a list of bytes', async () => {
    const script = new Script({
      pin: 481_516,
      digits: '481516'.split(''),
      bytes: new TextEncoder().encode('481516'),
      count: 4,
    });
    const { state } = await saved(script, { passwords: prefixesOf('481516') });
    expect(Object.values(state).map(String)).toEqual(['[masked]', '[masked]', '[masked]', '4']);
  });

  test('leaves no beginning behind, from the first keystroke on', async () => {
    const script = new Script({ form: {}, log: [], draft: '', encoded: '' });
    const page = type(script, 'hunter2!', (text) => {
      script.set('form', { user: 'ada', field: text });
      script.set('log', prefixesOf(text));
      script.set('draft', JSON.stringify({ p: text }));
      script.set('encoded', btoa(text));
    });
    const { history } = await saved(script, page);
    for (let step = 2; step <= history.last; step++) {
      expect(stateAt(history, step)).toMatchObject({
        form: { user: 'ada', field: '[masked]' },
        draft: '{"p":"[masked]"}',
        encoded: '[masked]',
      });
      expect(String(stateAt(history, step).log)).toMatch(/^(\[masked\],?)+$/);
    }
  });

  test('is masked where only its beginnings ever stand', async () => {
    const script = new Script({ problem: '' });
    const page = type(script, 'hunter2!', (text) =>
      script.set('problem', text.length < 6 ? `"${text}" is too short` : ''),
    );
    const { history } = await saved(script, page);
    expect([2, 6].map((step) => stateAt(history, step).problem)).toEqual(Array(2).fill('"[masked]" is too short'));
  });

  test("leaves alone the app's own words that it begins with", async () => {
    const script = new Script({ user: '', field: '', role: '', grades: ['a', 'b'], note: 'add a badminton lesson' });
    for (const text of prefixesOf('admin')) {
      script.set('user', text);
      script.commit();
    }
    const page = type(script, 'admin123', (text) => script.set('field', text));
    script.set('role', 'admin');
    const { state } = await saved(script.commit(), page);
    expect(state).toEqual({
      user: 'admin',
      field: '[masked]',
      role: 'admin',
      grades: ['a', 'b'],
      note: 'add a badminton lesson',
    });
  });

  test('does not rename the property `password`, even if it is that word', async () => {
    const script = new Script({ form: {} });
    const page = type(script, 'password', (password) => script.set('form', { password, p: 1 }));
    expect((await saved(script, page)).state.form).toMatchObject({ password: '[masked]' });
  });

  test('that is the word `password` is masked as a value, and not in labels and class names', async () => {
    const own = { name: 'password', hint: 'Show password', className: 'input-password' };
    const sent = ['password', '{"password":"password"}', 'a=1&q=password'];
    const { state } = await saved(new Script({ own, sent }), { passwords: ['password'] });
    expect(state).toEqual({ own, sent: ['[masked]', '{"password":"[masked]"}', 'a=1&q=[masked]'] });
  });

  test('that is short is masked as a word, and not inside other words', async () => {
    const { state } = await saved(new Script({ texts: ['cat', 'p=cat&x', 'category'] }), {
      passwords: prefixesOf('cat'),
    });
    expect(state.texts).toEqual(['[masked]', 'p=[masked]&x', 'category']);
  });

  test('that was corrected is masked in both spellings', async () => {
    const script = new Script({ first: 'say w1nter-rose', second: 'say w1nter-rise' });
    const { state } = await saved(script, { passwords: ['w1nter-rose', 'w1nter-rise'].flatMap(prefixesOf) });
    expect(state).toEqual({ first: 'say [masked]', second: 'say [masked]' });
  });

  test('in a regular expression or a typed array leaves a file that opens', async () => {
    const script = new Script({ pattern: /s3cr3t/, numbers: Int32Array.of(1, 481_516) });
    const { state } = await saved(script, { passwords: ['s3cr3t/', '481516'] });
    expect(String(state.pattern)).toBe('[masked]');
    expect(state.numbers).toHaveLength(2);
  });

  test('keeps keys distinct', async () => {
    const script = new Script({ cache: { hunter2: 1, 'hunter2!': 2 } });
    const { state } = await saved(script, { passwords: prefixesOf('hunter2!') });
    expect(state.cache).toEqual({ '[masked 1]': 1, '[masked 2]': 2 });
  });

  test('of any characters is gone from every form, whatever stands around it', async () => {
    const forms = [String, encodeURIComponent, (it) => JSON.stringify(it).slice(1, -1)];
    const password = fc.string({
      unit: fc.constantFrom(...Array.from('aB3 &%"\\é😀+/=?#')),
      minLength: 8,
      maxLength: 20,
    });
    const around = fc.string({ unit: fc.constantFrom(...Array.from('xyz-: ')), maxLength: 5 });
    await fc.assert(
      fc.asyncProperty(password, around, around, async (secret, before, after) => {
        const script = new Script({ texts: forms.map((form) => before + form(secret) + after) });
        const { state } = await saved(script, { passwords: [secret] });
        for (const text of state.texts) expect(text).toMatch(/^[xyz: -]*(\[masked\])+[xyz: -]*$/);
      }),
      { seed: 6, numRuns: 150 },
    );
  });
});

describe('credentials', () => {
  const TOKEN = 'eyJhbGciOi.J9c2VjcmV0.4f7a';

  test.each([
    ['an object', { Authorization: `Bearer ${TOKEN}`, Cookie: `theme=dark; sid=${TOKEN}`, Accept: 'text/csv' }],
    [
      'pairs',
      [
        ['authorization', TOKEN],
        ['accept', 'text/csv'],
      ],
    ],
    [
      'a map',
      new Map([
        ['X-Api-Key', TOKEN],
        ['accept', 'text/csv'],
      ]),
    ],
    ['an object with an unusual name', { 'Shop-Session': TOKEN, accept: 'text/csv' }],
    ['lines', `accept: text/csv\r\nset-cookie: sid=${TOKEN}; Path=/`],
    ['JSON', JSON.stringify({ authorization: TOKEN, accept: 'text/csv' })],
    [
      'a large object',
      { ...Object.fromEntries(Array.from({ length: 70 }, (_, i) => [`h${i}`, 'text/csv'])), cookie: TOKEN },
    ],
  ])('in headers given as %s are masked, and so is their copy in state', async (_, headers) => {
    const script = new Script({ session: { jwt: TOKEN } });
    script.event('request', 'GET /me', { detail: { headers } });
    const { text, state } = await saved(script.commit(), {});
    expect(text).not.toContain('J9c2VjcmV0');
    expect(text).toContain('text/csv');
    expect(state.session).toEqual({ jwt: '[masked]' });
  });

  test.each([
    ['https://ada:s3cret@example.test/a', 'https://ada:[masked]@example.test/a'],
    ['/a?page=2&access_token=abc&q=tea', '/a?page=2&access_token=[masked]&q=tea'],
    ['/a#id_token=abc', '/a#id_token=[masked]'],
    ['/a?X-Amz-Signature=abc&apiKey=d', '/a?X-Amz-Signature=[masked]&apiKey=[masked]'],
    ['/a?code=SAVE10&key=0123456789abcdef', '/a?code=SAVE10&key=[masked]'],
    ['/in?next=%2Fa%3Ftoken%3Dabc', '/in?next=%2Fa%3Ftoken%3D%5Bmasked%5D'],
    ['mail ada@example.test, a Basic question', 'mail ada@example.test, a Basic question'],
  ])('in %s give %s', async (url, expected) => {
    const recording = await saved(new Script({ url }), { url });
    expect([recording.state.url, recording.url]).toEqual([expected, expected]);
  });

  test('that only the page saw are masked, but a short one is not looked for', async () => {
    const script = new Script({ held: TOKEN, page: '1', scheme: 'Bearer' });
    const { state } = await saved(script, { credentials: [`Bearer ${TOKEN}`, '1'] });
    expect(state).toEqual({ held: '[masked]', page: '1', scheme: 'Bearer' });
  });
});

describe("the user's patterns", () => {
  test('mask properties, map entries, cells, parameters and stored JSON, and copies under other names', async () => {
    const address = { street: '12 Analytical Row' };
    const script = new Script({
      user: { name: 'Ada', homeAddress: address, cardNumber: 4_111_111_111, hasAddress: true },
      byName: new Map([['card_number', '5500-0000']]),
      ssn: '078-05-1120',
      link: '/find?ssn=219-09-9999',
      stored: '{"ssn":"457-55-5462","name":"Ada"}',
      copies: { shipTo: address, label: 'No. 078-05-1120' },
    });
    const { text, state } = await saved(script, { mask: ['ADDRESS', 'card*number', /^ssn$/] });
    for (const secret of ['Analytical', '4111111111', '5500', '078-05', '219-09', '457-55'])
      expect(text).not.toContain(secret);
    expect(state).toMatchObject({ user: { name: 'Ada', hasAddress: true }, stored: '{"ssn":"[masked]","name":"Ada"}' });
  });

  test('mask all that stands below a name in JSON text, in JSON within it too', async () => {
    const user = JSON.stringify({ address: { lines: ['Elm St'], at: [51.5] }, name: 'Ada' });
    const { state } = await saved(new Script({ stored: JSON.stringify({ user }) }), { mask: ['address'] });
    expect(JSON.parse(JSON.parse(state.stored).user)).toEqual({
      address: { lines: ['[masked]'], at: ['[masked]'] },
      name: 'Ada',
    });
  });

  test('that are blank mask nothing', async () => {
    expect((await saved(new Script({ name: 'Ada' }), { mask: ['', ' '] })).state).toEqual({ name: 'Ada' });
  });
});

test('masking leaves the history in memory as it was', async () => {
  const script = new Script({ form: { field: PASSWORD, authorization: 'abc' } });
  await fileOf(script.history, { passwords: [PASSWORD] });
  expect(stateAt(script.history)).toEqual({ form: { field: PASSWORD, authorization: 'abc' } });
});

test.each([
  '"',
  '\\"',
  'a://',
  'a=',
  'Bearer ',
  '%3D',
  '"a":"\\',
  'hunter',
  'cookie:',
  '?a=%253D',
  '<a ',
  '<a>',
  '<![CDATA[',
  'pass:"',
  'a:\n ',
  '/reset/a',
  'a,',
  'a.b-',
  'form-data; name=a',
])('300 kB of %s does not stall the masking', async (piece) => {
  const text = `@:=${piece.repeat(3e5 / piece.length)}`;
  const { state } = await saved(new Script({ text }), { passwords: prefixesOf('hunter2!') });
  expect(state.text.startsWith('@:=')).toBe(true);
});
