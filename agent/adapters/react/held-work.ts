/** An effect, subscription or lifecycle that a replay kept from running. */
export interface HeldEffect {
  readonly isLayout: boolean;
  /** Undoes its last real run, if that no longer fits what is on the page. */
  releaseCleanup(): void;
  /** Runs it, if what is on the page needs a run that it has not had. */
  releaseRun(): void;
}

/** What is left to do when views stop rendering recorded values. */
export class HeldWork {
  #effects = new Set<HeldEffect>();
  #endings = new Map<object, () => void>();
  /** For each error boundary or root that an error emptied during a replay, a function that renders it again. */
  readonly failures = new Map<object, () => void>();

  hold(effect: HeldEffect): void {
    // The order in which React last asked: children before their parents.
    this.#effects.delete(effect);
    this.#effects.add(effect);
  }

  /** The first `ending` given for each `owner` counts. They run before the effects. */
  onEnd(owner: object, ending: () => void): void {
    if (!this.#endings.has(owner)) this.#endings.set(owner, ending);
  }

  /** Returns whether there was anything to try again. */
  recover(): boolean {
    const retries = [...this.failures.values()];
    this.failures.clear();
    for (const retry of retries) retry();
    return retries.length > 0;
  }

  end(): void {
    this.recover();
    const effects = [...this.#effects];
    const endings = this.#endings;
    this.#effects = new Set();
    this.#endings = new Map();
    for (const ending of endings.values()) ending();
    for (const phase of ['releaseCleanup', 'releaseRun'] as const) {
      for (const isLayout of [true, false]) {
        for (const effect of effects) {
          try {
            if (effect.isLayout === isLayout) effect[phase]();
          } catch (error) {
            // The app's own error. React is not on the stack to take it to a boundary.
            reportError(error);
          }
        }
      }
    }
  }
}
