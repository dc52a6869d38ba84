import { expect, test } from 'vitest';
import { Chains } from './cause-chain.ts';
import { chainLine } from '../text/chain-text.ts';
import { Script } from '../recording/fixtures/script.ts';

const linesOf = ({ history }) => Chains.of(history).all.map((chain) => chainLine(history, chain));

test('a click and all that follows it, across steps, is one line', () => {
  const script = new Script({ cart: { items: [] }, saved: false });
  const action = script.event('action', 'cart.add', { cause: script.input('click', { name: 'Add' }) });
  const change = script.set('cart', { items: ['tea'] }, { cause: action });
  const [render] = ['Cart', 'Total', 'Row'].map((name) => script.event('render', name, { cause: change }));
  script.event('effect', 'save', { tag: 'cleanup', cause: render });
  const effect = script.event('effect', 'save', { tag: 'run', cause: render });
  const request = script.event('request', 'POST /cart', { cause: effect, outcome: 'finished', status: '201' });
  script.commit().set('saved', true, { cause: request });
  expect(linesOf(script.commit())).toEqual([
    'click "Add" > cart.add > cart.items +1 > 3 renders > effect save > POST /cart 201 > saved = true',
  ]);
});

test('answers that arrive out of order stay on the lines of their own clicks, and an inferred link is marked', () => {
  const script = new Script({ shown: '' });
  const [a, b] = ['a', 'b'].map((name) =>
    script.event('request', `GET /${name}`, { cause: script.input('click', { name }) }),
  );
  script.commit().set('shown', 'b', { cause: b });
  script.commit().set('shown', 'a', { cause: a, inferred: true });
  expect(linesOf(script.commit())).toEqual(['click "a" > GET /a ~> shown = "a"', 'click "b" > GET /b > shown = "b"']);
});

test("a timer's first tick stays on its cause's line, and each later one starts its own", () => {
  const script = new Script({ n: 0 });
  const click = script.input('click', { name: 'Start' });
  for (const n of [1, 2, 3])
    script.commit().set('n', n, { cause: script.event('effect', 'interval', { tag: 'timer', cause: click }) });
  expect(linesOf(script.commit())).toEqual([
    'click "Start" > interval > n = 1',
    'interval > n = 2',
    'interval > n = 3',
  ]);
});

test('renders stand next to the change behind them', () => {
  const script = new Script({ n: 0 });
  const click = script.input('click', { name: 'Go' });
  const change = script.set('n', 1, { cause: click });
  script.event('request', 'GET /log', { cause: click });
  script.event('render', 'App', { cause: change });
  expect(linesOf(script.commit())).toEqual(['click "Go" > n = 1 > 1 render > GET /log']);
});

test('each action is followed by its own changes, without those that say nothing new', () => {
  const script = new Script({ items: [], count: 0, log: [], user: {} });
  script.describe('count', { kind: 'computed' });
  const cause = script.input('click', { name: 'Add' });
  script.set('count', 1, { cause: script.set('items', [1], { cause: script.event('action', 'add', { cause }) }) });
  script.set('user', {}, { cause: script.event('action', 'refresh', { cause }) });
  script.set('log', [1], { cause: script.event('action', 'track', { cause }) });
  expect(linesOf(script.commit())).toEqual(['click "Add" > add > items +1 > refresh > track > log +1']);
});

test("what libraries did is counted, and named only on request where the app's own state did not change", () => {
  const site = { origin: { url: 'node_modules/ui/index.js', line: 1, column: 1, library: true } };
  const script = new Script({ open: false, ripples: 0, shown: false });
  script.describe('ripples', { site });
  const ripple = (cause, count) => {
    const effect = script.event('effect', 'animate', { cause, site, inferred: true });
    const change = script.commit().set('ripples', count, { cause: effect });
    script.event('render', 'Ripple', { cause: change });
    return change;
  };
  ripple(script.input('mousedown', { name: 'Open' }), 1);
  const change = script.commit().set('open', true, { cause: script.input('click', { name: 'Open' }) });
  const cause = ripple(script.event('render', 'App', { cause: change }), 2);
  script.commit().set('shown', true, { cause });
  expect(linesOf(script.commit())).toEqual([
    'mousedown "Open" ~> 1 render · 1 change, 1 effect in libraries',
    'click "Open" > open = true > 2 renders ~> shown = true · 1 change, 1 effect in libraries',
  ]);
  const { history } = script;
  expect(Chains.of(history).all.map((chain) => chainLine(history, chain, { namesLibraries: true }))).toEqual([
    'mousedown "Open" ~> effect animate > ripples = 1 > 1 render',
    linesOf(script)[1],
  ]);
});

test("the app's own change is named amid hundreds of its libraries', and many of its own are named first", () => {
  const script = new Script({ inner: 0, form: 0, a: 0, b: 0, c: 0, d: 0 });
  script.describe('inner', { site: { origin: { url: 'node_modules/ui/index.js', library: true } } });
  script.describe('form', { site: { origin: { url: 'app.js', hook: 'useForm', variable: 'useForm.state' } } });
  const cause = script.input('submit', { name: 'Order' });
  for (let i = 1; i <= 400; i++) script.set(i === 200 ? 'a' : i % 2 ? 'inner' : 'form', i, { cause });
  const click = script.commit().input('click', { name: 'All' });
  for (const name of ['a', 'b', 'c', 'd']) script.set(name, 1, { cause: click });
  expect(linesOf(script.commit())).toEqual([
    'submit "Order" > a = 200 · 399 changes in libraries',
    'click "All" > a = 1 > b = 1 > 2 more mutations',
  ]);
});

test('a loop of requests is cut into lines', () => {
  const script = new Script();
  let cause;
  for (let i = 0; i < 120; i++) {
    cause = script.event('request', 'GET /poll', { cause });
    script.commit();
  }
  expect(Chains.of(script.history).all.map(({ groups }) => groups.length)).toEqual([50, 50, 20]);
});

test('what a commit brings with no cause is one line', () => {
  const script = new Script();
  for (let i = 0; i < 1_200; i++) script.event('render', 'Row');
  for (let i = 0; i < 3; i++) script.event('effect', 'measure', { tag: 'run' });
  expect(linesOf(script.commit())).toEqual(['1,200 renders > 3 effects']);
});

test('chains follow a history that grows, folds and is cut short', () => {
  const script = new Script();
  const { history } = script;
  script.input('click', { name: 'a' });
  const [kept] = Chains.of(script.commit().history).all;
  for (const name of ['b', 'c']) {
    script.input('click', { name });
    script.commit();
  }
  expect(Chains.of(history).all[0]).toBe(kept);
  history.foldTo(2);
  expect(linesOf(script)).toEqual(['click "b"', 'click "c"']);
  history.truncateTo(3);
  expect(linesOf(script)).toEqual(['click "b"']);
});

test.each([
  [[1, 2, 3], [1], 'x −2'],
  [[1, 2], [2, 1], 'x reordered'],
  [{ user: { name: 'A' }, n: 1 }, { user: { name: 'B' }, n: 2 }, 'x.user.name = "B", …'],
  [{ list: [1], n: 1 }, { list: [], n: 0 }, 'x.list −1, …'],
  [{ _nodes: [1], value: 'off' }, { _nodes: [2], value: 'on' }, 'x.value = "on", …'],
  [{}, { tea: 1 }, 'x.tea = 1'],
  [{ a: 1 }, { a: 1 }, 'x (equal by value)'],
])('the change from %j to %j reads %s', (before, after, expected) => {
  const script = new Script({ x: before });
  script.set('x', after);
  expect(linesOf(script.commit())).toEqual([expected]);
});
