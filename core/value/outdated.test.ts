import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Capturer } from './capture.ts';
import { equalValues } from './equal.ts';
import { forgetOutdated } from './outdated.ts';
import { revive } from './revive.ts';

const search = (capturer, ...roots) => Array.from(forgetOutdated(capturer, roots));

test('after a search, a capture is true for any graph and any changes in place', () => {
  const link = fc.tuple(fc.nat(19), fc.nat(19));
  const change = fc.tuple(fc.constantFrom('count', 'push', 'pop', 'map', 'capture'), link);
  fc.assert(
    fc.property(fc.array(link, { minLength: 15 }), fc.array(change), (links, changes) => {
      const nodes = Array.from({ length: 20 }, () => ({ count: 0, next: [], byName: new Map() }));
      for (const [from, to] of links) nodes[from].next.push(nodes[to]);
      const capturer = new Capturer();
      const before = capturer.capture(nodes[0]);
      for (const [kind, [from, to]] of changes) {
        if (kind === 'count') nodes[from].count++;
        else if (kind === 'push') nodes[from].next.push(nodes[to]);
        else if (kind === 'pop') nodes[from].next.pop();
        else if (kind === 'map') nodes[from].byName.set('it', nodes[to]);
        else {
          capturer.known.recheck(to);
          capturer.capture(nodes[from]);
        }
      }
      capturer.known.recheck(0);
      search(capturer, nodes[0]);
      const after = capturer.capture(nodes[0], before);
      expect(equalValues(after, new Capturer().capture(nodes[0]))).toBe(true);
      search(capturer, nodes[0]);
      expect(capturer.capture(nodes[0], after)).toBe(after);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('a change is found 5,000 levels down', () => {
  const bottom = { count: 0 };
  let top = bottom;
  for (let i = 0; i < 5_000; i++) top = { inner: top };
  const capturer = new Capturer();
  const before = capturer.capture(top);
  bottom.count++;
  search(capturer, top);
  expect(equalValues(capturer.capture(top, before), before)).toBe(false);
});

test('a row is found in a long array that was captured as a patch', () => {
  const rows = Array.from({ length: 1_000 }, () => ({ qty: 1 }));
  const capturer = new Capturer();
  const next = rows.with(0, { qty: 2 });
  const before = capturer.capture(next, capturer.capture(rows));
  rows[900].qty++;
  search(capturer, next);
  expect(revive(capturer.capture(next, before))).toEqual(next);
  expect(revive(before)[900]).toEqual({ qty: 1 });
});
