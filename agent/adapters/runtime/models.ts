import { functionName, ownValue } from '../../../core/value/shape.ts';
import type { Entry } from '../../../runtime/inspector.ts';
import type { CellSpec, LiveCell, LiveView, Write } from '../contract.ts';
import type { ReplayHost } from '../replay-contract.ts';
import { inMicrotask } from '../../page/clock.ts';
import { renderingView } from '../preact/annotations.ts';
import { force } from '../preact/running.ts';
import {
  copyInto,
  dropOutdatedCopies,
  type Part,
  partOf,
  parts,
  restore,
  type Property,
  propertiesAbove,
} from './copies.ts';
import { appIsRunningInPast, CellReference, forwardToSuccessor, listCell } from './runtime-cells.ts';
import { ReplayedFields } from './replayed-fields.ts';

/** A property of a model that stands alone. */
interface Field extends Property {
  readonly model: Part;
  readonly key: string;
  cell: LiveCell | undefined;
  copy: unknown;
}

interface Model {
  readonly name: string;
  readonly fields: Map<unknown, Field>;
  /** Stands for the whole model inside other values, and holds a reference to each field's cell. */
  readonly cell: LiveCell;
}

type ModelClass = new () => object;

const weakly = (part: Part): (() => Part | undefined) => WeakRef.prototype.deref.bind(new WeakRef(part));
const proxyOf = (part: () => Part | undefined) => (): object | undefined => part()?.proxy;

/**
 * Gives each property of a model a cell. A model inside another's array, Map or object is data of that property
 * instead, so that a replay can rebuild it.
 */
export class Models {
  readonly #host: ReplayHost;
  readonly #models = new WeakMap<Part, Model>();
  /** `ObservableModel`, by its prototype, for each copy of the runtime. */
  readonly #bases = new WeakMap<object, ModelClass>();
  /** Changed and not yet reported. An action's many writes to one property are one mutation. */
  readonly #dirty = new Map<Field, Write>();
  readonly #replayed: ReplayedFields<Field>;
  #fresh: Part[] = [];
  #depth = 0;
  #entry: Entry | undefined;
  /** Set during a restore: readers are told once the value is whole. */
  #untold: (() => void)[] | undefined;

  constructor(host: ReplayHost) {
    this.#host = host;
    this.#replayed = new ReplayedFields(host, {
      written: () => this.#dirty.keys(),
      copyOf: (field) => copyInto(field, ownValue(field.model.raw, field.key)),
      shownValueOf: (field) => field.cell?.value,
      put: (field, value) => this.#restore(field, value, false),
    });
  }

  observe(proxy: object, raw: object, isModel: boolean): void {
    const part = partOf(raw);
    parts.set((part.proxy = proxy), part);
    if (!isModel) return;
    part.isModel = true;
    let base: object = raw;
    while (Object.getPrototypeOf(base) !== Object.prototype) base = Object.getPrototypeOf(base);
    this.#bases.set(base, base.constructor as ModelClass);
    // By the next microtask the model's constructor has run, and the model has been put wherever it belongs.
    if (this.#fresh.push(part) === 1) inMicrotask(this.#host.guard(() => this.#adoptFresh()));
  }

  own(model: object): void {
    const part = parts.get(model);
    if (part) this.#adopt(part, renderingView());
  }

  /** The cell that stands for a model, unless the model is only data of another. */
  cellOfModel(part: Part): LiveCell | undefined {
    return this.#models.get(part)?.cell;
  }

  cellsOf(raw: object, key: unknown): LiveCell[] {
    const part = partOf(raw);
    if (part.holders.size === 0) this.#adoptFresh();
    const fields = this.#models.get(part)?.fields;
    // The runtime passes an object as the property name to mean "any property".
    const properties = fields
      ? typeof key === 'object'
        ? [...fields.values()]
        : [fields.get(key)]
      : propertiesAbove(part);
    return properties.flatMap((property) => (property as Field | undefined)?.cell ?? []);
  }

  /** Whether it is part of the recorded state, rather than something still being built. */
  isRecorded(object: object): boolean {
    const part = parts.get(object);
    return !!part && (part.standsAlone || propertiesAbove(part).length > 0);
  }

  /** Gives true if the reader must see the present, while computed values are those of the page. */
  willRead(): boolean {
    if (this.#untold) return false;
    this.#replayed.prepare();
    return appIsRunningInPast();
  }

  write<R>(raw: object, body: () => R, entry: Entry): R | undefined {
    const host = this.#host;
    if (this.#untold) return body();
    this.#replayed.prepare();
    // In the past the app writes to the present's values, and only the notification is held: it may go on to read what
    // it wrote. But a render in a replay sees recorded values, so its write is held whole.
    if (host.inReplay && !appIsRunningInPast() && this.isRecorded(raw)) {
      return void this.hold(() => this.write(raw, body, entry));
    }
    const outer = this.#entry;
    this.#entry ??= entry;
    try {
      return this.group(body);
    } finally {
      this.#entry = outer;
    }
  }

  group<R>(body: () => R): R {
    this.#depth++;
    try {
      return body();
    } finally {
      if (--this.#depth === 0) this.report();
    }
  }

  changed(raw: object, keys: readonly unknown[], notify: () => void): void {
    this.#host.guard(() => this.#markDirty(partOf(raw), keys))();
    if (this.#untold) return void this.#untold.push(notify);
    if (this.#depth === 0) this.report();
    if (!this.isRecorded(raw) || !this.hold(notify)) notify();
  }

  /** Like `ReplayHost.hold`, but the retry finds the models as the app left them. */
  hold(retry: () => void): boolean {
    return this.#host.hold(() => {
      this.#replayed.prepare();
      this.report();
      retry();
    });
  }

  /** Turns the changes so far into mutations. */
  report(): void {
    const host = this.#host;
    if (this.#dirty.size === 0 || host.inPast) return;
    const dirty = [...this.#dirty];
    this.#dirty.clear();
    host.guard(() => {
      for (const [field, write] of dirty) {
        const before = field.copy;
        const cell = field.cell ?? this.#addLateCell(field);
        if (Object.is(this.#recopy(field), before)) continue;
        host.setCell(cell, field.copy, write);
        forwardToSuccessor(cell, field.copy);
      }
    })();
  }

  #markDirty(part: Part, keys: readonly unknown[]): void {
    const properties = propertiesAbove(part, (above) => (above.copy = undefined));
    const fields = this.#models.get(part)?.fields;
    for (const key of fields ? keys : []) {
      if (typeof key !== 'string' || (!fields!.has(key) && !Object.hasOwn(part.raw, key))) continue;
      properties.push(fields!.get(key) ?? this.#addField(part, key));
    }
    if (this.#untold) return;
    for (const field of properties as Field[]) {
      if (!this.#dirty.has(field)) this.#dirty.set(field, this.#host.beginWrite({ above: this.#entry }));
    }
  }

  #recopy(field: Field): unknown {
    return (field.copy = copyInto(field, ownValue(field.model.raw, field.key)));
  }

  #adoptFresh(): void {
    // In order of creation, so a model comes before those that its constructor made.
    for (const part of this.#fresh.splice(0)) if (part.holders.size === 0) this.#adopt(part, undefined);
  }

  #adopt(part: Part, owner: LiveView | undefined): void {
    if (part.standsAlone) return;
    part.standsAlone = true;
    const host = this.#host;
    const name = functionName(Object.getPrototypeOf(part.raw).constructor);
    const spec: CellSpec = { owner: undefined, kind: 'ref', name, named: true, holder: proxyOf(weakly(part)) };
    const model: Model = { name, fields: new Map(), cell: host.createCell(spec, undefined) };
    this.#models.set(part, model);
    for (const key of Object.keys(part.raw)) {
      const value = ownValue(part.raw, key);
      if (typeof value === 'function') continue;
      const inner = parts.get(value as object);
      if (inner?.isModel && inner.holders.size === 0) this.#adopt(inner, owner);
      const field = this.#addField(part, key);
      this.#addCell(field, owner, this.#recopy(field));
    }
    this.#summarise(part);
    listCell(host, model.cell, part);
  }

  #addField(model: Part, key: string): Field {
    const field: Field = { model, key, children: [], cell: undefined, copy: undefined };
    this.#models.get(model)!.fields.set(key, field);
    return field;
  }

  #addCell(field: Field, owner: LiveView | undefined, value: unknown): LiveCell {
    const { model, key } = field;
    const name = `${this.#models.get(model)!.name}.${key}`;
    const write = this.#writer(weakly(model), key);
    const reread = this.#rereader(weakly(model), key);
    const spec: CellSpec = { owner, kind: 'observable', name, named: true, write, reread, pinnedByWriting: true };
    return (field.cell = listCell(this.#host, this.#host.createCell(spec, value), model));
  }

  /** For a property that the constructor did not set. The owner's cells are fixed by now, so it has none. */
  #addLateCell(field: Field): LiveCell {
    const cell = this.#addCell(field, undefined, undefined);
    this.#summarise(field.model);
    return cell;
  }

  #summarise(part: Part): void {
    const { fields, cell } = this.#models.get(part)!;
    const summary: Record<string, unknown> = Object.create(Object.getPrototypeOf(part.raw));
    for (const field of fields.values()) {
      if (field.cell)
        Object.defineProperty(summary, field.key, { value: new CellReference(field.cell), enumerable: true });
    }
    this.#host.setCell(cell, summary);
  }

  /** Weak, because the recorder keeps an unowned cell until its model is collected. */
  #writer(model: () => Part | undefined, key: string): (value: unknown) => void {
    return (value) => {
      const part = model();
      if (!part) return;
      const field = this.#models.get(part)!.fields.get(key)!;
      const { inReplay } = this.#host;
      if (inReplay) this.#replayed.add(field);
      // A replay keeps writing until the cell's value is identical to the one that it passed.
      this.#host.setCell(field.cell!, value);
      const notify = this.#restore(field, value, !inReplay);
      this.#recopy(field);
      force(notify);
    };
  }

  #rereader(model: () => Part | undefined, key: string): () => object | undefined {
    return () => {
      const part = model();
      const field = part && this.#models.get(part)!.fields.get(key)!;
      if (!field || this.#dirty.has(field)) return undefined;
      const before = field.copy;
      dropOutdatedCopies(field);
      return Object.is(this.#recopy(field), before) ? undefined : (field.copy as object);
    };
  }

  #restore({ model, key }: Field, value: unknown, isEdit: boolean): () => void {
    const untold: (() => void)[] = (this.#untold = []);
    try {
      const live = restore(value, isEdit ? ownValue(model.raw, key) : undefined, (like) => this.#makeModel(like));
      Reflect.defineProperty(model.proxy!, key, { value: live, enumerable: true, writable: true, configurable: true });
    } finally {
      this.#untold = undefined;
    }
    return () => untold.forEach((notify) => notify());
  }

  /** An empty model of the same class, made without its constructor, which may do anything. */
  #makeModel(like: object): object | undefined {
    const prototype: object | null = Object.getPrototypeOf(like);
    for (let at = prototype; at; at = Object.getPrototypeOf(at)) {
      const base = this.#bases.get(at);
      if (base) return Reflect.construct(base, [], prototype!.constructor);
    }
    return undefined;
  }
}
