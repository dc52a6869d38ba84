import { expect, test } from 'vitest';
import { History } from '../history/history.ts';
import { Script } from '../recording/fixtures/script.ts';
import { mainLoadOf } from '../recording/page-load.ts';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { isDeparture, planLoads } from './plan-loads.ts';

const APP = 'http://localhost:3000';
const SIGN_ON = 'https://sso.example';

function load(url, head = {}, more = {}) {
  const tape = tapeOf([], { start: { ...tapeOf([]).start, url } });
  return { head: { url, reachedBy: 'link', ...head }, url, history: new Script().history, tape, ...more };
}

const plan = (loads, options = {}) =>
  planLoads({ loads, main: mainLoadOf(loads.map(({ history }) => history)) }, options);
const addresses = ({ loads }) => loads.map((it) => it.plan.tape.start.url);

test('a sign-on page with an app of its own is passed over, also as the first or the last load', () => {
  const planned = plan(
    [
      load(`${SIGN_ON}/in`, { reachedBy: 'typed', redirectedFrom: ['https://shop.example/'] }),
      load('https://shop.example/cart'),
      load(`${SIGN_ON}/out`),
    ],
    { url: APP },
  );
  expect([addresses(planned), [...planned.elsewhere]]).toEqual([[`${APP}/cart`], [SIGN_ON]]);
  expect(planned.loads[0].departure).toMatchObject({ url: `${SIGN_ON}/out`, isRequired: true });
});

test('every load moves to the address given, whose path is only for the first', () => {
  const planned = plan([load(`${APP}/a`), load(`${APP}/b?from=${encodeURIComponent(APP)}`)], {
    url: 'http://localhost:4000/x',
  });
  expect(addresses(planned).map((it) => it.split('?')[0])).toEqual([
    'http://localhost:4000/x',
    'http://localhost:4000/b',
  ]);
  const leadsTo = (path) => isDeparture(planned.loads[0].departure, 'GET', `http://localhost:4000${path}`);
  expect(['/b?from=http://localhost:4000', '/b?from=undefined', '/c'].map(leadsTo)).toEqual([true, false, false]);
});

test('a reload that the app did not ask for is not demanded of it', () => {
  const heads = [{ reachedBy: 'reload' }, { reachedBy: 'reload', ledBy: { event: 1, text: 'click' } }];
  const demanded = heads.map((head) => plan([load(APP), load(APP, head)]).loads[0].departure.isRequired);
  expect(demanded).toEqual([false, true]);
});

test('a load that cannot be played is named, and if it is the last, so is the way round it', () => {
  const [plain, lost] = [
    load(`${APP}/a`, {}, { history: new History() }),
    load(`${APP}/b`, {}, { tape: 'it was cleared' }),
  ];
  expect(plan([plain, lost, load(`${APP}/c`)]).notes).toEqual([
    `Page load 1, ${APP}/a, was not rerun: it had no app.`,
    `Page load 2, ${APP}/b, was not rerun: it was cleared.`,
  ]);
  expect(() => plan([load(APP), lost])).toThrow(
    'Page load 2 cannot be rerun: it was cleared. Stop before it with load: 1',
  );
});

test('the masked input of all loads is asked for at once', () => {
  const asking = (name) => load(APP, {}, { tape: tapeOf([{ type: 'secret', target: 0, name, typed: true }]) });
  expect(() => plan([asking('Password'), asking('Code')], { url: APP })).toThrow('Give "Password", "Code"');
});

test('a step beyond the last page load says how to choose another', () => {
  expect(() => plan([load(`${APP}/a`), load(`${APP}/b`)], { to: 14 })).toThrow(/^Page load 2 has no step 14.*--load N/);
});
