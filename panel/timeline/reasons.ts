import type { History } from '../../core/history/history.ts';
import { type EventRecord, type Named, NONE, type Reason, type Site } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';

const MAX_REASONS = 12;

/** Why a view rendered or an effect ran: `count changed, options changed (equal by value)`. */
export function reasonsText(history: History, event: EventRecord, want: (sites: (Site | undefined)[]) => void): string {
  const named = (record: Named | undefined, fallback: string): string => {
    want([record?.site]);
    return record ? nameOf(record) : fallback;
  };
  const subjectOf = ({ kind, name, id = NONE }: Reason): string => {
    if (kind === 'cell') return named(history.findCell(id), 'state');
    if (kind === 'key') return named(history.head.keys.get(id), 'a context');
    if (kind === 'prop') return `prop ${name}`;
    want([event.site]);
    return event.site?.origin?.dependencies?.[id] ?? name ?? `dependency ${id + 1}`;
  };
  const textOf = (reason: Reason): string => {
    if (reason.kind === 'mount') return 'mounted';
    if (reason.kind === 'forced') return 'forced';
    if (reason.kind === 'parent') return event.kind === 'render' ? 'its parent rendered' : 'its view rendered';
    return `${subjectOf(reason)} changed${reason.equal ? ' (equal by value)' : ''}`;
  };
  const { why = [] } = event;
  return why.slice(0, MAX_REASONS).map(textOf).join(', ') + (why.length > MAX_REASONS ? ', …' : '');
}
