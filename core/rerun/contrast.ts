import { equalValues } from '../value/equal.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import { readsAlike } from './generated.ts';
import { textIn } from './likeness.ts';

const WIDTH = 160;
/** How much of what two texts share is shown before the place where they part. */
const LEAD = 40;

/** Where in each text the first difference is, passing over words that are generated ids or times. */
function partingOf(recorded: string, now: string): [number, number] {
  const [olds, news] = [recorded.split(' '), now.split(' ')];
  const found = olds.findIndex((word, i) => !readsAlike(word, news[i] ?? ''));
  const index = found < 0 ? olds.length : found;
  const [old = '', current = ''] = [olds[index], news[index]];
  let shared = 0;
  while (shared < old.length && old[shared] === current[shared]) shared++;
  const placeIn = (words: string[]): number => words.slice(0, index).join(' ').length + shared;
  return [placeIn(olds), placeIn(news)];
}

function excerpt(text: string, parting: number): string {
  const start = parting < WIDTH - LEAD ? 0 : parting - LEAD;
  return (start > 0 ? '…' : '') + preview(text.slice(start), WIDTH);
}

function listIn(value: Value): readonly Value[] | undefined {
  return isSnapshot(value) && value.type === 'array' ? itemsOf(value) : undefined;
}

/** Two lists from their first unequal item on. Undefined unless both are lists whose previews would end before it. */
function listsFromParting(recorded: Value, now: Value): { recorded: string; now: string } | undefined {
  const [olds, news] = [listIn(recorded), listIn(now)];
  if (!olds || !news) return undefined;
  let index = 0;
  let width = 0;
  for (; index < Math.min(olds.length, news.length) && equalValues(olds[index], news[index]); index++)
    if (width <= WIDTH) width += preview(olds[index], WIDTH).length + 2;
  if (width <= WIDTH - LEAD) return undefined;
  const from = (list: Value, items: readonly Value[]): string => {
    const { size } = list as Snapshot;
    const item =
      index < items.length ? `, ${index}: ${preview(items[index], WIDTH)}${index + 1 < size ? ', …' : ''}` : '';
    return `(${size}) […${item}]`;
  };
  return { recorded: from(recorded, olds), now: from(now, news) };
}

/**
 * Two values that differ, in a line each. Long texts and lists are shown around their first difference. `hide` gets a
 * text before it is cut, since half a secret could no longer be found.
 */
export function contrast(
  recorded: Value,
  now: Value,
  hide: (text: string) => string,
): { recorded: string; now: string } {
  const [before, after] = [recorded, now].map(textIn).map((text) => text && hide(text));
  if (before === undefined || after === undefined)
    return (
      listsFromParting(recorded, now) ?? {
        recorded: preview(before ?? recorded, WIDTH),
        now: preview(after ?? now, WIDTH),
      }
    );
  const [old, current] = partingOf(before, after);
  return { recorded: excerpt(before, old), now: excerpt(after, current) };
}
