import { expect, test } from 'vitest';
import { Capturer } from '../value/capture.ts';
import { formatPath } from '../value/diff.ts';
import { mismatchesOf } from './compare-values.ts';
import { TextRule } from './text-rule.ts';

const [ID, OTHER_ID] = ['a3bb189e-8bf9-3888-9912-ace4e6543002', '0f8fad5b-d9cb-469f-a165-70867728950e'];

class Cart {
  items;
  constructor(items) {
    this.items = items;
  }
}
const service = (count) => Object.assign(new Cart(count), { onChange() {} });

function placesOf(recorded, now) {
  const capturer = new Capturer();
  const rule = new TextRule('http://localhost:1/', 'http://localhost:2/');
  rule.frameworkIds.add(':r1:');
  return mismatchesOf(capturer.capture(recorded), capturer.capture(now), rule).map(({ path }) => formatPath(path));
}

test.each([
  ['an id that useId gave', ':r1:-label', ':r7:-label'],
  ["a blob's address", `blob:http://localhost:1/${ID}`, `blob:http://localhost:2/${OTHER_ID}`],
  ["the app's address", 'http://localhost:1/cart', 'http://localhost:2/cart'],
  ['what was masked', { token: 'Bearer [masked]', pin: '[masked]' }, { token: 'Bearer abc', pin: 1234 }],
  ['the order of keys', { a: 1, b: 2 }, { b: 2, a: 1 }],
  ['the order of a sum', 0.1 + 0.2 + 0.3, 0.3 + 0.2 + 0.1],
  ['functions and services', [function a() {}, service(1)], [function b() {}, service(2)]],
])('%s is no difference', (_, recorded, now) => expect(placesOf(recorded, now)).toEqual([]));

test.each([
  ['each number', { a: [1, 2], b: 0 }, { a: [1, 3], b: 1 }, ['.a[1]', '.b']],
  ['a length', { a: [1] }, { a: [1, 1] }, ['.a']],
  ['a type', '1', 1, ['']],
  ['an id', { id: ID }, { id: OTHER_ID }, ['.id']],
  ['a moment', { at: 1.7e12, on: new Date(5) }, { at: 1.7e12 + 1, on: new Date(6) }, ['.at', '.on']],
  ['a duration', { elapsed: 10.5 }, { elapsed: 11.5 }, ['.elapsed']],
  ['a key, and what stands under it', { a: { n: 1 } }, { b: { n: 2 } }, ['.a.key', '.a.n']],
  ['a key too many', { a: 1 }, { a: 1, b: 2 }, ['.b']],
  ['the data of a class', new Cart([1]), new Cart([2]), ['.items[0]']],
  ['the text around a mask', 'Bearer [masked]', 'Basic abc', ['']],
])('%s is one', (_, recorded, now, places) => expect(placesOf(recorded, now)).toEqual(places));

test('values that hold themselves are compared', () => {
  const loop = (n) => {
    const value = { self: undefined, n };
    return Object.assign(value, { self: value });
  };
  expect([placesOf(loop(1), loop(1)), placesOf(loop(1), loop(2))]).toEqual([[], ['.n']]);
});
