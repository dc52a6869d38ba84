import { useMemo } from 'preact/hooks';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as strata from '../index.ts';
import { change, mount, nextRejection } from '../test-page.ts';

const { cancelEffect, createStore, createTestStore, debounceEffect, mapEffect, mergeEffects, runEffect } = strata;
const Lookup = strata.createEnvironmentKey('Lookup', async (query) => [`default ${query}`]);

const search = {
  name: 'Search',
  initial: { query: '', results: [] },
  dependencies: { lookup: Lookup },
  reduce(state, action, { lookup }) {
    const find = runEffect('find', async (send, signal) => {
      send({ type: 'found', results: await lookup(action.query, signal) });
    });
    switch (action.type) {
      case 'typed':
        return { state: { ...state, query: action.query }, effect: debounceEffect(300, find) };
      case 'submitted':
        return { state, effect: find };
      case 'stopped':
        return { state, effect: cancelEffect('find') };
      default:
        return { state: { ...state, results: action.results } };
    }
  },
};
const echo = async (query) => [query];
const never = () => new Promise(() => {});

function slowLookup() {
  const calls = [];
  const lookup = (query, signal) => new Promise((resolve) => calls.push({ query, signal, resolve }));
  return { calls, dependencies: { lookup } };
}

afterEach(() => void vi.useRealTimers());

describe('a store', () => {
  test('takes its dependencies from the environment, and shows what its effect sends', async () => {
    let store;
    function Results() {
      store = strata.useStore(search);
      return store.state.results;
    }
    const app = (lookup) => <strata.Environment values={Lookup.set(lookup)}>{<Results />}</strata.Environment>;
    const { root, show } = mount(app(never));
    show(app(echo));
    store.send({ type: 'submitted', query: 'fern' });
    await vi.waitFor(() => expect(root.textContent).toBe('fern'));
  });

  test('cancels its effects when its view unmounts, and starts no more', async () => {
    const { calls, dependencies } = slowLookup();
    let store;
    const Owner = () => void (store = strata.useStore(search));
    const { show } = mount(
      <strata.Environment values={Lookup.set(dependencies.lookup)}>{<Owner />}</strata.Environment>,
    );
    store.send({ type: 'submitted' });
    show(null);
    await vi.waitFor(() => expect(calls[0].signal.aborted).toBe(true));
    store.send({ type: 'submitted' });
    expect(calls).toHaveLength(1);
  });

  test('cancels every effect with an id, and ignores what they send afterwards', async () => {
    vi.useFakeTimers();
    const { calls, dependencies } = slowLookup();
    const store = createStore(search, { dependencies });
    store.send({ type: 'submitted' });
    store.send({ type: 'submitted' });
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([false, false]);
    store.send({ type: 'stopped' });
    for (const { resolve } of calls) resolve(['late']);
    await vi.runAllTimersAsync();
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, true]);
    expect(store.state.results).toEqual([]);
  });

  test('debounces: only the last of a burst runs, and the next burst cancels it', () => {
    vi.useFakeTimers();
    const { calls, dependencies } = slowLookup();
    const store = createStore(search, { dependencies });
    for (const query of ['f', 'fe']) {
      store.send({ type: 'typed', query });
      vi.advanceTimersByTime(299);
    }
    expect(calls).toEqual([]);
    vi.advanceTimersByTime(1);
    store.send({ type: 'typed', query: 'fer' });
    expect(calls.map(({ query, signal }) => [query, signal.aborted])).toEqual([['fe', true]]);
  });

  test('runs merged effects side by side, and keeps the ids of mapped parts apart', () => {
    const { calls, dependencies } = slowLookup();
    const part = (side, action) =>
      mapEffect(search.reduce(search.initial, action, dependencies).effect, (inner) => ({ type: 'part', inner }), side);
    const store = createStore({
      name: 'Pair',
      initial: [],
      reduce: (log, action) => ({
        state: [...log, action],
        effect: action.parts && mergeEffects(undefined, ...action.parts.map(([side, type]) => part(side, { type }))),
      }),
    });
    store.send({
      type: 'both',
      parts: [
        ['left', 'submitted'],
        ['right', 'submitted'],
        ['left', 'stopped'],
      ],
    });
    expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
    calls[1].resolve(['x']);
    return vi.waitFor(() => expect(store.state[1]).toEqual({ type: 'part', inner: { type: 'found', results: ['x'] } }));
  });

  test('reports a failed effect as an unhandled rejection', async () => {
    const rejection = nextRejection();
    createStore(search, { dependencies: { lookup: () => Promise.reject('offline') } }).send({ type: 'submitted' });
    expect(await rejection).toBe('offline');
  });

  test('can be scoped to a part, whose readers render only for that part', () => {
    const store = createStore(search, { dependencies: { lookup: never }, initial: { query: 'a', results: [] } });
    let results;
    const Results = vi.fn(() => {
      results = useMemo(
        () =>
          store.scope(
            (state) => state.results,
            (found) => ({ type: 'found', results: found }),
          ),
        [],
      );
      return results.state;
    });
    const { root } = mount(<Results />);
    change(() => store.send({ type: 'typed', query: 'b' }));
    expect(Results).toHaveBeenCalledTimes(1);
    change(() => results.send(['x']));
    expect([root.textContent, store.state]).toEqual(['x', { query: 'b', results: ['x'] }]);
    store.dispose();
  });
});

describe('a test store', () => {
  const testStore = (lookup = echo) => createTestStore(search, { dependencies: { lookup }, timeout: 0 });

  test('passes when every change, action and effect is accounted for', async () => {
    const store = testStore();
    store.send({ type: 'typed', query: 'f' }, { query: 'f' });
    store.advance(299);
    store.send({ type: 'typed', query: 'fe' }, (state) => ({ ...state, query: 'fe' }));
    store.advance(300);
    await store.receive({ type: 'found', results: ['fe'] }, { results: ['fe'] });
    await store.finish();
    expect(store.state).toEqual({ query: 'fe', results: ['fe'] });
  });

  test('fails with a diff on a change that was not asserted', () => {
    expect(() => testStore().send({ type: 'found', results: ['a'] })).toThrow(
      [
        'The state after "found" differs (- expected, + actual):',
        '- state.results.0: undefined',
        '+ state.results.0: "a"',
        '- state.results.length: 0',
        '+ state.results.length: 1',
      ].join('\n  '),
    );
  });

  test.each([
    [new Map([['a', 1]]), new Map([['a', 2]])],
    [new Set([1]), new Set([1, 2])],
    [new Date(0), new Date(1)],
    [new Error('a'), new Error('b')],
    [[], {}],
    [1n, 1],
  ])('tells %o from %o', (expected, actual) => {
    const send = (results) => testStore().send({ type: 'found', results }, { results: expected });
    expect(() => send(actual)).toThrow('- state.results');
    expect(() => send(structuredClone(expected))).not.toThrow();
  });

  test('fails on an effect that is still running or still debounced', async () => {
    const running = testStore(never);
    running.send({ type: 'submitted' });
    await expect(running.finish()).rejects.toThrow(/Effects are unfinished.*\n {2}find is still running/);
    const waiting = testStore();
    waiting.send({ type: 'typed', query: 'f' }, { query: 'f' });
    await expect(waiting.finish()).rejects.toThrow('find is waiting for advance()');
  });

  test('fails on an action that was not received, was not sent, or differs', async () => {
    const submitted = () => {
      const store = testStore();
      store.send({ type: 'submitted', query: 'f' });
      return store;
    };
    await expect(submitted().finish()).rejects.toThrow('must receive() first:\n  {"type":"found","results":["f"]}');
    await expect(submitted().receive('stopped')).rejects.toThrow('- action: "stopped"\n  + action: "found"');
    await expect(testStore().receive('found')).rejects.toThrow('No effect sent "found".\n  No effect is running.');
  });

  test('fails on an effect that failed', async () => {
    const store = testStore(() => Promise.reject(new Error('offline')));
    store.send({ type: 'submitted' });
    await expect(store.finish()).rejects.toThrow('An effect failed:\n  find: Error: offline');
  });
});
