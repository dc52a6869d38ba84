import { type Dependencies, sameDependencies } from '../dependencies.ts';
import type { Named, Site } from '../../../core/history/model.ts';
import type { EffectRun, LiveView } from '../contract.ts';
import { quietEffects } from './annotations.ts';
import { type HookInfo, hookInfo } from './component-types.ts';
import type { Instance } from './instance.ts';
import {
  CALLBACKS,
  CLEANUP,
  DEPENDENCIES,
  HOOKS,
  PARENT_DOM,
  PENDING_EFFECTS,
  PENDING_VALUE,
  SLOTS,
  VALUE,
} from './internals.ts';
import { host, running } from './running.ts';
import { slotsOf } from './slot.ts';

/** An effect or lifecycle that a replay kept from running. All cleanups go before all runs, as in a commit. */
export interface Held {
  cleanUp?(): void;
  release?(): void;
}

const held = new Set<Held>();
/** Passive effects, and in Preact 11 their cleanups at unmount, wait for the next frame. */
const scheduled = new Set<EffectSlot>();

export function hold(item: Held): void {
  held.add(item);
}

/** Runs the app's code as an effect. It may be flushed from inside a hook of `options`. */
export function runEffect<R>(run: EffectRun | undefined, body: () => R): R {
  const { inLibrary } = running;
  running.inLibrary = false;
  try {
    return run ? host.runEffect(run, body) : body();
  } finally {
    running.inLibrary = inLibrary;
  }
}

export function effectRun(
  { name, named, site }: Named,
  view: LiveView | undefined,
  tag: EffectRun['tag'],
  dependencies?: Dependencies,
  previousDependencies?: Dependencies,
): EffectRun {
  return { name, named, site, view, tag, dependencies, previousDependencies };
}

/** Preact's hook slot for `useEffect` and `useLayoutEffect`, with accessors that record each run and cleanup. */
export class EffectSlot implements Held {
  declare [DEPENDENCIES]: Dependencies;
  declare [CLEANUP]: unknown;
  readonly #instance: Instance;
  #info: HookInfo;
  readonly #isPassive: boolean;
  #callback: (() => unknown) | undefined;
  #ranWith: Dependencies;

  constructor(instance: Instance, info: HookInfo, isPassive: boolean) {
    this.#instance = instance;
    this.#info = info;
    this.#isPassive = isPassive;
    instance.hasEffects = true;
  }

  /** A hot edit has moved the hook's call to another place in the code. */
  moveTo(site: Site): void {
    const { info, component } = this.#instance;
    this.#info = hookInfo(info, slotsOf(component).indexOf(this), this.#info.label, site);
  }

  get [PENDING_VALUE](): unknown {
    return this;
  }

  set [PENDING_VALUE](_mark: unknown) {}

  set [VALUE](callback: () => unknown) {
    if ((callback as unknown) === this) return;
    this.#callback = callback;
    if (this.#isPassive) scheduled.add(this);
  }

  /** Preact calls the result as a method of the slot. */
  get [VALUE](): (() => unknown) | undefined {
    // oxlint-disable-next-line unbound-method
    return this.#callback && this.run;
  }

  run(): unknown {
    const callback = this.#callback!;
    const { view } = this.#instance;
    const info = this.#info.label && !quietEffects.has(callback) ? this.#info : undefined;
    const run = info && effectRun(info, view, 'run', this[DEPENDENCIES], this.#ranWith);
    scheduled.delete(this);
    this.#ranWith = this[DEPENDENCIES];
    const cleanup = runEffect(run, callback);
    if (typeof cleanup !== 'function') return cleanup;
    return () => {
      if (this.#instance.isUnmounted) scheduled.delete(this);
      runEffect(info && effectRun(info, view, 'cleanup'), cleanup as () => void);
    };
  }

  get isPending(): boolean {
    const { component } = this.#instance;
    const hooks = component[HOOKS];
    if (!hooks) return this.#instance.isUnmounted && typeof this[CLEANUP] === 'function';
    return !!component[PARENT_DOM] && hooks[PENDING_EFFECTS].includes(this);
  }

  get #isDue(): boolean {
    return !this.#instance.isUnmounted && !sameDependencies(this[DEPENDENCIES], this.#ranWith);
  }

  cleanUp(): void {
    const cleanup = this[CLEANUP];
    if (!this.#isDue || typeof cleanup !== 'function') return;
    this[CLEANUP] = undefined;
    cleanup();
  }

  release(): void {
    if (this.#isDue) this[CLEANUP] = this.run();
  }
}

/**
 * Takes the effects that a replay's render has queued off Preact's lists. Call it once the children are diffed, so that
 * their effects are released first. `useImperativeHandle` only fills a ref, and is not held.
 */
export function holdEffects({ component, classState }: Instance): void {
  const hooks = component[HOOKS];
  const goesAhead = (item: unknown): boolean => !(item instanceof EffectSlot && held.add(item));
  component[CALLBACKS] = component[CALLBACKS].filter(goesAhead);
  if (hooks) hooks[PENDING_EFFECTS] = hooks[PENDING_EFFECTS].filter(goesAhead);
  if (classState) held.add(classState);
}

export function beforeCleanups(instance: Instance): void {
  instance.isUnmounted = true;
  instance.classState?.beforeUnmount();
  const slots = instance.hasEffects ? instance.component[HOOKS]?.[SLOTS] : undefined;
  for (let i = 0; slots && i < slots.length; i++) {
    const slot = slots[i];
    if (!(slot instanceof EffectSlot)) continue;
    const cleanup = slot[CLEANUP];
    if (typeof cleanup !== 'function') scheduled.delete(slot);
    else if (host.inReplay) {
      hold({ cleanUp: () => cleanup() });
      slot[CLEANUP] = undefined;
    } else scheduled.add(slot);
  }
}

export function releaseEffects(): void {
  const items = [...held];
  held.clear();
  running.replayRound = {};
  for (const phase of ['cleanUp', 'release'] as const) {
    for (const item of items) {
      try {
        item[phase]?.();
      } catch (error) {
        reportError(error);
      }
    }
  }
}

export function hasPendingEffects(): boolean {
  if (scheduled.size === 0) return false;
  for (const slot of scheduled) {
    if (slot.isPending) return true;
    scheduled.delete(slot);
  }
  return false;
}
