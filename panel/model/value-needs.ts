import { signal } from '@preact/signals';
import type { Client } from '../../core/client/client.ts';
import { pendingParts } from '../../core/client/pending.ts';
import { groupBy } from '../../core/value/group.ts';
import type { Snapshot, Value } from '../../core/value/snapshot.ts';

/** Fetches the values that answers lack, in the background and each once. */
export class ValueNeeds {
  /** Grows when some have come. */
  readonly version = signal(0);
  readonly #asked = new WeakMap<Snapshot, number>();

  /** True if they are all here. Safe to call on each render. */
  want(client: Client, values: Iterable<Value>, depth: number): boolean {
    const pending = pendingParts(values, depth);
    const unasked = pending.filter(([part, levels]) => (this.#asked.get(part) ?? -1) < levels);
    for (const [levels, parts] of groupBy(unasked, ([, left]) => left)) {
      for (const [part] of parts) this.#asked.set(part, levels);
      // A value that cannot be fetched stays as it is, and a lost connection has its own notice.
      client
        .load(
          parts.map(([part]) => part),
          levels,
        )
        .then(() => this.version.value++)
        .catch(() => {});
    }
    return pending.length === 0;
  }
}
