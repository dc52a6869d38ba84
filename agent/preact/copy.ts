import { ownValue } from '../../core/value/shape.ts';
import type { Adapter, Control, LiveView } from '../adapter.ts';
import { watchUpdates } from './class-components.ts';
import { isRendering } from './commits.ts';
import { listFreshContexts } from './contexts.ts';
import { nodesOf, viewAt } from './dom-nodes.ts';
import { hasPendingEffects, releaseEffects } from './effects.ts';
import { beforeHook } from './hook-slots.ts';
import { type Instance, instanceOf } from './instance.ts';
import {
  BEFORE_DIFF,
  BEFORE_RENDER,
  CATCH_ERROR,
  COMMIT,
  type Component,
  HOOK_CALL,
  majorOf,
  type Options,
  SKIP_EFFECTS,
  type VNode,
} from './internals.ts';
import { force, host, now } from './now.ts';
import { overriding, readersOf } from './overrides.ts';
import { afterDiff, beforeUnmount, beginRender, beginWork, endRender } from './renders.ts';
import { hasPendingSignalEffects, releaseSignals } from './signal-effects.ts';
import { createSignalCell } from './signals.ts';
import { catchStagedErrors, retryFailedRenders, retryWhenLoaded } from './staged-errors.ts';

const TESTED = /^(10\.(29|[3-9]\d)|11)\./;

type OptionsHook = (this: unknown, a: unknown, b?: unknown, c?: unknown, d?: unknown) => unknown;
type Listener = (first: VNode, second: VNode) => void;

/**
 * Keeps our listeners around a hook of `options`, whoever joins its chain later: preact/hooks, signals, compat,
 * prefresh. Their load order differs between apps, and this makes it not matter.
 */
function surround(options: Options, name: string, before?: Listener, after?: Listener): void {
  const [first, last] = [before, after].map((listener) => listener && host.guard(listener));
  const inners = new WeakMap<object, OptionsHook | undefined>();
  const makesSignals = name === BEFORE_RENDER || name === 'diffed';
  let outermost: OptionsHook;
  const set = (hook: OptionsHook | undefined): void => {
    const inner = hook && inners.has(hook) ? inners.get(hook) : hook;
    const wrapper: OptionsHook = function (a, b, c, d) {
      if (wrapper !== outermost || options[SKIP_EFFECTS]) return inner?.call(this, a, b, c, d);
      first?.(a as VNode, b as VNode);
      const { inLibrary } = now;
      now.inLibrary = makesSignals;
      try {
        return inner?.call(this, a, b, c, d);
      } finally {
        now.inLibrary = inLibrary;
        last?.(a as VNode, b as VNode);
      }
    };
    inners.set((outermost = wrapper), inner);
  };
  set(ownValue(options, name) as OptionsHook | undefined);
  Object.defineProperty(options, name, { configurable: true, enumerable: true, get: () => outermost, set });
}

const control: Control = {
  rerender(views) {
    for (const view of views) {
      const component = instanceOf(view)?.component;
      // A root has no parent to be rendered into.
      if (view.kind !== 'root') force(() => component?.forceUpdate());
    }
  },
  applyOverride(view, key) {
    if (view.overrides?.size) overriding.add(view);
    else overriding.delete(view);
    control.rerender(readersOf(view, key));
  },
  listKeys: listFreshContexts,
  recover: retryFailedRenders,
  createHeldCell: createSignalCell,
  releaseEffects() {
    releaseEffects();
    releaseSignals();
  },
};

/** One copy of Preact in the page. */
export class Copy implements Adapter {
  readonly name = 'Preact';
  readonly control = control;
  version = '';
  fragment: unknown;
  /** Roots and portals: where the page's DOM is entered. */
  readonly entrances = new Set<Instance>();

  constructor(options: Options) {
    surround(options, BEFORE_DIFF, beginWork);
    surround(options, BEFORE_RENDER, beginRenderWork, (vnode) => beginRender(this, vnode));
    surround(options, 'diffed', afterDiff);
    surround(options, 'unmount', beforeUnmount);
    catchStagedErrors(options);
    surround(options, CATCH_ERROR, (error, vnode) => {
      endRender();
      retryWhenLoaded(error, vnode);
    });
    surround(options, COMMIT, undefined, () => (now.working = now.open !== undefined));
    // Preact Devtools counts stack frames from this hook, so here we only join the chain.
    const next = options[HOOK_CALL] as OptionsHook | undefined;
    const listener = host.guard(beforeHook);
    options[HOOK_CALL] = function hookCall(component: Component, index: number, type: number): void {
      if (!options[SKIP_EFFECTS]) listener(component, index, type, hookCall);
      next?.(component, index, type);
    };
  }

  /** A root is a Fragment on a plain Component: all that we need of a copy that announced nothing. */
  learnFrom(root: VNode, component: Component): void {
    if (this.fragment) return;
    this.fragment = root.type;
    watchUpdates(Object.getPrototypeOf(component));
    this.version ||= majorOf(root);
    host.register(this);
  }

  isBusy(): boolean {
    return isRendering() || hasPendingEffects() || hasPendingSignalEffects();
  }

  nodesOf(view: LiveView): Node[] {
    return nodesOf(instanceOf(view));
  }

  viewAt(node: Node): LiveView | undefined {
    return viewAt(node, this.entrances);
  }
}

/** A copy that was found during its first diff has missed `BEFORE_DIFF`. */
function beginRenderWork(): void {
  if (!now.working) beginWork();
  now.rendering = undefined;
}

const copies = new WeakMap<Options, Copy>();

export function attach(options: Options, version: string | undefined): void {
  const copy = copies.get(options) ?? new Copy(options);
  copies.set(options, copy);
  if (version === undefined) return;
  copy.version = version;
  if (TESTED.test(version)) return;
  host.notice({ topic: 'support', text: `Strata is tested with Preact 10.29 and 11. This page runs ${version}.` });
}
