import { expect, test } from 'vitest';
import { readingOf } from '../filter/fixtures/shop.ts';
import { isRender, lacksTimes } from '../profile/costs.ts';
import { ordersHistory } from '../profile/fixtures/orders.ts';
import { profileText } from '../text/profile-text.ts';
import { explainProfile, profileOf } from './profile.ts';

test('each component has one entry, costliest first, and namesakes stay apart', () => {
  const history = ordersHistory();
  expect(profileOf(readingOf(history), history.events().filter(isRender))).toEqual([
    { view: 'GridBody', renders: 3, duration: 26, needless: 0 },
    { view: 'Cell', renders: 4, duration: 12, needless: 2 },
    { view: 'Grid', renders: 2, duration: 4, needless: 0 },
    { view: 'App', renders: 2, duration: 3, needless: 0 },
    { view: 'Badge', renders: 1, duration: 1, needless: 0 },
    { view: 'Badge', renders: 1, duration: 1, needless: 0 },
  ]);
  expect(profileText(explainProfile(readingOf(history), history.step(2)!.events.filter(isRender)), true)).toEqual([
    '   time  renders  needless  view                usual reason             set off by',
    '20.0 ms        1         0  GridBody (library)  its parent rendered      src/app.tsx:12',
    '10.0 ms        2         2  Cell                its parent rendered      src/app.tsx:12',
    ' 3.0 ms        1         0  Grid (library)      prop rows new but equal  src/app.tsx:12',
    ' 2.0 ms        1         0  App                 query changed            src/app.tsx:12',
  ]);
});

test('with no times it claims none, and ranks by renders', () => {
  const history = ordersHistory({ isTimed: false });
  const renders = history.events().filter(isRender);
  expect([lacksTimes(history), lacksTimes(ordersHistory())]).toEqual([true, false]);
  expect(profileOf(readingOf(history), renders)[0]).toMatchObject({ view: 'Cell', renders: 4, duration: null });
  expect(profileText(explainProfile(readingOf(history), renders), false)[1]).toMatch(/^ +- +4 +- {2}Cell/);
});
