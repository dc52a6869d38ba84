import { formatPath } from '../value/diff.ts';
import { equalValues } from '../value/equal.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot, itemsOf, type Snapshot, type Value } from '../value/snapshot.ts';
import { type Mismatch, textIn, wholeText } from './compare-values.ts';
import type { Difference } from './difference.ts';
import type { TextRule } from './text-rule.ts';

const WIDTH = 160;
/** How much of what two texts share is shown before the place where they part. */
const LEAD = 40;
export const NOTHING = '(nothing)';

type Shown = NonNullable<Difference['shown']>;

/** Where an excerpt of either text starts, so that it holds their first difference. */
function startOf(recorded: string, now: string): number {
  let shared = 0;
  while (shared < recorded.length && recorded[shared] === now[shared]) shared++;
  return shared < WIDTH - LEAD ? 0 : shared - LEAD;
}

/** Two texts in a line each, cut around their first difference. */
export function contrastTexts(recorded: string | undefined, now: string | undefined): Shown {
  const start = startOf(recorded ?? '', now ?? '');
  const cut = (text = NOTHING): string =>
    (start > 0 ? '…' : '') + text.slice(start, start + WIDTH) + (text.length > start + WIDTH ? '…' : '');
  return { recorded: cut(recorded), now: cut(now) };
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
export function contrast(recorded: Value, now: Value, hide: (text: string) => string): Shown {
  const [before, after] = [recorded, now].map(textIn).map((text) => text && hide(text));
  if (before !== undefined && after !== undefined) {
    const start = startOf(before, after);
    const excerpt = (text: string): string => (start > 0 ? '…' : '') + preview(text.slice(start), WIDTH);
    return { recorded: excerpt(before), now: excerpt(after) };
  }
  const shown = listsFromParting(recorded, now) ?? {
    recorded: preview(before ?? recorded, WIDTH),
    now: preview(after ?? now, WIDTH),
  };
  // A preview may end before the difference, or within a secret.
  const wholes = [wholeText(recorded), wholeText(now)] as const;
  const isTelling = shown.recorded !== shown.now && hide(wholes[1]) === wholes[1];
  return isTelling ? shown : contrastTexts(hide(wholes[0]), hide(wholes[1]));
}

/** The parts of a difference that tell of a mismatch. `within` names the place, given the path. */
export function describeMismatch(
  { path, recorded, now, onlyIn }: Mismatch,
  within: (path: string) => string,
  rule: TextRule,
): Pick<Difference, 'place' | 'recorded' | 'now' | 'shown'> {
  const shown = contrast(recorded, now, rule.reported);
  return {
    place: rule.reported(within(formatPath(path))),
    recorded: onlyIn === 'now' ? undefined : wholeText(recorded),
    now: onlyIn === 'recorded' ? undefined : rule.reported(wholeText(now)),
    shown: { ...shown, ...(onlyIn && { [onlyIn === 'now' ? 'recorded' : 'now']: NOTHING }) },
  };
}
