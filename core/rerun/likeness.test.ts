import { expect, test } from 'vitest';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { Capturer } from '../value/capture.ts';
import { formatPath } from '../value/diff.ts';
import { Likeness } from './likeness.ts';

const KNOWN = '11111111-2222-4333-8444-555555555555';
const [ID, OTHER_ID] = ['a3bb189e-8bf9-3888-9912-ace4e6543002', '0f8fad5b-d9cb-469f-a165-70867728950e'];
const tape = tapeOf([], {
  exchanges: [{ via: 'fetch', method: 'GET', url: 'http://localhost:1/', body: { data: `["${KNOWN}"]` } }],
});
const { clock } = tape.start;
const DAY = 86_400_000;

class Cart {
  items;
  constructor(items) {
    this.items = items;
  }
}
const service = (count) => Object.assign(new Cart(count), { onChange() {} });

function placeOfMismatch(recorded, now) {
  const capturer = new Capturer();
  const mismatch = new Likeness(tape, 'http://localhost:2/').mismatch(
    capturer.capture(recorded),
    capturer.capture(now),
    'state',
  );
  return mismatch && formatPath(mismatch.path);
}

test.each([
  ['a UUID', { id: ID }, { id: OTHER_ID }],
  ['a key made of one', { [ID]: 1 }, { [OTHER_ID]: 1 }],
  ["a router's key", { key: 'x8f2kq1z' }, { key: 'b71mm0ap' }],
  ["React's id", ':r1:-label', ':r7:-label'],
  ['a moment a little later', { at: clock, on: new Date(clock) }, { at: clock + 900, on: new Date(clock + 900) }],
  ["a server's present", new Date(clock).toISOString(), new Date().toISOString()],
  ['a measured time', { startTime: 1021.3 }, { startTime: 88.1 }],
  ["the app's address", 'http://localhost:1/cart', 'http://localhost:2/cart'],
  ['what was masked', { token: 'Bearer [masked]', pin: '[masked]' }, { token: 'Bearer abc', pin: 1234 }],
  ['the order of keys', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['functions and services', [function a() {}, service(1)], [function b() {}, service(2)]],
])('%s is no difference', (_, recorded, now) => expect(placeOfMismatch(recorded, now)).toBeUndefined());

test.each([
  ['a number', { a: [1, 2] }, { a: [1, 3] }, '.a[1]'],
  ['a length', { a: [1] }, { a: [1, 1] }, '.a'],
  ['a type', '1', 1, ''],
  ['an id from the server', { id: KNOWN }, { id: ID }, '.id'],
  ['a counted id', { id: 'task-12' }, { id: 'task-13' }, '.id'],
  ['another day', { due: new Date(clock) }, { due: new Date(clock + DAY) }, '.due'],
  ['a chosen time of day', { slot: '10:30' }, { slot: '11:30' }, '.slot'],
  ['a fraction', { price: 0.1 + 0.2 }, { price: 0.6 }, '.price'],
  ['the data of a class', new Cart([1]), new Cart([2]), '.items[0]'],
  ['the text around a mask', 'Bearer [masked]', 'Basic abc', ''],
])('%s is one', (_, recorded, now, place) => expect(placeOfMismatch(recorded, now)).toBe(place));

test('values that hold themselves are compared', () => {
  const loop = (n) => {
    const value = { self: undefined, n };
    return Object.assign(value, { self: value });
  };
  expect([placeOfMismatch(loop(1), loop(1)), placeOfMismatch(loop(1), loop(2))]).toEqual([undefined, '.n']);
});
