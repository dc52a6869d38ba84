import { expect, test } from 'vitest';
import { sameDependencies } from './dependencies.ts';
import { trap } from './traps.ts';

test('a trap sees the first assignment, which then works as a plain one', () => {
  const [prototype, seen] = [{}, []];
  const remove = trap(prototype, 'state', { set: (_, value) => seen.push(value) });
  const heir = Object.create(prototype);
  heir.state = 1;
  heir.state = 2;
  expect([seen, Object.entries(heir), Object.keys(prototype), prototype.state]).toEqual([
    [1],
    [['state', 2]],
    [],
    undefined,
  ]);
  remove();
  expect('state' in prototype).toBe(false);
});

test('a trap on reading may supply the value', () => {
  const prototype = {};
  trap(prototype, 'state', { get: (target) => Object.defineProperty(target, 'state', { value: 7 }) });
  expect(Object.create(prototype).state).toBe(7);
});

test('dependencies are compared as the frameworks do, and none are never the same', () => {
  const pairs = [
    [[NaN], [NaN]],
    [[0], [-0]],
    [[1], [1, 2]],
    [undefined, undefined],
  ];
  expect(pairs.map(([a, b]) => sameDependencies(a, b))).toEqual([true, false, false, false]);
});
