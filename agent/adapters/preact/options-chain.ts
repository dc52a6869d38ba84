import { ownValue } from '../../../core/value/shape.ts';
import { restoreFastProperties } from '../../page/fast-properties.ts';
import { beforeHook } from './hook-slots.ts';
import {
  BEFORE_DIFF,
  BEFORE_RENDER,
  BOUND_PROPS,
  CATCH_ERROR,
  COMMIT,
  COMPONENT,
  type Component,
  HOOK_CALL,
  type Options,
  PARENT,
  SKIP_EFFECTS,
  type VNode,
} from './internals.ts';
import type { Copy } from './copy.ts';
import { host, running } from './running.ts';
import { noteThrow } from './overrides.ts';
import { noteWait } from './suspense.ts';
import { markElement } from './placement.ts';
import { afterDiff, beforeUnmount, beginRender, beginWork, endRender } from './renders.ts';
import { catchOverriddenErrors, catchReplayedErrors, noteError, retryWhenLoaded } from './render-errors.ts';

type Hook = (this: unknown, ...args: never[]) => unknown;
type VNodeHook = (this: unknown, vnode: VNode) => unknown;

/** One of our wrappers in a hook's chain. Once another library has wrapped it, it only passes calls on. */
interface Link {
  isOutermost: boolean;
}

const hears = (link: Link, options: Options): boolean => link.isOutermost && !options[SKIP_EFFECTS];

/**
 * Keeps a wrapper of ours around a hook of `options`, whoever joins its chain later: preact/hooks, signals, compat,
 * prefresh. Their load order differs between apps, and this makes it not matter.
 */
function surround<H extends Hook>(options: Options, name: string, wrap: (inner: H | undefined, link: Link) => H): void {
  const inners = new WeakMap<H, H | undefined>();
  let link: Link = { isOutermost: true };
  let outermost: H;
  const set = (hook: H | undefined): void => {
    const inner = hook && inners.has(hook) ? inners.get(hook) : hook;
    link.isOutermost = false;
    link = { isOutermost: true };
    inners.set((outermost = wrap(inner, link)), inner);
  };
  set(ownValue(options, name) as H | undefined);
  Object.defineProperty(options, name, { configurable: true, enumerable: true, get: () => outermost, set });
}

/** Signals and effects that are made during this call are @preact/signals' own. */
function callLibraries(hook: VNodeHook | undefined, self: unknown, vnode: VNode): unknown {
  const { inLibrary } = running;
  running.inLibrary = true;
  try {
    return hook?.call(self, vnode);
  } finally {
    running.inLibrary = inLibrary;
  }
}

/** These hooks run for every vnode. Most are DOM elements that concern no view, so each hook checks that first. */
function watchVNodes(options: Options, copy: Copy): void {
  const onWork = host.guard(beginWork);
  const onRender = host.guard(beginRender);
  const onDiffed = host.guard(afterDiff);
  const onUnmount = host.guard(beforeUnmount);
  const onElement = host.guard(markElement);

  surround<VNodeHook>(options, 'vnode', (inner, link) => {
    return function created(vnode) {
      inner?.call(this, vnode);
      const isComponent = typeof vnode.type === 'function' && vnode.type !== copy.fragment;
      if (isComponent && hears(link, options)) onElement(vnode, created);
    };
  });
  surround<VNodeHook>(options, BEFORE_DIFF, (inner, link) => {
    return function (vnode) {
      if ((running.rendering || !running.working) && hears(link, options)) onWork();
      return inner?.call(this, vnode);
    };
  });
  surround<VNodeHook>(options, BEFORE_RENDER, (inner, link) => {
    return function (vnode) {
      if (!hears(link, options)) return inner?.call(this, vnode);
      // A copy that was found during its first diff has missed `BEFORE_DIFF`.
      if (!running.working) onWork();
      running.rendering = undefined;
      try {
        return callLibraries(inner, this, vnode);
      } finally {
        onRender(copy, vnode);
      }
    };
  });
  surround<VNodeHook>(options, 'diffed', (inner, link) => {
    return function (vnode) {
      if (!hears(link, options)) return inner?.call(this, vnode);
      if (vnode[COMPONENT] || running.rendering || vnode[BOUND_PROPS]) onDiffed(vnode);
      return callLibraries(inner, this, vnode);
    };
  });
  surround<VNodeHook>(options, 'unmount', (inner, link) => {
    return function (vnode) {
      if ((vnode[COMPONENT] || vnode[PARENT]?.[COMPONENT] || running.rendering) && hears(link, options))
        onUnmount(vnode);
      return inner?.call(this, vnode);
    };
  });
}

function watchEndings(options: Options): void {
  const onError = host.guard((error: unknown, vnode: VNode) => {
    endRender();
    noteThrow(vnode);
    noteWait(error, vnode);
    retryWhenLoaded(error, vnode);
    return noteError(error, vnode);
  });
  catchOverriddenErrors(options);
  catchReplayedErrors(options);
  surround<(error: unknown, vnode: VNode, ...rest: unknown[]) => unknown>(options, CATCH_ERROR, (inner, link) => {
    return function (this: unknown, error, vnode, ...rest) {
      if (!hears(link, options)) return inner?.call(this, error, vnode, ...rest);
      const report = onError(error, vnode);
      let isCaught = false;
      try {
        // Preact throws the error on unless a boundary has taken it.
        const result = inner?.call(this, error, vnode, ...rest);
        isCaught = true;
        return result;
      } finally {
        report?.(isCaught);
      }
    };
  });
  surround<(root: VNode, queue: unknown) => unknown>(options, COMMIT, (inner, link) => {
    return function (this: unknown, root, queue) {
      try {
        return inner?.call(this, root, queue);
      } finally {
        if (hears(link, options)) running.working = running.open !== undefined;
      }
    };
  });
}

/** Preact Devtools counts stack frames from this hook, so we chain onto it once and do not `surround` it. */
function watchHookCalls(options: Options): void {
  const next = options[HOOK_CALL] as ((...args: unknown[]) => void) | undefined;
  const listener = host.guard(beforeHook);
  options[HOOK_CALL] = function hookCall(component: Component, index: number, type: number): void {
    if (!options[SKIP_EFFECTS]) listener(component, index, type, hookCall);
    next?.(component, index, type);
  };
}

export function watchOptions(options: Options, copy: Copy): void {
  watchVNodes(options, copy);
  watchEndings(options);
  watchHookCalls(options);
  restoreFastProperties(options);
}
