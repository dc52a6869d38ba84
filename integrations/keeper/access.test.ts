import { expect, test } from 'vitest';
import { callerOf } from './access.ts';

const host = 'localhost:5173';
const origin = `http://${host}`;
const authorization = 'Bearer abc';

test.each([
  ['program', '::1', { host, authorization }],
  ['page', '::ffff:127.0.0.1', { host, origin }],
  ['remote page', '192.0.2.7', { host, origin }],
  ['stranger', '192.0.2.7', { host, authorization }],
  ['stranger', '127.0.0.1', { host }],
  ['stranger', '127.0.0.1', { host, authorization: 'Bearer abd' }],
  ['stranger', '127.0.0.1', { host, origin: 'http://localhost:3000', authorization }],
  ['stranger', '127.0.0.1', { host, origin: 'null' }],
  ['stranger', '127.0.0.1', { host: 'rebound.test:5173', origin: 'http://rebound.test:5173' }],
])('a %s: from %s with %j', (caller, remoteAddress, headers) => {
  expect(callerOf({ headers, socket: { remoteAddress } }, 'abc')).toBe(caller);
});
