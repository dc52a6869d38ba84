import { expect, test } from 'vitest';
import { OutputComparer } from './same-output.ts';

const outputs = new OutputComparer((it) => 'type' in it && 'props' in it);
const element = (type, props = {}, key?) => ({ type, props, key });

function looped() {
  const data = { self: {} };
  return (data.self = data);
}

test.each([
  ['new handlers', () => ({ onClick: () => {} }), true],
  ['equal data', () => ({ style: { order: 1, list: [NaN] } }), true],
  ['equal elements in a long list', () => ({ children: Array.from({ length: 999 }, () => element('li')) }), true],
  ['a new function inside data', () => ({ value: { save() {} } }), false],
  ['instances, which may hold anything', () => ({ when: new Map() }), false],
  ['data with a loop', () => ({ data: looped() }), false],
])('%s', (_, make, isSame) => {
  expect(outputs.sameProps(make(), make())).toBe(isSame);
});

test.each([
  [{ a: undefined }, { b: undefined }],
  [{ a: [] }, { a: {} }],
  [{ children: element('li', {}, 1) }, { children: element('li', {}, 2) }],
  [{ icon: element('i') }, { icon: element('b') }],
  ['text', 'other text'],
])('%j differs from %j', (a, b) => {
  expect([outputs.sameProps(a, b), outputs.sameProps(b, a)]).toEqual([false, false]);
});

test('no getter runs', () => {
  let reads = 0;
  const make = () => ({ data: Object.defineProperty({}, 'total', { enumerable: true, get: () => ++reads }) });
  expect(outputs.sameProps(make(), make())).toBe(false);
  expect(reads).toBe(0);
});
