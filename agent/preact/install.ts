import { ownValue } from '../../core/value/shape.ts';
import type { Host } from '../adapter.ts';
import { inMicrotask } from '../clock.ts';
import { typeName } from './component-types.ts';
import { watchContexts } from './contexts.ts';
import { attach } from './copy.ts';
import { instances } from './instance.ts';
import { BEFORE_RENDER, CATCH_ERROR, CHILDREN, type Component, isVNode, type Options } from './internals.ts';
import { host, setHost } from './now.ts';
import { describeSignal } from './signal-cells.ts';
import { watchSignals } from './signals.ts';
import { trap } from './traps.ts';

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
 * Finds a copy that announces nothing. `render` first asks the container for its old root; the next `options` hook
 * that it looks up then gives away `options`. Object.prototype is touched only between those two moments.
 */
function watchContainers(found: (options: Options) => void): () => void {
  const catchOptions = (): void => {
    const remove = trap(Object.prototype, BEFORE_RENDER, {
      get(target) {
        if (typeof ownValue(target, CATCH_ERROR) !== 'function') return;
        remove();
        found(target as Options);
      },
    });
    inMicrotask(remove);
  };
  return trap(Node.prototype, CHILDREN, { get: catchOptions, set: catchOptions });
}

export function installPreact(agent: Host): void {
  setHost(agent);
  host.describe((object) => {
    if (isVNode(object)) return { type: 'element', label: typeName(ownValue(object, 'type')) };
    const instance = instances.get(object as Component);
    return instance ? { type: 'opaque', label: instance.info.name } : describeSignal(object);
  });

  // Contexts and signals are made as modules load, before anything shows that the page runs Preact.
  const watchCreations = (): (() => void)[] => [watchContexts(), watchSignals()];
  let watchers: (() => void)[] | undefined = watchCreations();
  let runsPreact = false;
  const found = host.guard((options: Options, version?: string): void => {
    runsPreact = true;
    watchers ??= watchCreations();
    attach(options, version);
  });
  listenForCopies(found);
  const stopSearching = watchContainers(found);

  // An app is up by the time someone uses the loaded page. A later one is still heard if it imports preact/debug.
  const searching = new AbortController();
  const giveUp = (): void => {
    if (document.readyState !== 'complete') return;
    searching.abort();
    stopSearching();
    if (runsPreact) return;
    for (const stop of watchers ?? []) stop();
    watchers = undefined;
  };
  for (const type of ['pointerdown', 'keydown']) {
    addEventListener(type, giveUp, { capture: true, passive: true, signal: searching.signal });
  }
}
