import { expect, test } from 'vitest';
import { compareEnvironments, freezeEnvironment } from './compare.ts';
import { capture, INNER_BADGE, OUTER_BADGE, SCHEME, shopHistory, step, USER } from '../filter/fixtures/shop.ts';

test('two views differ only in the keys that have other values', () => {
  const { head } = shopHistory();
  expect(compareEnvironments(freezeEnvironment(head, OUTER_BADGE), freezeEnvironment(head, INNER_BADGE))).toEqual([
    {
      key: SCHEME,
      left: { value: 'dark', source: 'provider', providedBy: 'App' },
      right: { value: 'light', source: 'provider', providedBy: 'Cart' },
    },
  ]);
});

test('between two steps, an equal value or a new unset key is no difference', () => {
  const history = shopHistory();
  const provider = { ...history.findView(4), provides: [{ key: USER, value: capture({ role: 'admin' }) }] };
  history.append(step(4, { views: [provider], keys: [{ id: 9, kind: 'context', name: 'Late', value: 0 }] }));
  const [early, late] = [1, 4].map((number) => freezeEnvironment(history.treeAt(number), INNER_BADGE));
  expect(compareEnvironments(early, late).map(({ left, right }) => [left.value, right.value])).toEqual([
    ['sepia', 'light'],
  ]);
});
