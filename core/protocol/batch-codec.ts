import { History } from '../history.ts';
import type { Site } from '../model.ts';
import type { Value } from '../value/snapshot.ts';
import { expectArray, expectInteger, expectObject, malformed } from './expect.ts';
import type { Reader, Writer } from './fields.ts';
import { BATCH, type Batch, SITE } from './record-fields.ts';
import { ValueDecoder, ValueEncoder } from './value-codec.ts';

/** Past this many remembered values and sites both ends start afresh, so that what left the history is freed. */
const MAX_REMEMBERED = 100_000;

/** Writes batches for one decoder, which must read them all, in order. */
export class BatchEncoder implements Writer {
  readonly values = new ValueEncoder();
  readonly #budget: number;
  #siteIds = new WeakMap<Site, number>();
  /** Each write has a site of its own, and most come from the same few lines. */
  #sitesByStack = new Map<string | undefined, { id: number; origin: Site['origin'] }>();
  #siteCount = 0;
  #newSites: unknown[] = [];

  /** `budget` is how many items of each value are sent at once. */
  constructor(budget: number) {
    this.#budget = budget;
  }

  write(batch: Batch): object {
    const fresh = this.values.remembered + this.#siteCount > MAX_REMEMBERED || undefined;
    if (fresh) {
      this.values.forget();
      this.#siteIds = new WeakMap();
      this.#sitesByStack = new Map();
      this.#siteCount = 0;
    }
    const records = BATCH.write(batch, this) as object;
    return { fresh, ...records, sites: this.#newSites.splice(0), values: this.values.take() };
  }

  value(value: Value): unknown {
    return this.values.encode(value, this.#budget);
  }

  site(site: Site): number {
    const known = this.#siteIds.get(site);
    if (known !== undefined) return known;
    const { stack, origin } = site;
    const alike = stack ? this.#sitesByStack.get(stack) : undefined;
    if (alike && alike.origin === origin) return alike.id;
    const id = this.#siteCount++;
    this.#siteIds.set(site, id);
    this.#sitesByStack.set(stack, { id, origin });
    this.#newSites.push(SITE.write(site, this));
    return id;
  }
}

export class BatchDecoder implements Reader {
  readonly values = new ValueDecoder();
  #sites: Site[] = [];

  /** Throws a MalformedError that names the first fault. */
  read(wire: unknown): Batch {
    const { fresh, sites = [], values = [] } = expectObject(wire, 'the history');
    if (fresh) {
      this.values.forget();
      this.#sites = [];
    }
    this.values.readTable(values);
    for (const site of expectArray(sites, 'sites')) this.#sites.push(SITE.read(site, this, 'a site'));
    return BATCH.read(wire, this, 'the history');
  }

  value(wire: unknown): Value {
    return this.values.decode(wire);
  }

  site(wire: unknown): Site {
    const id = expectInteger(wire, 'a site');
    return this.#sites[id] ?? malformed(`site ${id} is missing`);
  }
}

/** A whole history as JSON that stands alone. Load its pending values first. */
export function packHistory(history: History): object {
  return new BatchEncoder(Infinity).write({ checkpoint: history.checkpoint(), steps: history.steps });
}

export function unpackHistory(packed: unknown): History {
  const { checkpoint, steps } = new BatchDecoder().read(packed);
  const history = new History(checkpoint ?? malformed('the checkpoint is missing'));
  for (const step of steps) {
    if (step.number !== history.last + 1) malformed(`step ${step.number} does not follow step ${history.last}`);
    history.append(step);
  }
  return history;
}
