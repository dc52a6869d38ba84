import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { entryAt } from '../environment/environment.ts';
import { eventName, nameOf } from '../history/names.ts';
import { findViews } from '../query/find-view.ts';
import { revive } from '../value/revive.ts';
import { openRecording } from './open.ts';

// A user of the demo adds a fern to the cart and signs in as staff. Never replace this file: users have ones like it.
const { history, ...about } = await openRecording(
  await readFile(new URL('fixtures/version-1.strata', import.meta.url)),
);

const viewAt = (step, name) => findViews(history.treeAt(step), [{ name }])[0];
const eventNamed = (kind, name) => history.events().find((it) => it.kind === kind && eventName(history, it) === name);

test('a version 1 file says where it was made', () => {
  expect(about).toMatchObject({
    url: expect.stringMatching(/#\/account$/),
    frameworks: [{ name: 'Preact', version: '11.3.0' }],
  });
});

test('a version 1 file has the tree and the environment of each step', () => {
  const added = eventNamed('action', 'Cart.add').step;
  const roleAt = (step) => {
    const tree = history.treeAt(step);
    const role = [...tree.keys.values()].find((key) => nameOf(key) === 'Role');
    return entryAt(tree, viewAt(step, 'Header').id, role.id).value;
  };
  expect([added, history.last].map(roleAt)).toEqual(['guest', 'staff']);
  expect([added, history.last].map((step) => viewAt(step, 'Profile') !== undefined)).toEqual([false, true]);
});

test('a version 1 file has values, names from source maps, causes and outcomes', () => {
  const { before, after, cause } = eventNamed('mutation', 'Cart.items');
  expect(revive(before)).toEqual(new Map());
  expect(revive(after).get(1)).toMatchObject({ product: { name: 'Boston fern' }, quantity: 1 });
  expect(history.event(history.event(cause).cause)).toMatchObject({ kind: 'input', name: 'click "Add Boston fern"' });
  const typed = eventNamed('mutation', 'form');
  expect(history.findCell(typed.cell).site.origin.url).toMatch(/account-screen\.tsx$/);
  expect(typed.site.origin.url).toMatch(/controls\.tsx$/);
  expect(eventNamed('request', 'GET /api/products?q=')).toMatchObject({ outcome: 'finished', status: '200' });
});
