import { diffArrays } from 'diff';
import { groupBy } from '../value/group.ts';
import { lineText, type PageLine, type PageLines, TEXT_ROLE } from './page-lines.ts';
import type { TextRule } from './text-rule.ts';

// Order counts among lines of one role, so a button may move past a text, but two texts or two links may not swap.

/** Beyond this many changes, what lies between the first and the last counts as one. */
const MAX_EDITS = 1_000;

/** Recorded lines, and those that stand in their place today. Either may be none. */
export interface LineChange {
  readonly recorded: readonly PageLine[];
  readonly now: readonly PageLine[];
  /** `order`: the lines are the same, in another order. `item`: the line is in another cell or list item. */
  readonly of?: 'order' | 'item';
}

const squeezed = (text: string): string => text.replaceAll(' ', '');

/** Blocks inside a control put spaces into its name, and they are markup. */
function isSameLine(recorded: PageLine, now: PageLine, { fits }: TextRule): boolean {
  if (recorded.role === TEXT_ROLE) return fits(recorded.name, now.name);
  const isSameName = fits(recorded.name, now.name) || squeezed(recorded.name) === squeezed(now.name);
  return isSameName && fits(recorded.states.join(), now.states.join()) && fits(recorded.href ?? '', now.href ?? '');
}

/** The same words, which other markup has parted into other lines. */
function isRegrouped({ recorded, now }: LineChange, { fits }: TextRule): boolean {
  if (recorded.length === now.length || recorded[0]?.role !== TEXT_ROLE) return false;
  const [before, after] = [recorded, now].map((lines) => squeezed(lines.map(({ name }) => name).join('')));
  return fits(before!.replace(/\[masked\d+\]/g, '[masked]'), after!);
}

function diffLines(
  recorded: PageLine[],
  now: PageLine[],
  rule: TextRule,
): { changes: LineChange[]; same: [PageLine, PageLine][] } {
  const comparator = (a: PageLine, b: PageLine): boolean => isSameLine(a, b, rule);
  const parts = diffArrays(recorded, now, { comparator, maxEditLength: MAX_EDITS });
  if (!parts) return { changes: [{ recorded, now }], same: [] };
  const changes: { recorded: PageLine[]; now: PageLine[] }[] = [];
  const same: [PageLine, PageLine][] = [];
  let [i, j, isOpen] = [0, 0, false];
  for (const { added, removed, count } of parts) {
    if (!added && !removed) for (let left = count; left > 0; left--) same.push([recorded[i++]!, now[j++]!]);
    else if (!isOpen) changes.push({ recorded: [], now: [] });
    isOpen = added || removed;
    if (removed) changes.at(-1)!.recorded = recorded.slice(i, (i += count));
    if (added) changes.at(-1)!.now = now.slice(j, (j += count));
  }
  return { changes: changes.filter((it) => !isRegrouped(it, rule)), same };
}

/** The lines from the first to the last that a change touches, if both sides hold the same ones. */
function reordering(changes: readonly LineChange[], recorded: PageLine[], now: PageLine[]): LineChange | undefined {
  const bag = (side: 'recorded' | 'now'): string =>
    changes
      .flatMap((it) => it[side].map(lineText))
      .sort()
      .join('\n');
  if (changes.length === 0 || bag('recorded') !== bag('now')) return undefined;
  const differs = (line: PageLine, i: number): boolean => !now[i] || lineText(line) !== lineText(now[i]);
  const [from, to] = [recorded.findIndex(differs), recorded.findLastIndex(differs) + 1];
  return { recorded: recorded.slice(from, to), now: now.slice(from, to), of: 'order' };
}

function lineByLine({ recorded, now }: LineChange): LineChange[] {
  return Array.from({ length: Math.max(recorded.length, now.length) }, (_, i) => ({
    recorded: recorded.slice(i, i + 1),
    now: now.slice(i, i + 1),
  }));
}

/** Where two pages differ. But for a change of order, each change has at most one line on either side. */
export function comparePages(recorded: PageLines, now: PageLines, rule: TextRule): LineChange[] {
  const [olds, news] = [recorded, now].map(({ lines }) => groupBy(lines, ({ role }) => role));
  const same: [PageLine, PageLine][][] = [];
  const changes = [...new Set([...olds!.keys(), ...news!.keys()])].flatMap((role) => {
    const [before, after] = [olds!.get(role) ?? [], news!.get(role) ?? []];
    const diff = diffLines(before, after, rule);
    same.push(diff.same);
    return reordering(diff.changes, before, after) ?? diff.changes.flatMap(lineByLine);
  });
  // With other counts, a list or a table has become other markup.
  if (changes.length > 0 || recorded.items !== now.items) return changes;
  const moved = same.flat().find(([a, b]) => a.item !== b.item && a.item > 0 && b.item > 0);
  return moved ? [{ recorded: [moved[0]], now: [moved[1]], of: 'item' }] : [];
}

/** One side of a change. Undefined if it has no lines. */
export function sideText(change: LineChange, side: 'recorded' | 'now'): string | undefined {
  const texts = change[side].map((it) => lineText(it) + (change.of === 'item' ? `, in cell or item ${it.item}` : ''));
  return texts.length > 0 ? texts.join(' | ') : undefined;
}
