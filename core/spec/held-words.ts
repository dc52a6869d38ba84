import type { History } from '../history/history.ts';
import { isSnapshot, type Snapshot, type Value } from '../value/snapshot.ts';

const MAX_VALUES = 300_000;
const MAX_TEXT = 10_000;

/** The words in a history's state, contexts, requests and addresses, each with the step at which it first stood there. */
export function heldWords(history: History): Map<string, number> {
  const words = new Map<string, number>();
  const seen = new Set<Snapshot | string>();
  const read = (open: Value[], step: number): void => {
    while (open.length > 0 && seen.size < MAX_VALUES) {
      const value = open.pop();
      if ((typeof value !== 'string' && !isSnapshot(value)) || seen.has(value)) continue;
      seen.add(value);
      if (isSnapshot(value)) for (const item of [value.keys?.join(' '), ...(value.items ?? [])]) open.push(item);
      else
        for (const word of value.slice(0, MAX_TEXT).match(/[\w-]{4,}/g) ?? []) words.set(word, words.get(word) ?? step);
    }
  };
  for (const { number, cells, events } of history.steps) {
    const values = events.map(({ kind, after, detail }) =>
      kind === 'request' || kind === 'navigation' ? detail : after,
    );
    read([...cells.map(({ after }) => after?.value), ...values], number);
  }
  return words;
}
