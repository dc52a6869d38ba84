import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { checksOf, specOf } from './fixtures/specs.ts';

const send = (script, cause, method, url, body) =>
  script.event('request', `${method} ${url}`, { tag: 'fetch', cause, duration: 0, detail: { method, url, body } });

test('a request is checked by its method, address and body, and a second write like it is counted', () => {
  const script = new Script();
  for (const _ of [1, 2]) {
    send(script, script.input('click', { name: 'Pay' }), 'POST', '/pay?cart=3', '{"vat":19.99}');
    script.commit();
  }
  const request = "{ method: 'POST', url: '/pay?cart=3', body: { vat: 19.99 } }";
  expect(checksOf(specOf(script))).toEqual([
    `await expect(strata).toHaveSent(${request});`,
    `await expect(strata).toHaveSent(${request}, { times: 2 });`,
  ]);
});

test('of typing only the last request is checked, and none that a timer sent', () => {
  const script = new Script();
  for (const value of ['t', 'te']) {
    send(script, script.input('input', { role: 'textbox', name: 'Find', value }), 'GET', `/find?q=${value}`);
    script.commit();
  }
  send(script, script.event('effect', 'interval', { tag: 'timer' }), 'POST', '/ping');
  expect(checksOf(specOf(script.commit()))).toEqual([
    "await expect(strata).toHaveSent({ method: 'GET', url: '/find?q=te' });",
  ]);
});
