import type { CellRecord, EventRecord, Named, ViewRecord } from '../history/model.ts';
import { isRoutine } from '../history/thinning.ts';
import { CELL, EVENT, MEMOS, VIEW } from './bulk-fields.ts';
import { expectArray, expectInteger, expectObject, malformed } from './expect.ts';
import type { Field, Writer } from './fields.ts';

// Between a page and a client, the most numerous records travel as arrays ("rows") with no field
// names, which takes a third of the text. A row is turned back into an object before it is read, and so gets the same
// checks. Files have no rows.

/** What the records made by one line of code have in common, as JSON. */
export interface WireLabel {
  readonly kind: unknown;
  readonly name: unknown;
  readonly named: unknown;
  readonly site: unknown;
  readonly tag: unknown;
}

/** Numbers the labels, and sends each once. */
export class LabelWriter {
  count = 0;
  readonly #known = new Map<number | string, (WireLabel & { id: number })[]>();
  readonly #unsent: WireLabel[] = [];

  write({ kind, name, named, site: own }: Named & { kind: string }, writer: Writer, tag?: string): number {
    const site = own && writer.site(own);
    let alike = this.#known.get(site ?? name);
    if (!alike) this.#known.set(site ?? name, (alike = []));
    for (const it of alike)
      if (it.name === name && it.kind === kind && it.tag === tag && it.named === named) return it.id;
    this.#unsent.push({ kind, name, named, site, tag });
    alike.push({ kind, name, named, site, tag, id: this.count });
    return this.count++;
  }

  take(): WireLabel[] {
    return this.#unsent.splice(0);
  }
}

export function readLabels(wire: unknown): WireLabel[] {
  return expectArray(wire, 'labels').map((it) => {
    const { kind, name, named, site, tag } = expectObject(it, 'a label');
    return { kind, name, named, site, tag };
  });
}

/** `write` gives nothing for a record that has other fields than a row can hold. */
function orRow<T>(
  field: Field<T>,
  write: (record: T, writer: Writer, labels: LabelWriter) => unknown[] | undefined,
  spell: (label: WireLabel, row: unknown[]) => object,
): Field<T> {
  return {
    write: (it, writer) => (writer.labels && write(it, writer, writer.labels)) ?? field.write(it, writer),
    read(wire, reader, what) {
      if (!reader.labels || !Array.isArray(wire)) return field.read(wire, reader, what);
      const label = reader.labels[expectInteger(wire[0], 'a label')] ?? malformed(`label ${wire[0]} is missing`);
      return field.read(spell(label, wire), reader, what);
    },
  };
}

// JSON turns undefined in an array into null, hence each `?? undefined` below.

export const TERSE_VIEW = orRow<ViewRecord>(
  VIEW,
  (it, writer, labels) => {
    if (it.server !== undefined || it.provides.length > 0 || it.overrides.length > 0) return undefined;
    const { id, parent, follows, owner, elementKey, pathPart, cells, reads, renders, lastRender } = it;
    const [placement, props] = [it.placement && writer.site(it.placement), writer.value(it.props)];
    return [
      labels.write(it, writer),
      id,
      parent,
      follows,
      owner,
      placement,
      elementKey,
      pathPart,
      props,
      cells,
      reads,
      renders,
      lastRender,
      ...(it.memos ? [MEMOS.write(it.memos, writer)] : []),
    ];
  },
  ({ kind, name, named, site }, row) => ({
    kind,
    name,
    named,
    site,
    id: row[1],
    parent: row[2],
    follows: row[3],
    owner: row[4] ?? undefined,
    placement: row[5] ?? undefined,
    key: row[6] ?? undefined,
    slot: row[7],
    props: row[8],
    cells: row[9],
    reads: row[10],
    renders: row[11],
    lastRender: row[12],
    memos: row[13],
  }),
);

export const TERSE_CELL = orRow<CellRecord>(
  CELL,
  (it, writer, labels) => {
    const label = labels.write(it, writer);
    return it.value === undefined ? [label, it.id, it.owner] : [label, it.id, it.owner, writer.value(it.value)];
  },
  ({ kind, name, named, site }, row) => ({ kind, name, named, site, id: row[1], owner: row[2], value: row[3] }),
);

export const TERSE_EVENT = orRow<EventRecord>(
  EVENT,
  (it, writer, labels) => {
    if (!isRoutine(it)) return undefined;
    const { id, step, time, view, cause, duration, why, needless } = it;
    const label = labels.write(it, writer, it.tag);
    if (!why?.length && !needless) return [label, id, step, time, view, cause, duration];
    const reasons = why?.map(({ kind, name, id: subject, equal }) =>
      name === undefined && subject === undefined && !equal ? [kind] : [kind, name, subject, equal],
    );
    return [label, id, step, time, view, cause, duration, reasons, needless];
  },
  ({ kind, name, named, site, tag }, row) => ({
    kind,
    name,
    named,
    site,
    tag,
    id: row[1],
    step: row[2],
    time: row[3],
    view: row[4] ?? undefined,
    cause: row[5] ?? undefined,
    duration: row[6] ?? undefined,
    why: row[7] ? expectArray(row[7], "an event's why").map(spellReason) : undefined,
    needless: row[8] ?? undefined,
  }),
);

function spellReason(wire: unknown): object {
  const row = expectArray(wire, 'a reason');
  return { kind: row[0], name: row[1] ?? undefined, id: row[2] ?? undefined, equal: row[3] ?? undefined };
}
