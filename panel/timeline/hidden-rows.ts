import { signal } from '@preact/signals';
import type { EventGroup } from '../../core/causes/cause-chain.ts';
import { likenessOf } from '../../core/causes/likeness.ts';
import type { EventRecord } from '../../core/history/model.ts';
import type { Row } from './rows.ts';

export function leadOf(row: Row): EventRecord | undefined {
  if (row.type === 'event') return row.event;
  return row.type === 'chain' ? row.chain.root : row.type === 'gesture' ? row.gesture.lead : undefined;
}

function hasFailure(row: Row): boolean {
  const groups: readonly Pick<EventGroup, 'events'>[] =
    row.type === 'gesture'
      ? row.gesture.chains.flatMap((it) => it.groups)
      : row.type === 'chain'
        ? row.chain.groups
        : [{ events: [leadOf(row)!] }];
  return groups.some(({ events }) => events.some(({ kind, outcome }) => kind === 'error' || outcome === 'failed'));
}

export function canHide(row: Row): boolean {
  return row.level === 1 && leadOf(row) !== undefined;
}

/** The rows that the user has hidden. It is not stored: nobody should look for a row that they hid last week. */
export class HiddenRows {
  /** Their likeness is worked out anew each time, since names may still come. */
  readonly examples = signal<readonly Row[]>([]);

  hideLike(row: Row): void {
    this.examples.value = [...this.examples.peek(), row];
  }

  showAll(): void {
    this.examples.value = [];
  }

  /** A row in which something failed stays, unless such a one was hidden. */
  leaveOut(rows: readonly Row[]): { rows: readonly Row[]; count: number } {
    const examples = this.examples.value;
    if (examples.length === 0) return { rows, count: 0 };
    const likeness = (row: Row): string => likenessOf(row.section.history, leadOf(row)!);
    const [hidden, failed] = [new Set(examples.map(likeness)), new Set(examples.filter(hasFailure).map(likeness))];
    let [count, isHidden] = [0, false];
    const kept = rows.filter((row) => {
      if (row.level > 1) return !isHidden;
      const key = canHide(row) ? likeness(row) : '';
      isHidden = hidden.has(key) && (failed.has(key) || !hasFailure(row));
      count += Number(isHidden);
      return !isHidden;
    });
    return { rows: kept, count };
  }
}
