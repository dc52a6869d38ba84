import { expect, test } from 'vitest';
import { CART, ITEM, shopHistory, SIDEBAR, step, TOOLTIP, view } from '../filter/fixtures/shop.ts';
import { flatOutline } from './flat-outline.ts';
import { isLibraryView, selectRows } from './rows.ts';

const shop = shopHistory();
const tree = shop.head;
const outline = flatOutline(shop, tree, shop.last);
const print = ({ ids, depths }) => ids.map((id, i) => ' '.repeat(depths[i]) + tree.views.get(id).name);

test("providers that fill a component share that component's row", () => {
  expect(print(selectRows(outline))).toEqual([
    'Root',
    ' App',
    '  Sidebar',
    '   Badge',
    '  Cart',
    '   Badge',
    '   CartItem',
    '    Tooltip',
  ]);
});

test('a collapsed row hides what is below it', () => {
  expect(print(selectRows(outline, { collapsed: new Set([SIDEBAR, CART]) }))).toEqual([
    'Root',
    ' App',
    '  Sidebar',
    '  Cart',
  ]);
});

test('rows below a hidden view move up', () => {
  const rows = selectRows(outline, { shows: (id) => id === CART || id === TOOLTIP });
  expect(rows).toEqual({ ids: [CART, TOOLTIP], depths: [0, 1], parents: [-1, 0], maxDepth: 1 });
});

test('a portal belongs to the component above it', () => {
  const history = shopHistory();
  history.append(
    step(4, { views: [view(20, TOOLTIP, 'Portal', { kind: 'portal' }), view(21, ITEM, 'Portal', { kind: 'portal' })] }),
  );
  const { head } = history;
  expect([ITEM, TOOLTIP, 20, 21].map((id) => isLibraryView(head, head.views.get(id)))).toEqual([
    false,
    true,
    true,
    false,
  ]);
});
