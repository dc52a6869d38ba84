import { expect, test } from 'vitest';
import { isRender } from './costs.ts';
import { ordersHistory } from './fixtures/orders.ts';
import { flameOf } from './flame.ts';

function chart(step: number, folds: boolean, history = ordersHistory()) {
  return flameOf(history, history.step(step)!.events.filter(isRender), () => folds).map(
    (it) => `${' '.repeat(it.depth)}${it.view.name} ${it.self}/${it.total} at ${it.start}+${it.width}`,
  );
}

test('a bar spans its own time and that of the views below it, also of those that have gone', () => {
  expect(chart(2, false)).toEqual([
    'App 2/35 at 0+35',
    ' Grid 3/33 at 0+33',
    '  GridBody 20/30 at 0+30',
    '   Cell 4/4 at 0+4',
    '   Cell 6/6 at 4+6',
  ]);
});

test("folded, a library's inner views join the element that the user wrote", () => {
  expect(chart(2, true)).toEqual(['App 2/35 at 0+35', ' Grid 23/33 at 0+33', '  Cell 4/4 at 0+4', '  Cell 6/6 at 4+6']);
  expect(chart(3, true)).toEqual(['App 0/5 at 0+5', ' Grid 5/5 at 0+5']);
});

test('renders with no times are equally wide', () => {
  expect(chart(2, true, ordersHistory({ isTimed: false })).slice(2)).toEqual([
    '  Cell 0/0 at 0+0.01',
    '  Cell 0/0 at 0.01+0.01',
  ]);
});
