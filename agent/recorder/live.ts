import {
  type CellKind,
  type CellRecord,
  type EventId,
  type EventRecord,
  type KeyKind,
  type KeyRecord,
  type MemoRecord,
  NONE,
  type Reason,
  type Site,
  type ViewKind,
  type ViewRecord,
} from '../../core/history/model.ts';
import type { Adapter, CellSpec, KeySpec, LiveCell, LiveKey, LiveView, ViewSpec } from '../adapters/contract.ts';
import type { Edit } from '../adapters/replay-contract.ts';

// The recorder's side of what adapters create. A field ending in `In` holds the `OpenStep.serial` of the last step in
// which that happened.

export type Draft<T> = { -readonly [K in keyof T]: T[K] };

export const NOTHING: readonly never[] = [];

let lastId = 0;

/** Views, cells and keys share one sequence, so a parent's id is always below its children's. */
export function nextId(): number {
  return ++lastId;
}

export function reserveIdsUpTo(id: number): void {
  lastId = Math.max(lastId, id);
}

export class View implements LiveView {
  id = nextId();
  readonly adapter: Adapter;
  readonly parent: View | undefined;
  readonly kind: ViewKind;
  readonly server: boolean | undefined;
  readonly elementKey: string | undefined;
  readonly pathPart: string;
  readonly name: string;
  readonly named: boolean | undefined;
  site: Site | undefined;
  owner: View | undefined;
  placement: Site | undefined;
  instance: unknown;
  props: object | undefined;
  cells: readonly Cell[] = NOTHING;
  reads: readonly Key[] = NOTHING;
  provides: readonly { readonly key: Key; readonly value: unknown }[] = NOTHING;
  overrides: Map<Key, unknown> | undefined;
  /** Only declared, since hardly any view has one. */
  declare edit: Edit | undefined;
  children: readonly View[] = NOTHING;
  mounted = false;
  hasMounted = false;

  /** A record may share this list, which is then copied before it is changed. */
  memos: MemoRecord[] | undefined;
  areMemosShared = false;

  position = 0;
  record: Draft<ViewRecord> | undefined;
  follows: View | undefined;
  recordedProps: object | undefined;
  recordedCells: readonly Cell[] = NOTHING;
  recordedProvides: View['provides'] = NOTHING;
  draftedIn = 0;
  renderedIn = 0;
  keyChangedIn = 0;
  renderCause: EventId = NONE;
  /** Its latest render, for as long as that seems needless. */
  needlessRender: Draft<EventRecord> | undefined;

  constructor(spec: ViewSpec) {
    this.adapter = spec.adapter;
    this.parent = spec.parent as View | undefined;
    this.kind = spec.kind;
    this.server = spec.server;
    this.elementKey = spec.elementKey;
    this.pathPart = spec.pathPart;
    this.name = spec.name;
    this.named = spec.named;
    this.site = spec.site;
  }

  get lastRender(): EventId {
    return this.record?.lastRender ?? NONE;
  }

  sets(key: Key): boolean {
    if (this.overrides?.has(key)) return true;
    for (let i = 0; i < this.provides.length; i++) if (this.provides[i]!.key === key) return true;
    return false;
  }
}

export class Cell implements LiveCell {
  id = nextId();
  readonly owner: View | undefined;
  readonly kind: CellKind;
  readonly name: string;
  readonly named: boolean | undefined;
  site: Site | undefined;
  readonly write: CellSpec['write'];
  readonly pinnedByWriting: CellSpec['pinnedByWriting'];
  readonly holder: CellSpec['holder'];
  readonly sources: CellSpec['sources'];
  readonly reduce: CellSpec['reduce'];
  readonly reread: CellSpec['reread'];
  value: unknown;
  successor: Cell | undefined;

  position = 0;
  record: CellRecord | undefined;
  /** The value that `record` was made from. */
  recordedValue: unknown;
  /** How many views list the cell, plus one if it is `kept`. The cell is in the tree while this is above zero. */
  users = 0;
  kept = false;
  changedIn = 0;
  lastMutation: EventId = NONE;
  /** How many writes that changed nothing have been recorded. */
  repeats = 0;

  constructor(spec: CellSpec, value: unknown) {
    this.owner = spec.owner as View | undefined;
    this.kind = spec.kind;
    this.name = spec.name;
    this.named = spec.named;
    this.site = spec.site;
    this.write = spec.write;
    this.pinnedByWriting = spec.pinnedByWriting;
    this.holder = spec.holder;
    this.sources = spec.sources;
    this.reduce = spec.reduce;
    this.reread = spec.reread;
    this.value = value;
  }
}

export class Key implements LiveKey {
  id = nextId();
  readonly kind: KeyKind;
  readonly name: string;
  readonly named: boolean | undefined;
  readonly site: Site | undefined;
  value: unknown;
  record: KeyRecord | undefined;
  /** False for a browser value that no framework reads through a key. */
  overridable: boolean;
  /** Shared by all the renders that this key alone explains. */
  asReason: readonly Reason[] = [{ kind: 'key', id: this.id }];
  changedIn = 0;
  lastChange: EventId = NONE;

  constructor(spec: KeySpec) {
    this.kind = spec.kind;
    this.name = spec.name;
    this.named = spec.named;
    this.site = spec.site;
    this.value = spec.value;
    this.overridable = spec.kind !== 'system';
  }
}

/** The value that a view sees for a key. A provider element counts as seeing its own. */
export function valueSeenBy(view: View, key: Key): unknown {
  for (let at: View | undefined = view; at; at = at.parent) {
    if (at.overrides?.has(key)) return at.overrides.get(key);
    const provision = at.provides.find((it) => it.key === key);
    if (provision && (at !== view || at.kind === 'provider')) return provision.value;
  }
  return key.value;
}
