import type { ReplayHost } from '../replay-contract.ts';
import { appIsRunningInPast } from './runtime-cells.ts';

export interface FieldAccess<F> {
  /** The fields that the app has written and that have not been reported. */
  written(): Iterable<F>;
  copyOf(field: F): unknown;
  shownValueOf(field: F): unknown;
  /** Gives a function that tells the readers. */
  put(field: F, value: unknown): () => void;
}

/**
 * A replay puts recorded values into the app's own objects, but the app's timers and responses must go on seeing the
 * present, or `this.count++` would count from the wrong number. So the fields are switched between the two sets of
 * values, according to which code is running.
 */
export class ReplayedFields<F> {
  readonly #host: ReplayHost;
  readonly #access: FieldAccess<F>;
  readonly #present = new Map<F, unknown>();
  #isShowing = false;
  #isSwitching = false;

  constructor(host: ReplayHost, access: FieldAccess<F>) {
    this.#host = host;
    this.#access = access;
  }

  /** Call it before the replay writes the field. */
  add(field: F): void {
    this.#switch(true);
    if (!this.#present.has(field)) this.#present.set(field, this.#access.copyOf(field));
    this.#host.hold(() => this.prepare(), this);
  }

  /** Call it before a model is read or written. */
  prepare(): void {
    if (this.#isSwitching) return;
    if (this.#host.inReplay) this.#switch(!appIsRunningInPast());
    else if (this.#isShowing || this.#present.size > 0) this.#finish();
  }

  #switch(toShown: boolean): void {
    if (toShown === this.#isShowing) return;
    const access = this.#access;
    this.#isShowing = toShown;
    this.#isSwitching = true;
    try {
      // All are copied before any is changed, because fields can share objects.
      const fields = toShown ? new Set([...this.#present.keys(), ...access.written()]) : [];
      for (const field of fields) this.#present.set(field, access.copyOf(field));
      for (const [field, present] of this.#present) access.put(field, toShown ? access.shownValueOf(field) : present);
    } finally {
      this.#isSwitching = false;
    }
  }

  /** What the replay showed last is now the present, except where the app has written since. */
  #finish(): void {
    this.#switch(true);
    const present = new Map(this.#present);
    this.#present.clear();
    this.#isShowing = false;
    const notifications = [...this.#access.written()].flatMap((field) =>
      present.has(field) ? this.#access.put(field, present.get(field)) : [],
    );
    for (const notify of notifications) notify();
  }
}
