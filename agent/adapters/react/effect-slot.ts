import { type Dependencies, sameDependencies } from '../dependencies.ts';
import type { Named } from '../../../core/history/model.ts';
import type { EffectRun } from '../contract.ts';
import { type Instance, Slot } from './instance.ts';
import type { HeldEffect } from './held-work.ts';

/**
 * An effect hook. React starts and stops it as usual. During a replay that runs nothing, and only changes what
 * `releaseCleanup` and `releaseRun` will do.
 */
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
    if (!renderer.host.inReplay) {
      const result = this.#run(create, dependencies, this.#isRepeat());
      // React warns about anything else, such as an async function's promise.
      return result === undefined || typeof result === 'function' ? this.#stop : result;
    }
    this.#held = [create, dependencies];
    renderer.heldWork.hold(this);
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
    if (renderer.host.inReplay) renderer.heldWork.hold(this);
    else this.#cleanUp(this.#isRepeat());
  };

  /** Only StrictMode cleans up or reruns an effect within the commit that ran it. */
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
