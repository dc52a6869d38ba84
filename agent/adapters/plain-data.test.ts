import { expect, test, vi } from 'vitest';
import { copyData, NOT_DATA, restoreData } from './plain-data.ts';

vi.stubGlobal('Node', class Node {});

class Draft {
  title = '';
}

test('what was changed in place goes back in the same objects', () => {
  const make = () => ({
    guests: ['Ada'],
    byId: new Map([[1, { seen: new Set(['a']) }]]),
    at: new Date(5),
    draft: new Draft(),
  });
  const data = make();
  const { guests } = data;
  const copy = copyData(data);
  guests.push('Grace');
  data.byId.get(1).seen.clear();
  data.at.setTime(9);
  data.draft.title = 'Later';
  Object.assign(data, { added: 1, guests: [] });
  expect(restoreData(copy)).toBe(data);
  expect(data).toEqual(make());
  expect(data.guests).toBe(guests);
});

test('a copy is kept for as long as it is equal', () => {
  const copy = copyData({ list: [1] });
  expect(copyData({ list: [1] }, copy)).toBe(copy);
  expect(copyData({ list: [2] }, copy)).toEqual({ list: [2] });
});

test('functions, built-in objects, getters, cycles and large values are not data', () => {
  const cycle = {};
  cycle.self = cycle;
  const getter = Object.defineProperty({}, 'it', { enumerable: true, get: () => expect.unreachable() });
  const values = [{ save() {} }, [new URL('http://a/')], getter, cycle, Array(301).fill(0)];
  expect(values.map((value) => copyData(value))).toEqual(values.map(() => NOT_DATA));
});
