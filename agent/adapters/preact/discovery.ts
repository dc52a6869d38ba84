import { ownValue } from '../../../core/value/shape.ts';
import { inMicrotask } from '../../page/clock.ts';
import { isToolDocument } from '../../page/tools.ts';
import { watchContexts } from './contexts.ts';
import { attach } from './copy.ts';
import {
  BEFORE_RENDER,
  CATCH_ERROR,
  CHILDREN,
  type Options,
  QUEUE_LENGTH,
  SIGNAL_BRAND,
  VNODE_MARKER,
} from './internals.ts';
import { host } from './running.ts';
import { expectSignals } from './signals.ts';
import { trap, watchSymbols } from '../traps.ts';

const DEVTOOLS = '__PREACT_DEVTOOLS__';

interface DevtoolsHook {
  attachPreact(version: string, options: Options, ...rest: unknown[]): unknown;
}

/** preact/devtools announces each copy once. Preact Devtools may set its own hook before or after ours. */
function listenForCopies(found: (options: Options, version: string) => void): void {
  const heard: Parameters<DevtoolsHook['attachPreact']>[] = [];
  const hear: DevtoolsHook['attachPreact'] = (...args) => {
    heard.push(args);
    found(args[1], args[0]);
  };
  const ours: DevtoolsHook = { attachPreact: hear };
  let current: unknown = ours;
  const share = host.guard((hook: unknown): void => {
    current = hook ?? ours;
    const { attachPreact } = current as Partial<DevtoolsHook>;
    if (current === ours || typeof attachPreact !== 'function') return;
    for (const args of heard) attachPreact.apply(hook, args);
    (hook as DevtoolsHook).attachPreact = (...args) => {
      const result = attachPreact.apply(hook, args);
      hear(...args);
      return result;
    };
  });
  share(Reflect.get(globalThis, DEVTOOLS));
  Reflect.defineProperty(globalThis, DEVTOOLS, {
    configurable: true,
    get: () => current,
    set(hook) {
      if (hook !== current) share(hook);
    },
  });
}

/**
 * Finds the `options` of a Preact that does not load preact/devtools. When Preact or preact/hooks reads an option hook
 * that is not set, the lookup reaches our getter on Object.prototype. The getter is there only from a sign that such a
 * read is coming until the next microtask.
 */
function expectOptions(found: (options: Options) => void): void {
  const get = (target: object): void => {
    if (typeof ownValue(target, CATCH_ERROR) === 'function') found(target as Options);
  };
  inMicrotask(trap(Object.prototype, BEFORE_RENDER, { get }));
}

/** Finds each copy of Preact: through preact/devtools, or else by traps on what Preact does as it loads and renders. */
export function discoverPreact(): void {
  let isSearching = true;
  let stopWatchingSymbols: (() => void) | undefined;
  let runsPreact = false;

  const onSymbol = host.guard((key: string, symbol: symbol): void => {
    if (isToolDocument()) return;
    if (key === SIGNAL_BRAND) expectSignals(symbol);
    else if (key === VNODE_MARKER && isSearching) onSign();
  });
  // Any later chunk can make contexts or bring signals, so on a page with Preact these two traps stay.
  const watchCreations = (): void => {
    if (!runsPreact) watchContexts();
    runsPreact = true;
    stopWatchingSymbols ??= watchSymbols(onSymbol);
  };
  const found = host.guard((options: Options, version?: string): void => {
    watchCreations();
    attach(options, version);
  });
  const onSign = (): void => {
    watchCreations();
    expectOptions(found);
  };

  listenForCopies(found);
  stopWatchingSymbols = watchSymbols(onSymbol);
  const signs = [
    trap(Function.prototype, QUEUE_LENGTH, { set: (_, value) => value === 0 && onSign() }),
    // Preact's `render` stores the root vnode on its container just before it reads `options[BEFORE_RENDER]`.
    trap(Node.prototype, CHILDREN, { set: onSign }),
  ];

  // An app has started by the first input on the loaded page. A later one is still found if it imports preact/debug.
  const listening = new AbortController();
  const stopSearching = (): void => {
    if (document.readyState !== 'complete') return;
    isSearching = false;
    listening.abort();
    for (const remove of signs) remove();
    if (runsPreact) return;
    stopWatchingSymbols?.();
    stopWatchingSymbols = undefined;
  };
  for (const type of ['pointerdown', 'keydown']) {
    addEventListener(type, stopSearching, { capture: true, passive: true, signal: listening.signal });
  }
}
