import { expect, test } from 'vitest';
import { patchBeneath, patchGetter, patchMembers, patchMethod } from './patch.ts';

const adding = (word) => (proceed, _, args) => `${word}(${proceed(args)})`;

test('a patched built-in still looks native, and one that is absent stays so', () => {
  const owner = { max: Math.max };
  patchMethod(owner, 'max', adding('ours'));
  patchMethod(owner, 'min', adding('ours'));
  expect([owner.max(1, 2), owner.max.name, owner.max.length, 'min' in owner]).toEqual(['ours(2)', 'max', 2, false]);
  expect(Function.prototype.toString.call(owner.max)).toContain('[native code]');
});

test('what is put beneath answers under every earlier patch, also through a reference that was kept', () => {
  const owner = { max: Math.max };
  patchMethod(owner, 'max', adding('first'));
  patchMethod(owner, 'max', adding('second'));
  const kept = owner.max;
  patchBeneath(owner, 'max', adding('beneath'));
  expect(kept(1, 2)).toBe('second(first(beneath(2)))');
});

test('members are put back, except under a patch that came later', () => {
  const owner = {
    max: Math.max,
    get size() {
      return 3;
    },
  };
  const restore = patchMembers(owner, 'max, get size, set size', adding('ours'));
  patchGetter(owner, 'size', (read) => `later(${String(read())})`);
  restore();
  expect([owner.max, owner.size]).toEqual([Math.max, 'later(ours(3))']);
});
