import type { FiberRoot, Injected } from './internals.ts';

const NAME = '__REACT_DEVTOOLS_GLOBAL_HOOK__';

export interface RendererListener {
  scheduled(root: FiberRoot): void;
  committed(root: FiberRoot): void;
  ranPassiveEffects(root: FiberRoot): void;
  setStrictMode(isRepeating: boolean): void;
}

export interface HookListener {
  /** A development build of one of React's packages is about to run. */
  loading(): void;
  injected(injected: Injected): RendererListener | undefined;
}

type Method = (this: unknown, ...args: unknown[]) => unknown;
type Hook = Record<string, unknown> & { renderers?: Map<unknown, Injected> };

const EVENTS = {
  onScheduleFiberRoot: 'scheduled',
  onCommitFiberRoot: 'committed',
  onPostCommitFiberRoot: 'ranPassiveEffects',
  setStrictMode: 'setStrictMode',
} as const;

/** Listens on the hook through which React reports to tools, sharing it with React DevTools and Fast Refresh. */
export function joinGlobalHook(listener: HookListener): void {
  const existing = Reflect.get(globalThis, NAME) as Hook | undefined;
  if (existing) listenOn(existing, listener);
  else installHook(listener);
}

function listenOn(hook: Hook, listener: HookListener): void {
  const renderers = new Map<unknown, RendererListener | undefined>();
  const precede = (name: string, ours: (...args: never[]) => void): void => {
    const theirs = hook[name] as Method | undefined;
    Reflect.set(hook, name, function (this: unknown, ...args: never[]) {
      ours(...args);
      return theirs?.apply(this, args);
    });
  };
  for (const [name, event] of Object.entries(EVENTS)) {
    precede(name, (id: unknown, subject: never) => renderers.get(id)?.[event](subject));
  }
  precede('registerInternalModuleStart', () => listener.loading());

  const inject = hook.inject as Method | undefined;
  Reflect.set(hook, 'inject', function (this: unknown, injected: Injected) {
    // Our listener goes first, so that other tools get the functions that it has wrapped on `injected`.
    const renderer = listener.injected(injected);
    const id = inject?.call(this, injected);
    renderers.set(id, renderer);
    return id;
  });
  hook.renderers?.forEach((injected, id) => renderers.set(id, listener.injected(injected)));
}

function installHook(listener: HookListener): void {
  // Fast Refresh needs `renderers`, and calls the commit handlers that it finds.
  const renderers = new Map<unknown, Injected>();
  let hook: Hook = {
    renderers,
    supportsFiber: true,
    onCommitFiberUnmount() {},
    inject(injected: Injected) {
      Reflect.deleteProperty(globalThis, 'hasOwnProperty');
      return renderers.set(renderers.size + 1, injected).size;
    },
  };
  listenOn(hook, listener);
  bePatchedOnce(hook);
  const { inject } = hook;

  Object.defineProperty(globalThis, NAME, {
    configurable: true,
    get: () => hook,
    set(replacement: Hook | undefined) {
      // A frame may copy its parent window's hook, which may be undefined. Another window's hook is not ours to patch.
      if (!replacement || replacement === hook) return;
      hook = replacement instanceof Object ? replacement : { ...(replacement as Hook) };
      listenOn(hook, listener);
    },
  });

  // React DevTools does not install if `window.hasOwnProperty` finds a hook. So until another tool has patched ours, we
  // answer false and listen on the hook that DevTools then defines. This trap is removed when React injects itself.
  Object.defineProperty(globalThis, 'hasOwnProperty', {
    configurable: true,
    writable: true,
    value(this: object | undefined, key: PropertyKey) {
      if (key !== NAME || hook.inject !== inject) return Object.hasOwn(this ?? globalThis, key);
      onceDefined((theirs) => listenOn(theirs, listener));
      return false;
    },
  });
}

/**
 * bippy, the library under React Scan and similar tools, patches any hook that lacks `_instrumentationSource`. It
 * checks again before it has set that property, and so wraps `inject` until the stack overflows. With this getter, only
 * its first check finds the property unset.
 */
function bePatchedOnce(hook: Hook): void {
  let mark: unknown;
  Object.defineProperty(hook, '_instrumentationSource', {
    configurable: true,
    get() {
      const found = mark;
      mark ??= 'being patched';
      return found;
    },
    set(value) {
      mark = value;
    },
  });
}

let isWaiting = false;

/**
 * React DevTools defines its hook as non-configurable, and React may load in the same script. So the only moment to
 * join the hook is DevTools' call of `Object.defineProperty`, which we patch until the next microtask.
 */
function onceDefined(adopt: (hook: Hook) => void): void {
  if (isWaiting) return;
  isWaiting = true;
  const { defineProperty } = Object;
  const restore = (): void => {
    Object.defineProperty = defineProperty;
    isWaiting = false;
  };
  queueMicrotask(restore);
  Object.defineProperty = (target, key, descriptor) => {
    defineProperty(target, key, descriptor);
    if (target === globalThis && key === NAME) {
      restore();
      Reflect.deleteProperty(globalThis, 'hasOwnProperty');
      adopt(Reflect.get(globalThis, NAME));
    }
    return target;
  };
}
