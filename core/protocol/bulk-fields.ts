import {
  CELL_KINDS,
  type CellRecord,
  EVENT_KINDS,
  type EventRecord,
  type MemoRecord,
  OUTCOMES,
  type Provision,
  type Reason,
  REASON_KINDS,
  VIEW_KINDS,
  type ViewRecord,
} from '../history/model.ts';
import { expectArray, expectInteger, expectObject, malformed } from './expect.ts';
import {
  count,
  type Field,
  flag,
  integer,
  list,
  number,
  oneOf,
  optional,
  record,
  site,
  string,
  text,
  value,
} from './fields.ts';

// Writes and reads views, cells and events, which come by the hundred thousand. Other records go through the generic
// `record()`; here an object literal lets the engine make each object in one go. The types make a missing field an
// error.

type Every<T> = { [K in keyof Required<Omit<T, 'original'>>]: T[K] };
type Wire<T> = Record<keyof Every<T>, unknown>;
/** In messages and files two of a view's fields have the names that were first released. */
type ViewWire = Omit<Wire<ViewRecord>, 'elementKey' | 'pathPart'> & Record<'key' | 'slot', unknown>;

const ids = list(integer);
const optionalId = optional(integer);
const optionalString = optional(string);
const optionalNumber = optional(number);
const viewKind = oneOf(VIEW_KINDS, 'component');
const cellKind = oneOf(CELL_KINDS);
const eventKind = oneOf(EVENT_KINDS);
const outcome = optional(oneOf(OUTCOMES));
const provisions = list(record<Provision>('a provision', { key: integer, value }));
const reason = record<Reason>('a reason', {
  kind: oneOf(REASON_KINDS),
  name: optional(string),
  id: optional(integer),
  equal: flag,
});

const reasons = optional(list(reason));

/** Four numbers each, since a library's view may have dozens: 1 for a callback, the site or -1, the step and the changes. */
export const MEMOS = optional<readonly MemoRecord[]>({
  write: (memos, writer) =>
    memos.flatMap((it) => [Number(it.kind === 'callback'), it.site ? writer.site(it.site) : -1, it.step, it.changed]),
  read(wire, reader, what) {
    const numbers = expectArray(wire, what);
    return Array.from({ length: Math.ceil(numbers.length / 4) }, (_, i) => ({
      kind: numbers[4 * i] === 1 ? 'callback' : 'memo',
      site: numbers[4 * i + 1] === -1 ? undefined : reader.site(numbers[4 * i + 1]),
      step: expectInteger(numbers[4 * i + 2], what),
      changed: expectInteger(numbers[4 * i + 3], what),
    }));
  },
});

export const VIEW: Field<ViewRecord> = {
  write: (it, writer): ViewWire => ({
    id: it.id,
    parent: it.parent || undefined,
    follows: it.follows || undefined,
    kind: viewKind.write(it.kind, writer),
    server: it.server,
    owner: it.owner,
    placement: site.write(it.placement, writer),
    name: it.name || undefined,
    named: it.named,
    site: site.write(it.site, writer),
    key: it.elementKey,
    slot: it.pathPart || undefined,
    props: value.write(it.props, writer),
    cells: it.cells.length > 0 ? it.cells : undefined,
    reads: it.reads.length > 0 ? it.reads : undefined,
    memos: MEMOS.write(it.memos, writer),
    provides: provisions.write(it.provides, writer),
    overrides: provisions.write(it.overrides, writer),
    renders: it.renders || undefined,
    lastRender: it.lastRender || undefined,
  }),
  read(json, reader): Every<ViewRecord> {
    const wire = expectObject(json, 'a view');
    const it = {
      id: integer.read(wire.id, reader, "a view's id"),
      parent: count.read(wire.parent, reader, "a view's parent"),
      follows: count.read(wire.follows, reader, "a view's follows"),
      kind: viewKind.read(wire.kind, reader, "a view's kind"),
      server: flag.read(wire.server, reader, "a view's server"),
      owner: optionalId.read(wire.owner, reader, "a view's owner"),
      placement: site.read(wire.placement, reader, "a view's placement"),
      name: text.read(wire.name, reader, "a view's name"),
      named: flag.read(wire.named, reader, "a view's named"),
      site: site.read(wire.site, reader, "a view's site"),
      elementKey: optionalString.read(wire.key, reader, "a view's key"),
      pathPart: text.read(wire.slot, reader, "a view's slot"),
      props: value.read(wire.props, reader, "a view's props"),
      cells: ids.read(wire.cells, reader, "a view's cells"),
      reads: ids.read(wire.reads, reader, "a view's reads"),
      memos: MEMOS.read(wire.memos, reader, "a view's memos"),
      provides: provisions.read(wire.provides, reader, "a view's provides"),
      overrides: provisions.read(wire.overrides, reader, "a view's overrides"),
      renders: count.read(wire.renders, reader, "a view's renders"),
      lastRender: count.read(wire.lastRender, reader, "a view's lastRender"),
    };
    // Parents are created first. Insisting on it rules out a loop of ancestors.
    return it.parent < it.id ? it : malformed(`view ${it.id} is older than its parent`);
  },
};

export const CELL: Field<CellRecord> = {
  write: (it, writer): Wire<CellRecord> => ({
    id: it.id,
    owner: it.owner || undefined,
    kind: it.kind,
    name: it.name || undefined,
    named: it.named,
    site: site.write(it.site, writer),
    value: value.write(it.value, writer),
  }),
  read(json, reader): Every<CellRecord> {
    const wire = expectObject(json, 'a cell');
    const it = {
      id: integer.read(wire.id, reader, "a cell's id"),
      owner: count.read(wire.owner, reader, "a cell's owner"),
      kind: cellKind.read(wire.kind, reader, "a cell's kind"),
      name: text.read(wire.name, reader, "a cell's name"),
      named: flag.read(wire.named, reader, "a cell's named"),
      site: site.read(wire.site, reader, "a cell's site"),
      value: value.read(wire.value, reader, "a cell's value"),
    };
    return it;
  },
};

export const EVENT: Field<EventRecord> = {
  write: (it, writer): Wire<EventRecord> => ({
    id: it.id,
    step: it.step,
    kind: it.kind,
    time: it.time,
    name: it.name || undefined,
    named: it.named,
    site: site.write(it.site, writer),
    view: it.view,
    writer: it.writer,
    cause: it.cause,
    inferred: it.inferred,
    cell: it.cell,
    key: it.key,
    before: value.write(it.before, writer),
    after: value.write(it.after, writer),
    detail: value.write(it.detail, writer),
    why: it.why?.length ? it.why : undefined,
    tag: it.tag,
    needless: it.needless,
    outcome: it.outcome,
    duration: it.duration,
    status: it.status,
  }),
  read(json, reader): Every<EventRecord> {
    const wire = expectObject(json, 'an event');
    const it = {
      id: integer.read(wire.id, reader, "an event's id"),
      step: integer.read(wire.step, reader, "an event's step"),
      kind: eventKind.read(wire.kind, reader, "an event's kind"),
      time: number.read(wire.time, reader, "an event's time"),
      name: text.read(wire.name, reader, "an event's name"),
      named: flag.read(wire.named, reader, "an event's named"),
      site: site.read(wire.site, reader, "an event's site"),
      view: optionalId.read(wire.view, reader, "an event's view"),
      writer: optionalId.read(wire.writer, reader, "an event's writer"),
      cause: optionalId.read(wire.cause, reader, "an event's cause"),
      inferred: flag.read(wire.inferred, reader, "an event's inferred"),
      cell: optionalId.read(wire.cell, reader, "an event's cell"),
      key: optionalId.read(wire.key, reader, "an event's key"),
      before: value.read(wire.before, reader, "an event's before"),
      after: value.read(wire.after, reader, "an event's after"),
      detail: value.read(wire.detail, reader, "an event's detail"),
      why: reasons.read(wire.why, reader, "an event's why"),
      tag: optionalString.read(wire.tag, reader, "an event's tag"),
      needless: flag.read(wire.needless, reader, "an event's needless"),
      outcome: outcome.read(wire.outcome, reader, "an event's outcome"),
      duration: optionalNumber.read(wire.duration, reader, "an event's duration"),
      status: optionalString.read(wire.status, reader, "an event's status"),
    };
    return (it.cause ?? 0) < it.id ? it : malformed(`event ${it.id} comes before its cause`);
  },
};
