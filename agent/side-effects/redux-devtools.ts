import type { Watch } from './watch.ts';
import { StoreActions } from '../adapters/store-actions.ts';

// Redux, zustand and many other stores look for the two globals of the Redux DevTools extension. We define both, and
// hand every call on to the extension if it is there, whether it came before us or comes later.

type Callable = (...args: unknown[]) => unknown;
type Store = { dispatch: Callable };
type Enhancer = (createStore: (...args: unknown[]) => Store) => (...args: unknown[]) => Store;
type Extension = Callable & Record<string | symbol, unknown>;

const ignore = (): void => {};

function compose(...enhancers: Enhancer[]): Enhancer {
  return (createStore) => enhancers.reduceRight((create, enhancer) => enhancer(create), createStore);
}

/** Gives `standIn(real)` to whoever reads the global. `real` is what was there, or has been assigned since. */
function occupy(name: string, standIn: (real: Extension | undefined) => unknown): void {
  const take = (real: unknown): unknown => standIn(typeof real === 'function' ? (real as Extension) : undefined);
  let value = take(Reflect.get(window, name));
  Object.defineProperty(window, name, {
    configurable: true,
    get: () => value,
    set(assigned: unknown) {
      // An app that clears it wants no tool to see its store.
      if (assigned !== value) value = typeof assigned === 'function' ? take(assigned) : assigned;
    },
  });
}

export function watchReduxDevTools(watch: Watch): void {
  const { host } = watch;
  const actions = StoreActions.of(host);

  const enhancer: Enhancer =
    (createStore) =>
    (...args) => {
      const store = createStore(...args);
      const dispatch: Callable = (action, ...rest) => {
        const body = (): unknown => store.dispatch(action, ...rest);
        return watch.hasFramework && typeof action === 'object' ? actions.dispatch(action, body, dispatch) : body();
      };
      return { ...store, dispatch };
    };

  const reporting = (real: unknown): Callable =>
    function send(this: unknown, action, ...rest) {
      // With no action, a store sends its whole history.
      if (action && watch.hasFramework) host.guard(() => actions.report(action, send))();
      return typeof real === 'function' ? (real as Callable).call(this, action, ...rest) : undefined;
    };

  const connect = (real: Extension | undefined, options: unknown[]): object => {
    const connection = (real?.connect as Callable | undefined)?.(...options) as { send?: unknown } | undefined;
    const alone = { init: ignore, subscribe: () => ignore, unsubscribe: ignore, error: ignore };
    return Object.assign(connection ?? alone, { send: reporting(connection?.send) });
  };

  occupy('__REDUX_DEVTOOLS_EXTENSION__', (real) => {
    const alone = Object.assign(() => {}, { open: ignore, notifyErrors: ignore, listen: ignore, disconnect: ignore });
    // A proxy, because the extension adds its members through the global after it has assigned the global.
    return new Proxy((real ?? alone) as Extension, {
      apply: (_, __, args) => (real ? compose(enhancer, real(...args) as Enhancer) : enhancer),
      get(target, key) {
        if (key === 'connect') return (...options: unknown[]) => connect(real, options);
        return key === 'send' ? reporting(real?.send) : target[key];
      },
    });
  });

  occupy('__REDUX_DEVTOOLS_EXTENSION_COMPOSE__', (real) => (...args: unknown[]) => {
    const withOurs =
      (composeAll = compose as Callable) =>
      (...enhancers: unknown[]) =>
        composeAll(...enhancers, enhancer);
    const isOptions = args.length === 1 && typeof args[0] === 'object';
    return isOptions ? withOurs(real?.(...args) as Callable | undefined) : withOurs(real)(...args);
  });
}
