import {
  type CellRecord,
  type Change,
  type Changes,
  type Checkpoint,
  type EventRecord,
  type KeyRecord,
  type Named,
  NONE,
  type Provision,
  type Site,
  type Step,
  type ViewRecord,
} from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { CHUNK_SIZE, createSnapshot, isChunk, isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';
import type { Contents } from '../recording/contents.ts';

/** Where a text or value stands. The same `holder` and `name` at another step is the same place. */
export interface Place {
  /** The cell, key, view or kind of event that it is in. */
  readonly holder: string;
  /** The nearest property, map key, cell or environment key above it. */
  readonly name: string;
  /** The name above that one. */
  readonly outer: string;
  readonly step: number;
  /** `name` is only guessed: it is the first item of an array of two, which may not be a `[name, value]` pair. */
  readonly isGuess?: boolean | undefined;
  /** The text comes from the app's source, and not from its data. */
  readonly isCode?: boolean;
}

/**
 * An `identity` is an object's or a map's key, a set's member or an element key: two that differed must still differ.
 * So must two texts that are `given` to the app in a rerun.
 */
export type Role = 'value' | 'identity' | 'given';

export interface Rewriter {
  text(text: string, place: Place, role: Role): string;
  /** Asked before a value is opened. Returns something to stand in for the whole of it. */
  replace(value: Value, place: Place): { value: Value } | undefined;
}

type Draft<T> = { -readonly [K in keyof T]: T[K] };

interface Unfilled {
  readonly from: Snapshot;
  readonly copy: Snapshot;
  readonly place: Place;
  /** The snapshot whose items these are, and the first one's index in it: they differ from `from` for a chunk. */
  readonly list: Snapshot;
  readonly offset: number;
}

function below({ holder, name: outer, step }: Place, name: string, isGuess = false): Place {
  return { holder, name, outer, step, isGuess };
}

/** Copies values, cyclic or deep, keeping what they share. A shared part is judged at the first place it is met. */
class ValueCopier {
  readonly #rewriter: Rewriter;
  readonly #copies = new Map<Snapshot, Snapshot>();
  #unfilled: Unfilled[] = [];

  constructor(rewriter: Rewriter) {
    this.#rewriter = rewriter;
  }

  copy(value: Value, place: Place): Value {
    const copy = this.#open(value, place, 'value');
    if (this.#unfilled.length === 0) return copy;
    for (const next of this.#unfilled) this.#fill(next);
    this.#unfilled = [];
    return copy;
  }

  #open(value: Value, place: Place, role: Role): Value {
    const replacement = this.#rewriter.replace(value, place);
    if (replacement) return replacement.value;
    if (typeof value === 'string') return this.#rewriter.text(value, place, role);
    return isSnapshot(value) ? this.#copyOf(value, place, value, 0) : value;
  }

  #copyOf(from: Snapshot, place: Place, list: Snapshot, offset: number): Snapshot {
    let copy = this.#copies.get(from);
    if (copy) return copy;
    this.#copies.set(from, (copy = { ...from }));
    if (from.label) copy.label = this.#rewriter.text(from.label, { ...place, name: '(label)', isCode: true }, 'value');
    const data = from.type === 'text' || from.type === 'regexp' ? from.data : undefined;
    const rewritten = data && this.#rewriter.text(data, place, 'value');
    if (data && rewritten && rewritten !== data) {
      // A partly masked regular expression might no longer parse, so it is masked whole.
      if (from.type === 'regexp') return Object.assign(copy, createSnapshot('masked'));
      copy.data = rewritten;
      copy.size = Math.max(0, from.size + rewritten.length - data.length);
    }
    if (from.keys) {
      const keysPlace = { ...place, name: `${place.name} (keys)` };
      copy.keys = from.keys.map((key) => this.#rewriter.text(key, keysPlace, 'identity'));
    }
    // A typed array can hold nothing but numbers, so it is replaced whole or not at all.
    if (from.items && from.type !== 'typed') this.#unfilled.push({ from, copy, place, list, offset });
    return copy;
  }

  #fill({ from, copy, place, list, offset }: Unfilled): void {
    const items = from.items!;
    let stride = 1;
    for (let first = items[0]; isChunk(first); first = first.items?.[0]) stride *= CHUNK_SIZE;
    // Headers also come as `[name, value]` pairs, and storage writes as `{ key, value }`.
    const isPair = list.type === 'array' && list.size === 2;
    const label = items[list.keys?.findIndex((key, i) => i < 4 && (key === 'key' || key === 'name')) ?? -1];
    copy.items = items.map((item, i) => {
      if (isChunk(item)) return this.#copyOf(item, place, list, offset + i * stride);
      const isKey = list.type === 'set' || (list.type === 'map' && i % 2 === 0);
      const key =
        list.keys?.[offset + i] ?? ((list.type === 'map' || isPair) && i % 2 === 1 ? items[i - 1] : undefined);
      const alias = key === 'value' && typeof label === 'string' ? label : isPair ? key : undefined;
      const replacement =
        typeof alias === 'string' ? this.#rewriter.replace(item, below(place, alias, isPair)) : undefined;
      if (replacement) return replacement.value;
      return this.#open(
        item,
        typeof key === 'string' && !isPair ? below(place, key) : place,
        isKey ? 'identity' : 'value',
      );
    });
  }
}

interface Holders {
  readonly views: ReadonlyMap<number, string>;
  readonly cells: ReadonlyMap<number, CellRecord>;
  readonly keys: ReadonlyMap<number, KeyRecord>;
}

/** Names each view and cell by its path without element keys, so that one that is mounted again is the same holder. */
export function holdersOf({ checkpoint, steps }: Contents): Holders {
  const parts = [checkpoint, ...steps];
  const recordsOf = <T>(pick: (part: Changes) => readonly Change<T>[]): Map<number, T> => {
    const records = new Map<number, T>();
    for (const part of parts) for (const { id, after } of pick(part)) if (after) records.set(id, after);
    return records;
  };
  const paths = new Map<string, string>();
  const views = new Map<number, string>();
  for (const [id, view] of [...recordsOf((part) => part.views)].sort(([a], [b]) => a - b)) {
    const path = `${views.get(view.parent)}/${view.name}/${view.elementKey === undefined ? view.pathPart : ''}`;
    if (!paths.has(path)) paths.set(path, `view ${paths.size}`);
    views.set(id, paths.get(path)!);
  }
  return { views, cells: recordsOf((part) => part.cells), keys: recordsOf((part) => part.keys) };
}

/** Give it the checkpoint, and then the steps in their order. */
export interface ContentsCopier {
  checkpoint(checkpoint: Checkpoint): Checkpoint;
  step(step: Step): Step;
}

/** Makes copies in which every text and value has been through `rewriter`: a snapshot or a site once only. */
export function contentsCopier(holders: Holders, rewriter: Rewriter): ContentsCopier {
  const copier = new ValueCopier(rewriter);
  const sites = new Map<Site, Site>();
  let step = 0;

  const at = (holder: string, name = ''): Place => ({ holder, name, outer: '', step });
  const viewHolder = (id: number | undefined): string => holders.views.get(id ?? NONE) ?? '';
  const placeOfCell = (id: number): Place => {
    const cell = holders.cells.get(id);
    return at(cell?.owner ? `${viewHolder(cell.owner)} ${cell.name}` : `cell ${id}`, cell && nameOf(cell));
  };
  const placeOfKey = (id: number): Place => {
    const key = holders.keys.get(id);
    return at(`key ${id}`, key && nameOf(key));
  };
  const text = <T extends string | undefined>(it: T, holder: string, role: Role = 'value'): T =>
    (it && rewriter.text(it, at(holder), role)) as T;
  const source = <T extends string | undefined>(it: T, holder: string): T =>
    (it && rewriter.text(it, { holder, name: '', outer: '', step, isCode: true }, 'value')) as T;
  const code = <T extends string | undefined>(it: T): T => source(it, 'code');

  const copySite = (site: Site): Site => {
    const known = sites.get(site);
    if (known) return known;
    const { origin } = site;
    const copy = {
      // Stacks are many and long, but made of the same few lines, whose answers the rewriter remembers.
      stack: site.stack && site.stack.split('\n').map(code).join('\n'),
      code: code(site.code),
      origin: origin && {
        ...origin,
        url: code(origin.url),
        path: code(origin.path),
        dependencies: origin.dependencies?.map(code),
      },
    };
    sites.set(site, copy);
    return copy;
  };
  /** Each caller makes the copy itself: the engine clones objects far faster where they all have one shape. */
  const renamed = <T extends Named>(copy: Draft<T>, holder: string, rename = source): Draft<T> => {
    if (copy.name) copy.name = rename(copy.name, `name of ${holder}`);
    if (copy.site) copy.site = copySite(copy.site);
    return copy;
  };
  const provisions = (list: readonly Provision[]): readonly Provision[] =>
    list.length === 0 ? list : list.map(({ key, value }) => ({ key, value: copier.copy(value, placeOfKey(key)) }));
  const changes = <T>(list: readonly Change<T>[], copy: (record: T) => T): Change<T>[] =>
    list.map(({ id, after }) => ({ id, before: undefined, after: after && copy(after) }));

  const copyChanges = (part: Changes): Changes => ({
    cells: changes(part.cells, (cell) => {
      const copy = renamed<CellRecord>({ ...cell }, 'a cell');
      if (cell.value !== undefined && cell.value !== null) copy.value = copier.copy(cell.value, placeOfCell(cell.id));
      return copy;
    }),
    keys: changes(part.keys, (key) => ({
      ...renamed<KeyRecord>({ ...key }, 'a key'),
      value: copier.copy(key.value, placeOfKey(key.id)),
    })),
    views: changes(part.views, (view) => {
      const holder = viewHolder(view.id);
      const copy = renamed<ViewRecord>({ ...view }, holder);
      copy.placement = view.placement && copySite(view.placement);
      if (view.memos) copy.memos = view.memos.map((it) => ({ ...it, site: it.site && copySite(it.site) }));
      copy.elementKey = text(view.elementKey, `key of ${holder}`, 'identity');
      copy.pathPart = text(view.pathPart, `slot of ${holder}`, 'identity');
      copy.props = copier.copy(view.props, at(holder));
      copy.provides = provisions(view.provides);
      copy.overrides = provisions(view.overrides);
      return copy;
    }),
  });

  const copyEvent = (event: EventRecord): EventRecord => {
    const holder = `${event.kind} ${event.tag} ${viewHolder(event.view)}`;
    const copy = renamed<EventRecord>({ ...event }, holder, text);
    if (event.before !== undefined || event.after !== undefined || event.detail !== undefined) {
      const place = event.cell ? placeOfCell(event.cell) : event.key ? placeOfKey(event.key) : at(holder);
      copy.before = copier.copy(event.before, place);
      copy.after = copier.copy(event.after, place);
      copy.detail = copier.copy(event.detail, event.cell ? { ...place, holder } : at(holder));
    }
    if (event.why) copy.why = event.why.map((it) => (it.name ? { ...it, name: text(it.name, `why ${holder}`) } : it));
    if (event.status) copy.status = text(event.status, 'status');
    return copy;
  };

  return {
    checkpoint(it) {
      step = it.number;
      return { number: step, ...copyChanges(it) };
    },
    step(it) {
      step = it.number;
      return {
        ...it,
        ...copyChanges(it),
        events: it.events.map(copyEvent),
        endings: it.endings.map((ending) => ({ ...ending, status: text(ending.status, 'status') })),
      };
    },
  };
}
