// @vitest-environment happy-dom
import { expect, test } from 'vitest';
import { Secrets } from './secrets.ts';

test('a typed password is masked as JSON, a form and a URL write it, and its beginnings are listed', () => {
  const secrets = new Secrets();
  for (const text of ['a', 'a "b', 'a "b&c']) secrets.addPassword(text);
  const bodies = [
    JSON.stringify({ it: 'a "b&c' }),
    String(new URLSearchParams({ it: 'a "b&c' })),
    encodeURIComponent('a "b&c'),
    'a word',
  ];
  expect(bodies.map((it) => secrets.mask(it))).toEqual(['{"it":"•••"}', 'it=•••', '•••', 'a word']);
  expect(secrets.list().passwords).toEqual(['a', 'a "b', 'a "b&c']);
});

test('a credential is known by its name, and noted without its scheme or its name', () => {
  const secrets = new Secrets();
  const headers = [
    ['Authorization', 'Bearer abcd1234'],
    ['Cookie', 'sid=efgh5678; theme=dark'],
    ['cookie-consent', 'yes'],
    ['Accept', 'text/html'],
  ];
  expect(headers.map(([name, value]) => secrets.maskNamed(name, value))).toEqual(['•••', '•••', 'yes', 'text/html']);
  expect(secrets.list().credentials).toEqual(expect.arrayContaining(['abcd1234', 'efgh5678']));
});

test.each([
  [`${location.origin}/a?q=1&access_token=abcd#x`, '/a?q=1&access_token=•••#x'],
  ['https://ada:secret@shop.example/a', 'https://shop.example/a'],
  ['data:text/plain,hello', 'data:…'],
])('%s is shown as %s', (address, shown) => expect(new Secrets().maskUrl(address)).toBe(shown));

test('a stream of signed addresses cannot push a password out', () => {
  const secrets = new Secrets();
  secrets.addPassword('hunter22');
  for (let i = 0; i < 3_000; i++) secrets.addCredential(`signature-${i}`);
  expect([secrets.list().passwords, secrets.list().credentials.length]).toEqual([['hunter22'], 2_000]);
});
