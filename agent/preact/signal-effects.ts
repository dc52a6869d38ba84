import type { Named } from '../../core/model.ts';
import type { LiveView } from '../adapter.ts';
import { after } from '../clock.ts';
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
import { host, now } from './now.ts';

/** `useSignalEffect` waits for a frame, or for 35 ms where none comes. */
const FRAME_WAIT = 40;

/** What each signal that staging has written held before. */
export const beforeStaging = new Map<Signal, unknown>();
/** Above zero while a computed or a binding reads, and so must see what the page shows. */
export const showingPage = { depth: 0 };

const appEffects = new WeakSet<Effect>();
/** In @preact/signals 1 only their first run tells them from the app's effects. */
const bindings = new WeakSet<Effect>();
let effectCount = 0;
let deferred = 0;

function changedSinceStaging(signal: Signal): boolean {
  if (beforeStaging.has(signal)) return beforeStaging.get(signal) !== signal[CURRENT];
  return sourcesOf(signal).some(changedSinceStaging);
}

function recordRuns(effect: Effect, body: () => unknown): void {
  const info: Named = {
    name: effect.name ?? `signal effect ${++effectCount}`,
    named: !!effect.name,
    site: host.site(),
  };
  const view: LiveView | undefined = now.rendering?.view ?? host.currentCause?.view;
  effect[BODY] = () => {
    const cleanup = runEffect({ ...info, view, tag: 'run', reactive: true }, () => body.call(effect));
    if (typeof cleanup !== 'function') return cleanup;
    return () => runEffect({ ...info, view, tag: 'cleanup', reactive: true }, cleanup as () => void);
  };
}

/** An effect with a `NOTIFY` of its own is deferred. The library's queue is private, so its longest wait is taken. */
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
  // A computed that is left outdated notifies no more.
  for (const source of sourcesOf(effect)) source[REFRESH]();
  if (skipped.has(effect)) return;
  skipped.add(effect);
  hold({
    release() {
      skipped.delete(effect);
      if (effect[BODY] && (isFirst || sourcesOf(effect).some(changedSinceStaging))) effect[RUN]();
    },
  });
}

/** Effects are reached through a signal that one subscribes to. */
export function watchEffects(probe: Signal): void {
  const unsubscribe = probe.subscribe(() => {});
  const prototype: Effect = Object.getPrototypeOf(firstSubscriber(probe));
  unsubscribe();
  const run = prototype[RUN];
  const adopt = host.guard(recordRuns);
  prototype[RUN] = function () {
    const body = this[BODY];
    const isKnown = appEffects.has(this);
    if (!isKnown && now.inLibrary) bindings.add(this);
    const isLibrarys = bindings.has(this) || now.rendering?.info.role === 'text' || Object.hasOwn(this, NOTIFY);
    if (!isKnown && (!body || isLibrarys)) {
      if (!now.working) host.willRender();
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
    if (host.staging && (isKnown || now.working)) return skip(this, !isKnown);
    run.call(this);
    watchDeferral(this);
  };
}

export function releaseSignals(): void {
  beforeStaging.clear();
}

export function hasPendingSignalEffects(): boolean {
  return deferred > 0;
}
