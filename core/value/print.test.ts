import { expect, test } from 'vitest';
import { capture } from '../filter/fixtures/shop.ts';
import { printJson, printLiteral, toJson } from './print.ts';

const cycle = { name: 'a' };
cycle.self = cycle;

test('offers no literal for what would not read back the same', () => {
  const values = [{ save() {} }, cycle, new (class Cart {})(), Array.from({ length: 20_000 }, () => 1), new Date(NaN)];
  expect(values.map((value) => printLiteral(capture(value)))).toEqual(values.map(() => undefined));
});

test('labels what JSON cannot hold', () => {
  const value = { big: 1n, nan: NaN, save() {}, map: new Map([['a', 1]]), set: new Set([2]), at: new Date(0), cycle };
  expect(JSON.parse(printJson(capture(value)))).toEqual({
    big: '1',
    nan: 'NaN',
    save: 'ƒ save()',
    map: [['a', 1]],
    set: [2],
    at: '1970-01-01T00:00:00.000Z',
    cycle: { name: 'a', self: '(circular)' },
  });
});

test('labels the cut in a very deep value', () => {
  let deep = [];
  for (let i = 0; i < 5000; i++) deep = [deep];
  expect(printJson(capture(deep))).toContain('(cut: nested too deep)');
});

test('refuses a value whose shared parts multiply', () => {
  let doubling = [1];
  for (let i = 0; i < 60; i++) doubling = [doubling, doubling];
  expect(() => printJson(capture(doubling))).toThrow('too large to copy');
});

test('as data, such a value has each object once, at its place nearest to the top', () => {
  const people = Array.from({ length: 11 }, (_, id) => ({ id }));
  for (const person of people) person.colleagues = people.filter((it) => it !== person);
  expect(toJson(capture(people))).toEqual(
    people.map(({ id }) => ({ id, colleagues: Array(10).fill('(cut: repeated)') })),
  );
  const shared = { id: 1 };
  expect(toJson(capture([shared, shared]))).toEqual([shared, shared]);
});

test('as data, a value with over a million items keeps its start', () => {
  const part = () => Array(600_000).fill(0);
  const { first, second } = toJson(capture({ first: part(), second: part() }));
  expect([first.length, second]).toEqual([600_000, '(cut: too large)']);
});
