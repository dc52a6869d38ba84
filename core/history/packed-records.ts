import type { CellRecord, EventRecord, Named, Reason, Site, ViewRecord } from './model.ts';
import { createSnapshot, isChunk, isSnapshot, type Value } from '../value/snapshot.ts';
import type { ByteReader, ByteWriter } from './packed-bytes.ts';

// Packs the records of old steps into bytes, to save memory. Each `read…` mirrors the `write…` above it, field by
// field. `Every` makes a field that is not read a type error.

type Every<T> = { [K in keyof Required<T>]: T[K] };

const MAX_SHARED = 10_000;
const TEXT_BYTES = 12;
const NO_ITEMS: readonly never[] = [];

/** What the records made by one line of code have in common. */
interface Label<Kind> extends Named {
  readonly kind: Kind;
  readonly tag: string | undefined;
}

/** Gives one copy of each label, text and stack to all the steps that are packed. */
export class Shared {
  /** The estimated size of the distinct texts so far. */
  bytes = 0;
  readonly #labels = new Map<Site | string, Label<string>[]>();
  readonly #texts = new Map<string, string>();
  readonly #placements = new Map<string, Site>();

  label({ kind, name, named, site }: Named & { kind: string }, tag?: string): Label<string> {
    const alike = this.#labels.get(site ?? name) ?? remember(this.#labels, site ?? name, []);
    for (const it of alike) if (it.name === name && it.kind === kind && it.tag === tag && it.named === named) return it;
    alike.push({ kind, name, named, site, tag });
    return alike.at(-1)!;
  }

  text<T>(value: T): T | string {
    if (typeof value !== 'string') return value;
    if (!this.#texts.has(value)) this.bytes += TEXT_BYTES + remember(this.#texts, value, value).length;
    return this.#texts.get(value)!;
  }

  /**
   * Replaces a site with a shared one that has its stack as text. A stack that V8 has not yet formatted takes more
   * memory than the rest of the view's record, and keeps its frames' closures alive.
   */
  placement(site: Site | undefined): Site | undefined {
    const stack = site && !site.origin && site.stack;
    if (!stack) return site;
    return this.#placements.get(stack) ?? remember(this.#placements, stack, { stack: this.text(stack) });
  }
}

function remember<K, V>(map: Map<K, V>, key: K, value: V): V {
  if (map.size >= MAX_SHARED) map.clear();
  map.set(key, value);
  return value;
}

function writeIds(out: ByteWriter, base: number, ids: readonly number[]): void {
  out.count(ids.length);
  for (const id of ids) {
    out.near(base, id);
    base = id;
  }
}

function readIds(from: ByteReader, base: number): number[] {
  return from.list(() => (base = from.near(base)!));
}

function writeProps(out: ByteWriter, shared: Shared, props: Value): void {
  const isPlain = isSnapshot(props) && props.type === 'object' && !props.label && props.size === props.keys?.length;
  const items = isPlain && !isChunk(props.items?.[0]) ? props.items : undefined;
  out.reference(items && isPlain ? props.keys : undefined);
  if (!items) return out.reference(props);
  for (const item of items) out.reference(shared.text(item));
}

function readProps(from: ByteReader): Value {
  const keys = from.reference<readonly string[] | undefined>();
  if (!keys) return from.reference();
  const props = createSnapshot('object', '', keys.length);
  props.keys = keys;
  props.items = keys.map(() => from.reference());
  return props;
}

export function writeView(out: ByteWriter, shared: Shared, view: ViewRecord): void {
  const { id } = view;
  out.reference(shared.label(view));
  out.near(id, view.parent);
  out.near(id, view.follows || undefined);
  out.reference(view.server);
  out.near(id, view.owner);
  out.reference(shared.placement(view.placement));
  out.reference(shared.text(view.elementKey));
  out.reference(shared.text(view.pathPart));
  writeProps(out, shared, view.props);
  writeIds(out, id, view.cells);
  writeIds(out, 0, view.reads);
  out.reference(view.memos);
  out.reference(view.provides.length > 0 ? view.provides : undefined);
  out.reference(view.overrides.length > 0 ? view.overrides : undefined);
  out.count(view.renders);
  out.count(view.lastRender);
}

export function readView(from: ByteReader, id: number): Every<ViewRecord> {
  const { kind, name, named, site } = from.reference<Label<ViewRecord['kind']>>();
  return {
    id,
    parent: from.near(id)!,
    follows: from.near(id) ?? 0,
    kind,
    server: from.reference(),
    name,
    named,
    site,
    owner: from.near(id),
    placement: from.reference(),
    elementKey: from.reference(),
    pathPart: from.reference(),
    props: readProps(from),
    cells: readIds(from, id),
    reads: readIds(from, 0),
    memos: from.reference(),
    provides: from.reference<ViewRecord['provides'] | undefined>() ?? NO_ITEMS,
    overrides: from.reference<ViewRecord['overrides'] | undefined>() ?? NO_ITEMS,
    renders: from.count(),
    lastRender: from.count(),
  };
}

export function writeCell(out: ByteWriter, shared: Shared, cell: CellRecord): void {
  out.reference(shared.label(cell));
  out.near(cell.id, cell.owner);
  out.reference(cell.value);
  out.reference(cell.original);
}

export function readCell(from: ByteReader, id: number): Every<CellRecord> {
  const { kind, name, named, site } = from.reference<Label<CellRecord['kind']>>();
  return { id, owner: from.near(id)!, kind, name, named, site, value: from.reference(), original: from.reference() };
}

/** For a render or an effect's run, which has no other fields than these. `before` is the event that precedes it. */
export function writeRoutine(out: ByteWriter, shared: Shared, event: EventRecord, before?: EventRecord): void {
  out.reference(shared.label(event, event.tag));
  out.near(before?.id ?? 0, event.id);
  out.reference(event.time);
  out.near(event.id, event.cause);
  out.near(before?.view ?? 0, event.view);
  out.reference(event.duration);
  out.count(event.why ? 2 * (event.why.length + 1) + Number(!!event.needless) : Number(!!event.needless));
  for (const { kind, name, id, equal } of event.why ?? NO_ITEMS) {
    out.reference(kind);
    out.reference(name);
    out.near(0, id);
    out.reference(equal);
  }
}

export function readRoutine(from: ByteReader, step: number, before?: EventRecord): EventRecord {
  const { kind, name, named, site, tag } = from.reference<Label<EventRecord['kind']>>();
  const id = from.near(before?.id ?? 0)!;
  const time = from.reference<number>();
  const cause = from.near(id);
  const view = from.near(before?.view ?? 0);
  const duration = from.reference<number | undefined>();
  const code = from.count();
  const why: Reason[] | undefined = code > 1 ? [] : undefined;
  for (let left = (code >> 1) - 1; left > 0; left--) {
    why!.push({ kind: from.reference(), name: from.reference(), id: from.near(0), equal: from.reference() });
  }
  return {
    id,
    step,
    kind,
    name,
    named,
    site,
    tag,
    time,
    cause,
    view,
    duration,
    why,
    needless: code % 2 === 1 || undefined,
  };
}
