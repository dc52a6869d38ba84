import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SourceResolver } from '../source/resolver.ts';
import { PATIENCE_MS, SourceNames, TURN_MS } from './source-names.ts';

const FILES = ['quick', 'slow', 'late'];
const urlOf = (file) => `http://localhost/src/${file}.js`;

/** Each file makes one context that is named after it. The slow one is read only once `release` is called. */
function setUp() {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  const reader = {
    scripts: () => FILES.map(urlOf),
    async read(url) {
      const file = FILES.find((it) => urlOf(it) === url);
      if (file === 'slow') await held;
      return file ? `const ${file} =\ncreateContext();` : null;
    },
  };
  const [quick, slow, late] = FILES.map((file) => ({ stack: `Error\n    at f (${urlOf(file)}:2:1)` }));
  const shown = [[]];
  const names = new SourceNames(
    () => reader,
    () => shown.push([quick, slow, late].flatMap((it) => it.origin?.variable ?? [])),
  );
  return { names, quick, slow, late, release, shown };
}

const find = Reflect.get(SourceResolver.prototype, 'find');
let finds = 0;

async function untilFound(count) {
  do await new Promise(setImmediate);
  while (finds < count);
}

beforeEach(() => {
  finds = 0;
  vi.useFakeTimers({ toFake: ['setTimeout', 'setInterval', 'clearInterval'] });
  vi.spyOn(SourceResolver.prototype, 'find').mockImplementation(function (sites, onFound) {
    return find.call(this, sites, (...found) => (onFound(...found), finds++));
  });
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test('a search fills in its origins all at once, and before a later one that was quicker', async () => {
  const { names, quick, slow, late, release, shown } = setUp();
  const searches = [names.resolve([quick, slow]), names.resolve([late])];
  await untilFound(2);
  expect([quick.origin, late.origin]).toEqual([undefined, undefined]);
  release();
  await Promise.all(searches);
  expect(shown).toEqual([[], ['quick', 'slow'], ['quick', 'slow', 'late']]);
});

test('a file that does not come holds up the other names only for a while, and counts when it does', async () => {
  const { names, quick, slow, late, release, shown } = setUp();
  const searches = [names.resolve([quick, slow]), names.resolve([late])];
  await untilFound(2);
  await vi.advanceTimersByTimeAsync(TURN_MS);
  expect(shown.at(-1)).toEqual(['late']);
  await vi.advanceTimersByTimeAsync(PATIENCE_MS);
  expect(shown.at(-1)).toEqual(['quick', 'late']);
  release();
  await Promise.all(searches);
  expect(shown.at(-1)).toEqual(['quick', 'slow', 'late']);
});
