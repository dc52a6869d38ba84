import fc from 'fast-check';
import { expect, test } from 'vitest';
import { copyInto, partOf, restore, propertiesAbove } from './copies.ts';

const newProperty = () => ({ children: [] });
/** As the bridge does when the runtime tells of a change. */
const changed = (raw) => propertiesAbove(partOf(raw), (part) => (part.copy = undefined));
const putBack = (copy) => restore(copy, undefined, () => undefined);

test('a new copy shares the parts that did not change, and the old one stays as it was', () => {
  const property = newProperty();
  const rows = [{ n: 1 }, { n: 2 }];
  const before = copyInto(property, rows);
  rows[1].n++;
  expect(changed(rows[1])).toEqual([property]);
  const after = copyInto(property, rows);
  expect([before, after]).toEqual([[{ n: 1 }, { n: 2 }], rows]);
  expect(after[0]).toBe(before[0]);
});

test('a removed item no longer belongs to the property, and a kept one forgets replaced arrays', () => {
  const property = newProperty();
  const [kept, removed] = [{}, { inner: {} }];
  copyInto(property, [kept, removed]);
  copyInto(property, [kept]);
  expect(changed(removed.inner)).toEqual([]);
  expect(partOf(kept).holders.size).toBe(1);
});

test('cycles, deep nesting, getters and a key named __proto__ are copied without harm', () => {
  let deep = JSON.parse('{"__proto__": 1}');
  const innermost = deep;
  for (let depth = 0; depth < 20_000; depth++) deep = { deep };
  innermost.top = deep;
  Object.defineProperty(innermost, 'trap', { enumerable: true, get: () => expect.unreachable() });
  const property = newProperty();
  const top = copyInto(property, deep);
  let copy = top;
  while (copy.deep) copy = copy.deep;
  expect(Object.keys(copy)).toEqual(['__proto__', 'top', 'trap']);
  expect(copy.top).toBe(top);

  delete innermost.top;
  changed(innermost);
  copyInto(property, deep);
  copyInto(property, null);
  expect(changed(innermost)).toEqual([]);
});

test('after any changes, any earlier copy can be put back into the same objects, in the same order', () => {
  const CHANGES = [
    (state, n) => (state.rows.push({ n }), state.rows),
    (state, n) => (state.rows.splice(n, 1), state.rows),
    (state) => state.rows.reverse(),
    (state, n) => Object.assign(state.rows[n] ?? state.named, { n }),
    (state, n) => state.byId.set(n, state.rows[0]),
    (state, n) => (state.byId.delete(n), state.byId),
    (state, n) => (state.tags.delete(n) ? state.tags : state.tags.add(n)),
    (state, n) => (delete state.named[`k${n}`], Object.assign(state.named, { [`k${(n + 1) % 3}`]: n })),
    (state) => Object.assign(state, { rows: state.rows.slice(1) }),
  ];
  const text = (state) => JSON.stringify([state.rows, [...state.byId], [...state.tags], state.named]);
  const changes = fc.array(fc.tuple(fc.constantFrom(...CHANGES), fc.nat(2)), { minLength: 1, maxLength: 20 });
  const property = fc.property(changes, fc.array(fc.nat()), (script, jumps) => {
    const property = newProperty();
    const state = { rows: [], byId: new Map(), tags: new Set(), named: {} };
    copyInto(property, state);
    const history = script.map(([change, n]) => {
      changed(change(state, n));
      return { copy: copyInto(property, state), text: text(state), first: state.rows[0] };
    });
    for (const moment of jumps.map((jump) => history[jump % history.length])) {
      expect(putBack(moment.copy)).toBe(state);
      expect([text(state), text(moment.copy)]).toEqual([moment.text, moment.text]);
      expect(state.rows[0]).toBe(moment.first);
      copyInto(property, state);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
