import type { Reading } from '../client/reading.ts';
import type { Capture, KeyId, Origin, ViewId, ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import type { PastRecords } from '../history/step-index.ts';
import { equalValues } from '../value/equal.ts';
import { isSnapshot, itemsOf, propertyOf, type Value } from '../value/snapshot.ts';

/** A variable that a hook's function still sees as it was in the render that made the function. */
export interface Outdated {
  readonly name: string;
  readonly before: Value;
  readonly after: Value;
}

/** A function, and what is held by name only, cannot be compared. A signal is read afresh. */
const OPAQUE = new Set(['function', 'cut', 'cell', 'accessor', 'element', 'node', 'opaque', 'masked']);

type Found = { readonly value: Value } | undefined;

function providedAt(at: Reading, past: PastRecords, reader: ViewRecord, key: KeyId, step: number): Found {
  for (let view = past.view(reader.parent, step); view; view = past.view(view.parent, step)) {
    const provision = [...view.overrides, ...view.provides].find((it) => it.key === key);
    if (provision) return provision;
  }
  return at.history.head.keys.get(key);
}

function wholeAt(
  at: Reading,
  past: PastRecords,
  view: ViewRecord,
  { from, source }: Capture,
  hook: Origin,
  step: number,
): Found {
  if (from === 'props') return { value: view.props };
  const { history } = at;
  if (from === 'context') {
    const keys = view.reads.flatMap((id) => history.head.keys.get(id) ?? []);
    at.needNames(keys.map(({ site }) => site));
    const key = keys.find(({ site }) => site?.origin?.variable === source);
    return key && providedAt(at, past, view, key.id, step);
  }
  const cells = view.cells.flatMap((id) => history.findCell(id) ?? []);
  at.needNames(cells.map(({ site }) => site));
  const named = cells.filter((it) => it.kind !== 'ref' && nameOf(it) === source);
  // Several of a view's custom hooks may have state of one name.
  const [cell, rival] = named.length > 1 ? named.filter((it) => it.site?.origin?.url === hook.url) : named;
  return cell && !rival ? past.cell(cell.id, step) : undefined;
}

function partOf(at: Reading, whole: Value, path: readonly string[]): Found {
  let value = whole;
  for (const key of path) {
    if (!at.needValues([value], 1)) return undefined;
    if (!isSnapshot(value)) return { value: typeof value === 'string' && key === 'length' ? value.length : undefined };
    if (OPAQUE.has(value.type)) return undefined;
    if (value.type === 'object') value = propertyOf(value, key);
    else if (key === 'length' || key === 'size') value = value.type === 'map' ? value.size / 2 : value.size;
    else value = itemsOf(value)[Number(key)];
  }
  // An instance, such as a client or a store, is the same one for as long as it is not replaced.
  const isOpaque = isSnapshot(value) && (OPAQUE.has(value.type) || (value.type === 'object' && value.label !== ''));
  return isOpaque || !at.needValues([value]) ? undefined : { value };
}

/** Which of the variables had another value at step `now` than at `made`. */
export function outdatedBetween(
  at: Reading,
  past: PastRecords,
  { view, hook, captures }: { view: ViewId; hook: Origin; captures: readonly Capture[] },
  made: number,
  now: number,
): Outdated[] {
  if (made >= now || made < at.history.first) return [];
  return captures.flatMap((capture) => {
    const [before, after] = [made, now].map((step) => {
      const record = past.view(view, step);
      const whole = record && wholeAt(at, past, record, capture, hook, step);
      return whole && partOf(at, whole.value, capture.path);
    });
    if (!before || !after || equalValues(before.value, after.value)) return [];
    return [{ name: capture.name, before: before.value, after: after.value }];
  });
}
