import { expect, test } from 'vitest';
import { readingOf, step, view } from '../filter/fixtures/shop.ts';
import { History } from '../history/history.ts';
import { isRender } from './costs.ts';
import { ordersHistory } from './fixtures/orders.ts';
import { type Measure, rank, totalTime } from './ranking.ts';
import { usualReason } from '../query/usual-reason.ts';

const history = ordersHistory();
const ranking = (measure: Measure, from = 1, to = 3) =>
  rank(
    history,
    history.events().filter((it) => isRender(it) && it.step >= from && it.step <= to),
    measure,
  );

test("a library's time is charged to the component that placed it, and the user's views inside it keep their own", () => {
  const { own, library } = ranking('time');
  expect(
    own.map((it) => [it.type, it.view.name, it.origin?.line, totalTime(it), it.renders.length, it.needless]),
  ).toEqual([
    ['own', 'App', 10, 33, 2, 0],
    ['placed', 'Grid', 14, 30, 5, 0],
    ['own', 'Cell', 2, 12, 4, 2],
    ['own', 'Badge', 6, 2, 1, 0],
    ['placed', 'Badge', 7, 1, 1, 0],
  ]);
  expect(own[2].viewCount).toBe(2);
  expect(library.map((it) => `${it.view.name} ${it.duration}`)).toEqual(['GridBody 26', 'Grid 4', 'Badge 1']);
});

test('it ranks by renders or needless renders too', () => {
  const names = (measure: Measure) => ranking(measure).own.map(({ view }) => view.name);
  expect(names('renders')).toEqual(['Cell', 'App', 'Grid', 'Badge', 'Badge']);
  expect(names('needless')).toEqual(['Cell', 'App', 'Badge']);
});

test('a component answers for a library that renders without it', () => {
  const [app, grid] = ranking('time', 3).own;
  expect([app.view.name, app.renders.length, totalTime(app)]).toEqual(['App', 0, 5]);
  expect(usualReason(readingOf(history), grid.leading)).toMatchObject({
    text: 'top changed',
    trigger: { event: { name: 'scroll' }, site: undefined },
  });
});

test("the usual reason passes over mounts, and leads to the user's line", () => {
  const reasons = ranking('time', 1, 2).own.map(({ leading }) => usualReason(readingOf(history), leading));
  expect(reasons.map((it) => [it?.text, it?.count, it?.trigger?.site?.origin?.line])).toEqual([
    ['query changed', 1, 12],
    ['prop rows new but equal', 1, 12],
    ['its parent rendered', 2, 12],
    ['mounted', 1, undefined],
    ['mounted', 1, undefined],
  ]);
  // Only the link from the click to the write was inferred, and that lies beyond the line.
  expect(reasons[0]?.trigger?.inferred).toBe(false);
});

test("a library's view that only passes through the user's component is not charged to it", () => {
  const routed = new History();
  const origin = { url: 'a.js', line: 1, column: 1, library: true };
  const views = [
    view(1, 0, 'Router', { site: { origin } }),
    view(2, 1, 'Layout', { site: { origin: { ...origin, library: false } } }),
    view(3, 2, 'Outlet', { site: { origin }, owner: 1, placement: { origin } }),
  ];
  routed.append(
    step(
      1,
      { views },
      views.map(({ id }) => ({ id, kind: 'render', name: '', view: id, duration: id })),
    ),
  );
  expect(rank(routed, routed.events(), 'time').own.map((it) => [it.view.name, totalTime(it)])).toEqual([['Layout', 2]]);
});
