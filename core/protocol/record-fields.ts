import {
  CELL_KINDS,
  type CellRecord,
  type Change,
  type Changes,
  type Checkpoint,
  type Ending,
  EVENT_KINDS,
  type EventRecord,
  KEY_KINDS,
  type KeyRecord,
  type Origin,
  OUTCOMES,
  type Provision,
  type Reason,
  REASON_KINDS,
  type Site,
  type Step,
  VIEW_KINDS,
  type ViewRecord,
} from '../model.ts';
import type { Value } from '../value/snapshot.ts';
import {
  expectArray,
  expectInteger,
  expectNumber,
  expectObject,
  expectOneOf,
  expectString,
  malformed,
} from './expect.ts';

// How each record is written as JSON and read back. Messages and recording files share this form: a field may be
// added, with a default, but never renamed or removed.

export interface Writer {
  value(value: Value): unknown;
  site(site: Site): number;
}

export interface Reader {
  value(wire: unknown): Value;
  site(wire: unknown): Site;
}

export interface Field<T> {
  /** Undefined leaves the field out. */
  write(value: T, writer: Writer): unknown;
  read(wire: unknown, reader: Reader, what: string): T;
}

function plain<T>(check: (wire: unknown, what: string) => T, omitted?: T): Field<T> {
  return {
    write: (value) => (value === omitted ? undefined : value),
    read: (wire, _, what) => (wire === undefined && omitted !== undefined ? omitted : check(wire, what)),
  };
}

function optional<T>(field: Field<T>): Field<T | undefined> {
  return {
    write: (value, writer) => (value === undefined ? undefined : field.write(value, writer)),
    read: (wire, reader, what) => (wire === undefined ? undefined : field.read(wire, reader, what)),
  };
}

const EMPTY: readonly never[] = [];

export function list<T>(field: Field<T>): Field<readonly T[]> {
  return {
    write: (items, writer) => (items.length > 0 ? items.map((item) => field.write(item, writer)) : undefined),
    read: (wire, reader, what) =>
      wire === undefined ? EMPTY : expectArray(wire, what).map((item) => field.read(item, reader, what)),
  };
}

function record<T>(name: string, fields: { [K in keyof Required<Omit<T, 'original'>>]: Field<T[K]> }): Field<T> {
  const entries = Object.entries<Field<unknown>>(fields).map(([key, field]) => ({
    key,
    field,
    what: `${name}'s ${key}`,
  }));
  return {
    write(value, writer) {
      const wire: Record<string, unknown> = {};
      for (const { key, field } of entries) {
        const written = field.write((value as Record<string, unknown>)[key], writer);
        if (written !== undefined) wire[key] = written;
      }
      return wire;
    },
    read(wire, reader) {
      const source = expectObject(wire, name);
      const value: Record<string, unknown> = {};
      for (const { key, field, what } of entries) value[key] = field.read(source[key], reader, what);
      return value as T;
    },
  };
}

/** A changed record is written whole, a removed one as its id. */
function changes<T extends { id: number }>(field: Field<T>): Field<readonly Change<T>[]> {
  return list<Change<T>>({
    write: ({ id, after }, writer) => (after ? field.write(after, writer) : id),
    read(wire, reader, what) {
      const after = typeof wire === 'number' ? undefined : field.read(wire, reader, what);
      return { id: after?.id ?? expectInteger(wire, what), before: undefined, after };
    },
  });
}

const oneOf = <T>(choices: readonly T[], omitted?: T): Field<T> =>
  plain((wire, what) => expectOneOf(wire, choices, what), omitted);
const integer = plain(expectInteger);
const count = plain(expectInteger, 0);
const number = plain(expectNumber);
const string = plain(expectString);
const flag = optional(oneOf([true, false]));
const value = optional<Value>({ write: (it, writer) => writer.value(it), read: (wire, reader) => reader.value(wire) });
const site = optional<Site>({ write: (it, writer) => writer.site(it), read: (wire, reader) => reader.site(wire) });
const named = { name: plain(expectString, ''), named: flag, site };
const provisions = list(record<Provision>('a provision', { key: integer, value }));

const anyView = record<ViewRecord>('a view', {
  id: integer,
  parent: count,
  follows: count,
  kind: oneOf(VIEW_KINDS, 'component'),
  ...named,
  key: optional(string),
  slot: plain(expectString, ''),
  props: value,
  cells: list(integer),
  reads: list(integer),
  provides: provisions,
  overrides: provisions,
  renders: count,
  lastRender: count,
});

const view: Field<ViewRecord> = {
  write: (it, writer) => anyView.write(it, writer),
  read(wire, reader, what) {
    const read = anyView.read(wire, reader, what);
    // Parents are created first. Insisting on it rules out a loop of ancestors.
    return read.parent < read.id ? read : malformed(`view ${read.id} is older than its parent`);
  },
};

const changedRecords = {
  views: changes(view),
  cells: changes(record<CellRecord>('a cell', { id: integer, owner: count, kind: oneOf(CELL_KINDS), ...named, value })),
  keys: changes(record<KeyRecord>('a key', { id: integer, kind: oneOf(KEY_KINDS), ...named, value })),
};

const reason = record<Reason>('a reason', {
  kind: oneOf(REASON_KINDS),
  name: optional(string),
  id: optional(integer),
  equal: flag,
});

const anyEvent = record<EventRecord>('an event', {
  id: integer,
  step: integer,
  kind: oneOf(EVENT_KINDS),
  time: number,
  ...named,
  view: optional(integer),
  writer: optional(integer),
  cause: optional(integer),
  inferred: flag,
  cell: optional(integer),
  key: optional(integer),
  before: value,
  after: value,
  detail: value,
  why: optional(list(reason)),
  tag: optional(string),
  outcome: optional(oneOf(OUTCOMES)),
  duration: optional(number),
  status: optional(string),
});

const event: Field<EventRecord> = {
  write: (it, writer) => anyEvent.write(it, writer),
  read(wire, reader, what) {
    const read = anyEvent.read(wire, reader, what);
    return (read.cause ?? 0) < read.id ? read : malformed(`event ${read.id} comes before its cause`);
  },
};

const ending = record<Ending>('an ending', {
  event: integer,
  outcome: oneOf(OUTCOMES),
  duration: number,
  status: optional(string),
});

export const SITE = record<Site>('a site', {
  stack: optional(string),
  code: optional(string),
  origin: optional(
    record<Origin>('an origin', {
      url: string,
      line: integer,
      column: integer,
      library: oneOf([true, false], false),
      variable: optional(string),
      hook: optional(string),
      dependencies: optional(list(string)),
    }),
  ),
});

/** What one message or one file says of a history. */
export interface Batch {
  checkpoint?: Checkpoint | undefined;
  steps: readonly Step[];
  /** "What if" changes on top of the step shown. They are never part of the history. */
  overlay?: Changes | undefined;
}

export const BATCH = record<Batch>('the history', {
  checkpoint: optional(record<Checkpoint>('the checkpoint', { number: count, ...changedRecords })),
  steps: list(
    record<Step>('a step', {
      number: integer,
      time: number,
      ...changedRecords,
      events: list(event),
      endings: list(ending),
    }),
  ),
  overlay: optional(record<Changes>('the overlay', changedRecords)),
});
