import type { Intake } from './keeper.ts';

const LONGEST_HOLD_MS = 1_000;

/**
 * A browser stops carrying a page's messages as soon as the next page has been answered, which on one machine takes a
 * few milliseconds. So whoever serves that page waits here while one is handing over its rest.
 */
export class Handovers {
  readonly #leaving = new Set<Intake>();
  readonly #held = new Set<() => void>();

  /** Call it after each update. */
  note(intake: Intake): void {
    if (intake.isLeaving) this.#leaving.add(intake);
    else this.end(intake);
  }

  /** The page will send nothing more. */
  end(intake: Intake): void {
    this.#leaving.delete(intake);
    if (this.#leaving.size === 0) for (const release of this.#held) release();
  }

  whenOver(proceed: () => void): void {
    if (this.#leaving.size === 0) return proceed();
    const overdue = setTimeout(() => [...this.#leaving].forEach((it) => this.end(it)), LONGEST_HOLD_MS);
    const release = (): void => {
      clearTimeout(overdue);
      this.#held.delete(release);
      proceed();
    };
    this.#held.add(release);
  }
}
