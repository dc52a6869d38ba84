import { QUERY, type Site } from '../../core/history/model.ts';
import { functionName } from '../../core/value/shape.ts';
import type { CauseHost } from './cause-contract.ts';

// Puts an action such as `query ["posts"]` before each request that TanStack Query makes, on any framework.

type Callable = (this: unknown, ...args: unknown[]) => unknown;

interface Query {
  readonly queryKey: unknown;
  readonly queryHash: string;
  readonly options: { readonly queryFn?: unknown };
}

interface MutationOptions {
  readonly mutationKey?: unknown;
  readonly mutationFn?: Callable;
}

const CODE_LENGTH = 200;

const patched = new WeakSet<object>();
const sites = new Map<string, Site>();

/** The app's function that makes the request. A request's own stack often has only a library's frames, as under axios. */
function siteOf(fn: unknown): Site | undefined {
  if (typeof fn !== 'function') return undefined;
  const code = Function.prototype.toString.call(fn).slice(0, CODE_LENGTH);
  return sites.get(code) ?? sites.set(code, { code }).get(code);
}

function patchOnce(prototype: object, name: string, wrap: (real: Callable) => Callable): void {
  const real: unknown = Reflect.get(prototype, name);
  if (patched.has(prototype) || typeof real !== 'function') return;
  patched.add(prototype);
  Reflect.defineProperty(prototype, name, { value: wrap(real as Callable), writable: true, configurable: true });
}

/** Whether a component's state is one of TanStack Query's observers. */
export function isQueryObserver(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (prototype === null || !('getCurrentResult' in prototype)) return false;
  return 'getOptimisticResult' in prototype || 'mutate' in prototype;
}

/** The library's classes can be reached only through an observer. */
export function watchQueries(host: CauseHost, observer: object): void {
  const under = <R>(name: string, fn: unknown, detail: object, body: () => R): R =>
    host.withCause(
      host.recordIfCause({ kind: 'action', tag: QUERY, name, named: true, site: siteOf(fn), detail }),
      body,
    );
  const { getCurrentQuery, getQueries } = observer as { getCurrentQuery?: () => Query; getQueries?: () => Query[] };
  const query = getCurrentQuery?.call(observer) ?? getQueries?.call(observer)[0];
  if (query) {
    patchOnce(
      Object.getPrototypeOf(query),
      'fetch',
      (real) =>
        function fetch(...args) {
          const { queryKey, queryHash, options } = this as Query;
          return under(`query ${queryHash}`, options.queryFn, { queryKey }, () => real.apply(this, args));
        },
    );
  }
  if (!('mutate' in observer)) return;
  // A mutation awaits before it calls its function, which loses the cause, so it is the function that is wrapped. The
  // library compares options, so an observer keeps its wrapper for as long as they stay the same.
  const wrappers = new WeakMap<object, { name: string; real: Callable; wrapper: Callable }>();
  const named = host.guard((owner: object, options: MutationOptions | undefined): MutationOptions | undefined => {
    const { mutationFn: real, mutationKey } = options ?? {};
    if (typeof real !== 'function') return undefined;
    const label = mutationKey ? JSON.stringify(mutationKey) : functionName(real);
    if (!label || label === 'mutationFn') return undefined;
    const name = `mutation ${label}`;
    if (wrappers.get(owner)?.real !== real || wrappers.get(owner)?.name !== name) {
      const wrapper: Callable = function (...args) {
        return under(name, real, { variables: args[0] }, () => real.apply(this, args));
      };
      wrappers.set(owner, { name, real, wrapper });
    }
    return { ...options, mutationFn: wrappers.get(owner)!.wrapper };
  });
  patchOnce(
    Object.getPrototypeOf(observer),
    'setOptions',
    (real) =>
      function setOptions(options, ...rest) {
        return real.call(this, named(this as object, options as MutationOptions) ?? options, ...rest);
      },
  );
}
