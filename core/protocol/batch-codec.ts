import { History } from '../history/history.ts';
import type { Checkpoint, Site, Step } from '../history/model.ts';
import type { Value } from '../value/snapshot.ts';
import { expectArray, expectInteger, expectObject, malformed } from './expect.ts';
import type { Reader, Writer } from './fields.ts';
import { BATCH, type Batch, CHECKPOINT, SITE, STEP } from './record-fields.ts';
import { StackLineReader, StackLineWriter } from './stack-lines.ts';
import { LabelWriter, readLabels, type WireLabel } from './terse-rows.ts';
import { ValueDecoder, ValueEncoder } from './value-codec.ts';

/** Past this many remembered values and sites both ends start afresh, so that what left the history is freed. */
const MAX_REMEMBERED = 100_000;

/** Writes batches for one decoder, which must read them all, in order. */
export class BatchEncoder implements Writer {
  readonly values: ValueEncoder;
  labels: LabelWriter | undefined;
  #stackLines: StackLineWriter | undefined;
  readonly #budget: number;
  readonly #mostRemembered: number;
  #siteIds = new WeakMap<Site, number>();
  /** Each write has a site of its own, and most come from the same few lines. */
  #sitesByStack = new Map<string | undefined, { id: number; origin: Site['origin'] }>();
  #siteCount = 0;
  #newSites: unknown[] = [];

  /**
   * `budget` is how many items of each value are sent at once. `isTerse` writes records as arrays with no field names,
   * which is for messages and never for a file.
   */
  constructor(budget: number, isTerse = false, mostRemembered = MAX_REMEMBERED) {
    this.#mostRemembered = mostRemembered;
    this.values = new ValueEncoder(isTerse);
    this.labels = isTerse ? new LabelWriter() : undefined;
    this.#stackLines = isTerse ? new StackLineWriter() : undefined;
    this.#budget = budget;
  }

  write(batch: Batch): object {
    const fresh =
      this.values.remembered + this.#siteCount + (this.labels?.count ?? 0) > this.#mostRemembered || undefined;
    if (fresh) {
      this.values.forget();
      this.#siteIds = new WeakMap();
      this.#sitesByStack = new Map();
      this.#siteCount = 0;
      this.labels &&= new LabelWriter();
      this.#stackLines &&= new StackLineWriter();
    }
    const records = BATCH.write(batch, this) as object;
    return {
      fresh,
      ...records,
      sites: this.#newSites.splice(0),
      lines: this.#stackLines?.take(),
      labels: this.labels?.take(),
      values: this.values.take(),
      ...this.values.takeTerse(),
    };
  }

  /** The JSON of a file's history, in pieces. Steps are asked for one by one, so that none of them need be kept. */
  static *textOf(checkpoint: Checkpoint, steps: Iterable<Step>): Generator<string> {
    const encoder = new BatchEncoder(Infinity);
    const tables: string[] = [];
    const withTable = (records: unknown): string => {
      const table = encoder.values.take();
      if (table.length > 0) tables.push((tables.length > 0 ? ',' : '') + JSON.stringify(table).slice(1, -1));
      return JSON.stringify(records);
    };
    yield `{"checkpoint":${withTable(CHECKPOINT.write(checkpoint, encoder))},"steps":[`;
    let separator = '';
    for (const step of steps) {
      yield separator + withTable(STEP.write(step, encoder));
      separator = ',';
    }
    yield `],"sites":${JSON.stringify(encoder.#newSites)},"values":[`;
    yield* tables;
    yield ']}';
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
    const wire = SITE.write(site, this) as object;
    this.#newSites.push(stack && this.#stackLines ? { ...wire, stack: this.#stackLines.write(stack) } : wire);
    return id;
  }
}

export class BatchDecoder implements Reader {
  readonly values = new ValueDecoder();
  labels: WireLabel[] | undefined;
  #sites: Site[] = [];
  #stackLines = new StackLineReader();

  /** A file must not use the terse form (records as arrays), since the limits on a file's size count JSON objects. */
  constructor(mayBeTerse = false) {
    this.labels = mayBeTerse ? [] : undefined;
  }

  /** Throws a MalformedError that names the first fault. */
  read(wire: unknown): Batch {
    const { fresh, sites = [], lines = [], labels = [], values = [], rows, texts } = expectObject(wire, 'the history');
    if (fresh) {
      this.values.forget();
      this.#sites = [];
      this.#stackLines = new StackLineReader();
      this.labels &&= [];
    }
    if (this.labels) for (const label of readLabels(labels)) this.labels.push(label);
    this.values.readTable(values, this.labels && rows, this.labels && texts);
    if (this.labels) this.#stackLines.add(lines);
    for (const site of expectArray(sites, 'sites')) this.#sites.push(this.#readSite(expectObject(site, 'a site')));
    return BATCH.read(wire, this, 'the history');
  }

  value(wire: unknown): Value {
    return this.values.decode(wire);
  }

  site(wire: unknown): Site {
    const id = expectInteger(wire, 'a site');
    return this.#sites[id] ?? malformed(`site ${id} is missing`);
  }

  #readSite(wire: Record<string, unknown>): Site {
    const stack = this.labels && Array.isArray(wire.stack) ? this.#stackLines.read(wire.stack) : wire.stack;
    return SITE.read({ ...wire, stack }, this, 'a site');
  }
}

/** Reads a whole history that `BatchEncoder` wrote as one batch. */
export function unpackHistory(packed: unknown, mayBeTerse = false): History {
  return historyIn(new BatchDecoder(mayBeTerse).read(packed));
}

/** The history in a batch that stands alone. */
export function historyIn({ checkpoint, steps }: Batch): History {
  const history = new History(checkpoint ?? malformed('the checkpoint is missing'));
  for (const step of steps) {
    if (step.number !== history.last + 1) malformed(`step ${step.number} does not follow step ${history.last}`);
    history.append(step);
  }
  return history;
}
