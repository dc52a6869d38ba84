import { expect, test } from 'vitest';
import { step, view } from '../filter/fixtures/shop.ts';
import type { ViewRecord } from '../history/model.ts';
import { Tree } from '../history/tree.ts';
import { ownersOf, placementOf, usersViewOf } from './owners.ts';

const site = (library: boolean, more = {}) => ({ origin: { url: 'app.jsx', line: 9, column: 1, library, ...more } });

function treeOf(...views: ViewRecord[]) {
  const tree = new Tree();
  tree.advance(step(1, { views }));
  return tree;
}

test('a loop of owners in a damaged file ends', () => {
  const [a, b] = [view(1, 0, 'A', { owner: 2 }), view(2, 1, 'B', { owner: 1 })];
  expect(ownersOf(treeOf(a, b), b)).toEqual([a]);
});

test("a recording with no owners places nothing, and leads to the user's view around", () => {
  const [app, label] = [view(1, 0, 'App', { site: site(false) }), view(2, 1, 'Label', { site: site(true) })];
  const tree = treeOf(app, label);
  expect(placementOf(tree, label)).toBeUndefined();
  expect(usersViewOf(tree, label)).toBe(app);
});

test("a render prop's element is put down to the component that holds its text, not to the one that calls it", () => {
  const app = view(1, 0, 'App', { site: site(false, { variable: 'App' }) });
  const list = view(2, 1, 'List', { owner: 1, site: site(false, { variable: 'List' }) });
  const theme = view(3, 2, 'Theme', { owner: 2, site: site(true), placement: site(false, { variable: 'App' }) });
  expect(placementOf(treeOf(app, list, theme), theme)).toMatchObject({
    byName: 'App',
    origin: { url: 'app.jsx', line: 9 },
  });
});
