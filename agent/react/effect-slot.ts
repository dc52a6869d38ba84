import type { Named } from '../../core/model.ts';
import type { EffectRun } from '../adapter.ts';
import { type Instance, Slot } from './instance.ts';
import type { HeldEffect } from './staging.ts';

export type Dependencies = readonly unknown[] | null | undefined;

export function sameDependencies(a: Dependencies, b: Dependencies): boolean {
  return Array.isArray(a) && a.length === b?.length && a.every((item, i) => Object.is(item, b[i]));
}

/** An effect. React starts and stops it as usual; while staging, that only changes what `release…` will do. */
export class EffectSlot extends Slot implements HeldEffect {
  readonly isLayout: boolean;
  readonly #instance: Instance;
  /** None for a store's subscription, which is held like an effect but is not the app's own. */
  label: Named | undefined;
  #isRunning = false;
  #cleanup: (() => void) | undefined;
  #dependencies: Dependencies;
  #ranInCommit = -1;
  #held: [create: () => unknown, Dependencies] | undefined;

  constructor(instance: Instance, label: Named | undefined, isLayout: boolean) {
    super();
    this.#instance = instance;
    this.label = label;
    this.isLayout = isLayout;
  }

  /** Gives what React should take as the effect's result. */
  start(create: () => unknown, dependencies: Dependencies): unknown {
    const { renderer, root } = this.#instance;
    if (this.isLayout) renderer.reportEarly(root);
    if (!renderer.host.staging) {
      const result = this.#run(create, dependencies, this.#isRepeat());
      // React warns about anything else, such as an async function's promise.
      return result === undefined || typeof result === 'function' ? this.#stop : result;
    }
    this.#held = [create, dependencies];
    renderer.staging.hold(this);
    return this.#stop;
  }

  releaseCleanup(): void {
    if (!sameDependencies(this.#held?.[1], this.#dependencies)) this.#cleanUp(false);
  }

  releaseRun(): void {
    const held = this.#held;
    this.#held = undefined;
    if (held && !this.#isRunning) this.#run(...held, false);
  }

  readonly #stop = (): void => {
    const { renderer, root } = this.#instance;
    if (this.isLayout) renderer.reportEarly(root);
    this.#held = undefined;
    if (renderer.host.staging) renderer.staging.hold(this);
    else this.#cleanUp(this.#isRepeat());
  };

  /** Only StrictMode comes back to an effect within the commit that ran it. */
  #isRepeat(): boolean {
    return this.#instance.renderer.isRepeating || this.#ranInCommit === this.#instance.root.commits;
  }

  #run(create: () => unknown, dependencies: Dependencies, isRepeat: boolean): unknown {
    const previous = this.#dependencies;
    this.#dependencies = dependencies;
    this.#ranInCommit = this.#instance.root.commits;
    this.#isRunning = true;
    const result = this.#record(isRepeat ? 'strict' : 'run', create, dependencies, previous);
    this.#cleanup = typeof result === 'function' ? (result as () => void) : undefined;
    return result;
  }

  #cleanUp(isRepeat: boolean): void {
    const cleanup = this.#cleanup;
    this.#cleanup = undefined;
    this.#isRunning = false;
    if (cleanup) this.#record(isRepeat ? 'strict' : 'cleanup', cleanup);
  }

  #record(tag: EffectRun['tag'], body: () => unknown, dependencies?: Dependencies, previous?: Dependencies): unknown {
    const { view, renderer } = this.#instance;
    if (!this.label) return renderer.host.withCause(renderer.host.lastRenderOf(view), body);
    const { name, site } = this.label;
    return renderer.host.runEffect(
      { name, site, view, tag, dependencies: dependencies ?? undefined, previousDependencies: previous ?? undefined },
      body,
    );
  }
}
