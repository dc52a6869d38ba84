import type { Named } from '../../../core/history/model.ts';
import type { LiveView } from '../contract.ts';
import { after } from '../../page/clock.ts';
import { hold, runEffect } from './effects.ts';
import {
  BODY,
  CURRENT,
  type Effect,
  firstSubscriber,
  NOTIFY,
  REFRESH,
  RUN,
  type Signal,
  sourcesOf,
} from './internals.ts';
import { host, running } from './running.ts';

/** `useSignalEffect` waits for a frame, or for 35 ms where none comes. */
const FRAME_WAIT = 40;

/** What each signal that a replay has written held before. */
export const beforeReplay = new Map<Signal, unknown>();
/** Above zero while a computed or a binding reads, and so must see what the page shows. */
export const showingPage = { depth: 0 };

const appEffects = new WeakSet<Effect>();
/**
 * The effects with which @preact/signals updates the DOM. In version 1 only their first run tells them from the app's.
 */
const bindings = new WeakSet<Effect>();
let effectCount = 0;
let deferred = 0;

function changedSinceReplay(signal: Signal): boolean {
  if (beforeReplay.has(signal)) return beforeReplay.get(signal) !== signal[CURRENT];
  return sourcesOf(signal).some(changedSinceReplay);
}

function recordRuns(effect: Effect, body: () => unknown): void {
  const info: Named = {
    name: effect.name ?? `signal effect ${++effectCount}`,
    named: !!effect.name,
    site: host.site(),
  };
  const view: LiveView | undefined = running.rendering?.view ?? host.currentCause?.view;
  effect[BODY] = () => {
    const cleanup = runEffect({ ...info, view, tag: 'run', reactive: true }, () => body.call(effect));
    if (typeof cleanup !== 'function') return cleanup;
    return () => runEffect({ ...info, view, tag: 'cleanup', reactive: true }, cleanup as () => void);
  };
}

/**
 * An effect with its own `NOTIFY` runs later. The queue in @preact/signals is private, so we assume its longest wait.
 */
function watchDeferral(effect: Effect): void {
  const notify = effect[NOTIFY];
  if (!Object.hasOwn(effect, NOTIFY) || notify === watched.get(effect)) return;
  effect[NOTIFY] = function () {
    notify.call(this);
    deferred++;
    after(FRAME_WAIT, () => deferred--);
  };
  watched.set(effect, effect[NOTIFY]);
}

const watched = new WeakMap<Effect, unknown>();
const skipped = new WeakSet<Effect>();

function skip(effect: Effect, isFirst: boolean): void {
  // A computed that stays outdated would never notify this effect again.
  for (const source of sourcesOf(effect)) source[REFRESH]();
  if (skipped.has(effect)) return;
  skipped.add(effect);
  hold({
    release() {
      skipped.delete(effect);
      if (effect[BODY] && (isFirst || sourcesOf(effect).some(changedSinceReplay))) effect[RUN]();
    },
  });
}

/** The `Effect` class is not at hand, so we reach its prototype by subscribing to `probe`. */
export function watchEffects(probe: Signal): void {
  const unsubscribe = probe.subscribe(() => {});
  const prototype: Effect = Object.getPrototypeOf(firstSubscriber(probe));
  unsubscribe();
  const run = prototype[RUN];
  const adopt = host.guard(recordRuns);
  prototype[RUN] = function () {
    const body = this[BODY];
    const isKnown = appEffects.has(this);
    if (!isKnown && running.inLibrary) bindings.add(this);
    const isLibrarys = bindings.has(this) || running.rendering?.info.role === 'text' || Object.hasOwn(this, NOTIFY);
    if (!isKnown && (!body || isLibrarys)) {
      if (!running.working) host.willRender();
      showingPage.depth++;
      try {
        return run.call(this);
      } finally {
        showingPage.depth--;
      }
    }
    if (!isKnown) {
      appEffects.add(this);
      adopt(this, body!);
    }
    if (host.inReplay && (isKnown || running.working)) return skip(this, !isKnown);
    run.call(this);
    watchDeferral(this);
  };
}

export function releaseSignals(): void {
  beforeReplay.clear();
}

export function hasPendingSignalEffects(): boolean {
  return deferred > 0;
}
