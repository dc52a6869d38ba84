import { NONE, type Site } from '../../core/history/model.ts';
import { ownValue } from '../../core/value/shape.ts';
import type { Cause, CauseHost } from './cause-contract.ts';
import type { Host, Write } from './contract.ts';
import { inMicrotask } from '../page/clock.ts';
import { isObject } from '../../core/value/is-object.ts';

type Caller = (...args: never[]) => unknown;

/** Redux Toolkit has about 17 frames between a dispatch and a listener, and a thunk doubles that. */
const STORE_FRAMES = 32;
const MAX_NAME_LENGTH = 200;

interface Action {
  readonly name: string;
  readonly named: boolean;
  readonly tag: 'redux' | 'store';
  readonly detail: unknown;
}

/** A store's change, whose action may still be reported: zustand names it only after it has notified its readers. */
interface Change {
  readonly state: unknown;
  readonly outer: Cause | undefined;
  readonly write: Write;
  readonly tell: (action: Action) => Cause;
  /**
   * Preact does not say which store notified a reader, so each reader makes a `Change`. This links to the previous one.
   */
  readonly before: Change | undefined;
  readonly adopt: (cause: Cause) => void;
}

/** RTK Query gives all endpoints' actions the same types. This makes `query getPosts pending` of one. */
function endpointName(action: object, type: string): string | undefined {
  const [, verb, phase] = (type.includes('/execute') && /\/execute(Query|Mutation)\/(\w+)$/.exec(type)) || [];
  if (!verb) return undefined;
  const endpoint = ['meta', 'arg', 'endpointName'].reduce<unknown>(
    (it, key) => isObject(it) && ownValue(it, key),
    action,
  );
  return typeof endpoint === 'string' ? `${verb.toLowerCase()} ${endpoint} ${phase}` : undefined;
}

function describe(action: unknown, tag: Action['tag']): Action {
  const type = isObject(action) ? ownValue(action, 'type') : action;
  const given = typeof type === 'string' || typeof type === 'symbol' ? String(type) : 'action';
  const name = (isObject(action) && endpointName(action, given)) || given;
  return { name: name.slice(0, MAX_NAME_LENGTH), named: true, tag, detail: isObject(action) ? action : undefined };
}

/** The properties that zustand's `set` changed. */
function changedPart(state: object, previous: object): object {
  const keys = Object.keys(state).filter((key) => !Object.is(ownValue(state, key), ownValue(previous, key)));
  return Object.fromEntries(keys.map((key) => [key, ownValue(state, key)]));
}

type WriteHost = CauseHost & Pick<Host, 'beginWrite'>;

const byHost = new WeakMap<WriteHost, StoreActions>();

/** Puts the action of an outside store between its cause and the changes that the store's readers see. */
export class StoreActions {
  readonly #host: WriteHost;
  #dispatching: { action: unknown; site: Site } | undefined;
  #change: Change | undefined;

  static of(host: WriteHost): StoreActions {
    if (!byHost.has(host)) byHost.set(host, new StoreActions(host));
    return byHost.get(host)!;
  }

  private constructor(host: WriteHost) {
    this.#host = host;
  }

  /** Runs a Redux store's own `dispatch`, which comes after all middleware. */
  dispatch<R>(action: unknown, body: () => R, above: Caller): R {
    const host = this.#host;
    const outer = this.#dispatching;
    // The app may have asked for the enhancer twice.
    if (outer?.action === action) return body();
    const site = host.site(above, STORE_FRAMES);
    const activity = host.guard(() => host.record({ kind: 'action', site, ...describe(action, 'redux') }))();
    this.#dispatching = { action, site };
    try {
      return host.withCause(activity ?? host.currentCause, body);
    } catch (error) {
      activity?.end('failed', error instanceof Error ? error.message : undefined);
      throw error;
    } finally {
      this.#dispatching = outer;
    }
  }

  /** A store has notified a reader, with `told` as the listener's arguments. zustand gives the new state and the old. */
  write(above: Caller, told: readonly unknown[] = []): Write {
    const host = this.#host;
    const outer = host.currentCause;
    if (this.#dispatching) return { cause: outer, site: this.#dispatching.site, writer: undefined, action: undefined };
    const [state, previous] = told;
    const known = this.#change;
    const isKnown = known?.state === state && known?.outer === outer;
    if (known && isKnown && state !== undefined) return known.write;

    const site = host.site(above, STORE_FRAMES);
    const set = told.length === 2 && isObject(state) && isObject(previous) ? { state, previous } : undefined;
    const payload = set && host.guard(changedPart)(set.state, set.previous);
    let cause = outer;
    const tell = (action: Action): Cause => {
      const detail = action.detail ?? (payload && { payload });
      return (cause = host.recordIfCause({ kind: 'action', site, cause: outer ?? null, ...action, detail }));
    };
    // Source maps will name it after the function that called `set`.
    if (set) tell({ name: 'setState', named: false, tag: 'store', detail: undefined });
    const write: Write = {
      get cause() {
        return cause;
      },
      site,
      writer: undefined,
      action: undefined,
    };
    if (!known) inMicrotask(() => (this.#change = undefined));
    this.#change = { state, outer, write, tell, before: isKnown ? known : undefined, adopt: (it) => (cause = it) };
    return write;
  }

  /** A store has told Redux DevTools of an action that it has already carried out. */
  report(action: unknown, above: Caller): void {
    const host = this.#host;
    const told = describe(action, 'store');
    const isBare = !isObject(action) || Object.keys(action).length === 1;
    const change = this.#change;
    this.#change = undefined;
    // zustand makes up a name where the app gave none, and the source has a better one.
    const named = told.name !== 'anonymous' && !told.name.includes('.');
    const spec = { ...told, named, detail: isBare ? undefined : told.detail };
    if (!change || change.outer !== host.currentCause) {
      return void host.record({ kind: 'action', site: host.site(above, STORE_FRAMES), ...spec });
    }
    const cause = change.tell(spec);
    // Reading `event` records the action now, so that actions keep their order.
    if (cause.event === NONE) return;
    for (let other = change.before; other; other = other.before) other.adopt(cause);
  }
}
