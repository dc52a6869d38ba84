import { difference, show } from './difference.ts';
import { type EffectHost, startEffect } from './effect.ts';
import type { Action, Feature, WithDependencies } from './feature.ts';
import type { StoreOptions } from './store.ts';

/** The properties that should change, or a function from the state before to the whole state after. */
export type Expected<S> = Partial<S> | ((before: S) => S);

/** Runs a feature and fails unless the test accounts for every change, action and effect. */
export interface TestStore<S, A extends Action> {
  readonly state: S;
  /** Without `expected`, the state must not change. */
  send(action: A, expected?: Expected<S>): void;
  /** Waits for the next action from an effect, which must equal `action` or have that type. */
  receive(action: A | A['type'], expected?: Expected<S>): Promise<void>;
  /** Moves the clock that debounces go by. They never wait for real time. */
  advance(ms: number): void;
  /** Waits for running effects. Fails if one is unfinished or failed, or if an action was not received. */
  finish(): Promise<void>;
}

export interface TestStoreOptions<S> extends StoreOptions<S> {
  /** How long `receive` and `finish` wait, in milliseconds. The default is 1,000. */
  readonly timeout?: number;
}

function check(problem: string, lines: string[]): void {
  if (lines.length) throw new Error([problem, ...lines].join('\n  '));
}

function makeTestStore<S, A extends Action, D>(
  feature: Feature<S, A, D>,
  options: (TestStoreOptions<S> & { readonly dependencies?: D }) | undefined,
): TestStore<S, A> {
  const { initial = feature.initial, dependencies = {}, timeout = 1000 } = options ?? {};
  const received: A[] = [];
  const failures: string[] = [];
  const timers = new Set<[due: number, callback: () => void]>();
  let state = initial;
  let now = 0;
  let wake = (): void => {};

  const effects: EffectHost<A> = {
    name: feature.name,
    jobs: new Set(),
    send(action) {
      received.push(action);
      wake();
    },
    after(ms, callback) {
      const timer: [number, () => void] = [now + ms, callback];
      timers.add(timer);
      return () => timers.delete(timer);
    },
    onEnd(outcome, error, id) {
      if (outcome === 'failed') failures.push(`${id}: ${show(error)}`);
      wake();
    },
  };
  const unfinished = (): string[] =>
    [...effects.jobs].map(({ id, stopTimer }) => `${id} is ${stopTimer ? 'waiting for advance()' : 'still running'}`);

  /** Waits until there is an action or a failure to look at, or nothing running that could bring one. */
  const settle = (): Promise<void> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, timeout);
      wake = () => {
        if (!received.length && !failures.length && [...effects.jobs].some((job) => !job.stopTimer)) return;
        clearTimeout(timer);
        resolve();
      };
      wake();
    });

  const checkHandled = (): void => {
    check('An effect failed:', failures);
    check('Effects sent actions that the test must receive() first:', received.map(show));
  };

  const reduce = (action: A, expected?: Expected<S>): void => {
    const wanted =
      typeof expected === 'function'
        ? expected(state)
        : expected === undefined
          ? state
          : Object.getPrototypeOf(expected ?? 0) === Object.prototype
            ? { ...state, ...expected }
            : expected;
    const next = feature.reduce(state, action, dependencies as D);
    state = next.state;
    check(`The state after "${action.type}" differs (- expected, + actual):`, difference(wanted, state, 'state'));
    startEffect(next.effect, effects);
  };

  return {
    get state() {
      return state;
    },
    send(action, expected) {
      checkHandled();
      reduce(action, expected);
    },
    async receive(wanted, expected) {
      await settle();
      check('An effect failed:', failures);
      const action = received.shift();
      if (!action)
        return check(`No effect sent ${show(wanted)}.`, [unfinished().join(', ') || 'No effect is running.']);
      const actual = typeof wanted === 'string' ? action.type : action;
      check('The next action differs (- expected, + actual):', difference(wanted, actual, 'action'));
      reduce(action, expected);
    },
    advance(ms) {
      now += ms;
      for (const timer of [...timers].sort(([a], [b]) => a - b))
        if (timer[0] <= now && timers.delete(timer)) timer[1]();
    },
    async finish() {
      await settle();
      const left = unfinished();
      for (const { work } of effects.jobs) work.cancel();
      checkHandled();
      check('Effects are unfinished. Let them end, or send an action that cancels them:', left);
    },
  };
}

/** For tests. A production build leaves it out, and throws here. */
export function createTestStore<S, A extends Action, D>(
  feature: Feature<S, A, D>,
  ...[options]: WithDependencies<NoInfer<D>, TestStoreOptions<NoInfer<S>>>
): TestStore<S, A> {
  if (process.env.NODE_ENV !== 'production') return makeTestStore(feature, options);
  throw new Error('createTestStore is not in production builds.');
}
