import { ArrayVersion } from './array-version.ts';

/**
 * The history's hold on one of the app's own objects, which a replay gives back to the app. Once the hold is loosened,
 * the object lasts only as long as something else keeps it.
 */
export class Original {
  #object: object | undefined;
  #weak: WeakRef<object> | undefined;

  constructor(object: object) {
    this.#object = object;
  }

  /** Not `instanceof`, which would run a trap of the app's proxy. */
  static is(value: unknown): value is Original {
    return typeof value === 'object' && value !== null && #object in value;
  }

  get object(): object | undefined {
    return this.#object ?? this.#weak?.deref();
  }

  loosen(): void {
    if (this.#object) this.#weak = new WeakRef(this.#object);
    this.#object = undefined;
  }
}

interface Holder {
  readonly original?: unknown;
}

/** What a record keeps: the app's value, or an `ArrayVersion` of it. */
export function keptBy({ original }: Holder): unknown {
  return Original.is(original) ? original.object : original;
}

/** The app's own value behind a record. */
export function originalOf(record: Holder): unknown {
  const kept = keptBy(record);
  return ArrayVersion.is(kept) ? kept.array : kept;
}

/** Whether the history has let go of the app's own value, and the app has too. */
export function hasLostOriginal({ original }: Holder): boolean {
  return Original.is(original) && original.object === undefined;
}
