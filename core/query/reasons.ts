import { changeBehind } from '../causes/why.ts';
import type { HistoryReading } from '../client/reading.ts';
import type { EventRecord, Reason } from '../history/model.ts';
import { nameOf } from '../history/names.ts';

/** Why a view rendered or an effect ran. */
export interface NamedReason {
  kind: Reason['kind'];
  /** The prop, state, context or dependency. */
  name?: string;
  /** The new value has another identity but is equal by value. */
  equal?: true;
}

function nameOfReason(at: HistoryReading, event: EventRecord, { kind, name, id }: Reason): string | undefined {
  if (id === undefined) return name;
  const subject =
    kind === 'dependency' ? event : kind === 'cell' ? at.history.findCell(id) : at.history.head.keys.get(id);
  at.needNames([subject?.site]);
  if (kind === 'dependency') return event.site?.origin?.dependencies?.[id] ?? name ?? `dependency ${id + 1}`;
  return subject ? nameOf(subject) : name;
}

export function reasonsOf(at: HistoryReading, event: EventRecord): NamedReason[] {
  return (event.why ?? []).map((reason) => {
    const name = nameOfReason(at, event, reason);
    const isOfKey = reason.kind === 'key' && event.kind === 'render';
    const equal = reason.equal ?? (isOfKey && changeBehind(at.history, event, reason)?.equal);
    return { kind: reason.kind, ...(name !== undefined && { name }), ...(equal && { equal }) };
  });
}
