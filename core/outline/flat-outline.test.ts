import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { CART, ITEM, shopHistory, SIDEBAR, step, view } from '../filter/fixtures/shop.ts';
import { flatOutline } from './flat-outline.ts';
import { outlineChildren } from './outline.ts';

function rowsBelow(tree, parent = 0, depth = 0) {
  return outlineChildren(tree, parent).flatMap((id) => [[id, depth], ...rowsBelow(tree, id, depth + 1)]);
}

function rowsAt(history, number, overlay?) {
  const tree = history.treeAt(number, overlay);
  const { ids, depths } = flatOutline(history, tree, number);
  return { listed: ids.map((id, i) => [id, depths[i]]), walked: rowsBelow(tree) };
}

test('after any mounts, unmounts and jumps, the rows are those of a fresh walk', () => {
  const edits = fc.array(fc.tuple(fc.constantFrom('component', 'provider', 'unmount'), fc.nat()), { maxLength: 25 });
  const property = fc.property(edits, fc.array(fc.nat(), { minLength: 10 }), (changes, jumps) => {
    const history = shopHistory();
    const { head } = history;
    const check = (number) => {
      const { listed, walked } = rowsAt(history, number);
      expect(listed).toEqual(walked);
    };
    for (const [kind, pick] of changes) {
      const id = [...head.views.keys()][pick % head.views.size] ?? 0;
      const follows = head.childrenOf(id).at(-1) ?? 0;
      const next = head.childrenOf(head.views.get(id)?.parent).find((it) => head.views.get(it).follows === id);
      const relinked = next ? [{ ...head.views.get(next), follows: head.views.get(id)?.follows }] : [];
      const records =
        kind === 'unmount' && id
          ? { views: relinked, gone: [id, ...head.descendants(id).map((it) => it.id)] }
          : { views: [view(100 + history.last, id, 'New', { kind: id ? kind : 'root', follows })] };
      history.append(step(history.last + 1, records));
      check(history.last);
    }
    for (const jump of jumps) check(jump % (history.last + 1));
  });
  fc.assert(property, { seed: 9, numRuns: 80 });
});

test('a view that only a "what if" mounts comes and goes', () => {
  const history = shopHistory();
  const overlay = step(0, { views: [view(50, ITEM, 'Supposed')] });
  const lengths = [undefined, overlay, undefined].map((it) => rowsAt(history, 2, it).listed.length);
  expect(lengths).toEqual([8, 9, 8]);
});

test('a branch that did not change is not walked again', () => {
  const history = shopHistory();
  flatOutline(history, history.head, 3);
  history.append(step(4, { views: [view(50, ITEM, 'New')] }));
  const childrenOf = vi.spyOn(history.head, 'childrenOf');
  flatOutline(history, history.head, 4);
  expect(childrenOf).toHaveBeenCalledWith(CART);
  expect(childrenOf).not.toHaveBeenCalledWith(SIDEBAR);
});
