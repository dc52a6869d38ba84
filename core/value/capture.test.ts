import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from './limits.ts';
import { Capturer } from './capture.ts';
import { equalValues } from './equal.ts';
import { preview } from './preview.ts';
import { Placeholder, revive } from './revive.ts';
import { isSnapshot, itemsOf, propertyOf } from './snapshot.ts';

const capture = (raw) => new Capturer().capture(raw);
const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 'bottom');

function snapshotsIn(value, found = new Set()) {
  for (const queue = [value]; queue.length > 0;) {
    const next = queue.pop();
    if (!isSnapshot(next) || found.has(next)) continue;
    found.add(next);
    queue.push(...(next.items ?? []));
  }
  return found;
}

describe('a value is shown as what it is', () => {
  class Money {
    cents = 5;
  }
  test.each([
    [10n, '10n'],
    [-0, '-0'],
    [NaN, 'NaN'],
    [Symbol('tag'), 'Symbol(tag)'],
    [new Map([['a', 1]]), 'Map(1) {"a" => 1}'],
    [new Set([1]), 'Set(1) {1}'],
    [new Date(0), '1970-01-01T00:00:00.000Z'],
    [new Date(NaN), 'Invalid Date'],
    [/a\/b/gi, '/a\\/b/gi'],
    [Object.assign([], { 1: 'b' }), '[(empty), "b"]'],
    [Uint8Array.of(1, 2), 'Uint8Array(2) [1, 2]'],
    [new TypeError('bad'), 'TypeError: bad'],
    [new Money(), 'Money {cents: 5}'],
    [Promise.resolve(), 'Promise'],
    [function save() {}, 'ƒ save()'],
    [JSON.parse('{"__proto__":1}'), '{__proto__: 1}'],
  ])('%#', (raw, text) => expect(preview(capture(raw))).toBe(text));
});

describe('capturing runs nothing of the app', () => {
  test('no getter, on an object, an array or a function', () => {
    let calls = 0;
    const counting = { get: () => ++calls, enumerable: true };
    const raw = [
      Object.defineProperty({}, 'total', counting),
      Object.defineProperty([], 0, counting),
      Object.defineProperty(() => {}, 'name', counting),
    ];
    expect(preview(capture(raw))).toBe('[{total: (getter)}, [(getter)], ƒ ()]');
    expect(calls).toBe(0);
  });

  test("not a proxy's get, and an endless proxy ends in a cut", () => {
    const endless = () =>
      new Proxy(
        {},
        {
          get: () => expect.unreachable(),
          ownKeys: () => ['a', 'b'],
          getOwnPropertyDescriptor: () => ({ value: endless(), enumerable: true, configurable: true }),
        },
      );
    const capturer = new Capturer();
    expect(snapshotsIn(capturer.capture(endless())).size).toBe(LIMITS.valueObjects + 1);
    expect(capturer.cuts).toBeGreaterThan(0);
  });

  test('a revoked proxy is opaque', () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    expect(preview(capture({ proxy }))).toBe('{proxy: Proxy}');
  });
});

describe('size and depth', () => {
  test('5,000 levels are kept whole, and past the limit the cut is labelled', () => {
    const bottomOf = (value) => {
      while (value.inner) value = value.inner;
      return value;
    };
    expect(bottomOf(revive(capture(nested(5_000))))).toBe('bottom');
    expect(bottomOf(revive(capture(nested(LIMITS.valueDepth + 5))))).toEqual(new Placeholder('cut', 'nested too deep'));
  });

  test('100,000 items and a 10 MB string are kept whole', () => {
    const raw = { list: Array.from({ length: 100_000 }, (_, i) => i), text: 'x'.repeat(10_000_000) };
    expect(revive(capture(raw))).toEqual(raw);
  });

  test('changing one row of 10,000 makes a handful of snapshots', () => {
    const capturer = new Capturer();
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id }));
    const before = capturer.capture(rows);
    const after = capturer.capture(rows.with(7_777, { id: -1 }), before);
    const shared = snapshotsIn(before);
    // The array, two chunks and the row.
    expect([...snapshotsIn(after)].filter((snapshot) => !shared.has(snapshot))).toHaveLength(4);
    expect(preview(itemsOf(after)[7_777])).toBe('{id: -1}');
  });
});

test('a long array is right after any run of replacements, insertions and writes in place', () => {
  const edit = fc.tuple(fc.constantFrom('replace', 'replace', 'insert', 'in place'), fc.nat(1_099), fc.integer());
  fc.assert(
    fc.property(fc.array(edit, { minLength: 5 }), (edits) => {
      const capturer = new Capturer();
      let rows = Array.from({ length: 1_100 }, (_, id) => ({ id }));
      const recorded = [[capturer.capture(rows), [...rows]]];
      for (const [kind, index, id] of edits) {
        if (kind === 'in place') rows[index] = { id };
        rows = kind === 'insert' ? rows.toSpliced(index, 0, { id }) : rows.with(index, { id });
        recorded.push([capturer.capture(rows, recorded.at(-1)[0]), [...rows]]);
      }
      for (const [snapshot, then] of recorded) expect(JSON.stringify(revive(snapshot))).toBe(JSON.stringify(then));
    }),
    { seed: 19, numRuns: 25 },
  );
});

describe('an object changed in place', () => {
  test('keeps its old snapshot, gets a new one, and shares the rest', () => {
    const capturer = new Capturer();
    const cart = { items: [{ name: 'tea' }], owner: { name: 'Ada' } };
    const before = capturer.capture(cart);
    cart.items[0].name = 'coffee';
    capturer.known.recheck(100);
    const after = capturer.capture({ ...cart }, before);
    expect(revive(before).items).toEqual([{ name: 'tea' }]);
    expect(revive(after).items).toEqual([{ name: 'coffee' }]);
    expect(propertyOf(after, 'owner')).toBe(propertyOf(before, 'owner'));
  });

  test('is new all the way round a cycle, and then stays the same', () => {
    const capturer = new Capturer();
    const parent = { count: 0, child: {} };
    parent.child.parent = parent;
    const before = capturer.capture(parent);
    parent.count = 1;
    capturer.known.recheck(100);
    const after = capturer.capture(parent);
    expect(revive(after).child.parent.count).toBe(1);
    expect(equalValues(before, after)).toBe(false);
    capturer.known.recheck(100);
    expect(capturer.capture(parent)).toBe(after);
  });
});
