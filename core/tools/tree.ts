import { parseFilter } from '../filter/parse.ts';
import { treeAt, type TreeRow } from '../query/tree.ts';
import { lineText, row } from '../text/explain-text.ts';
import { viewText } from '../text/parts.ts';
import { preview } from '../value/preview.ts';
import type { Answer } from './answer.ts';
import { loadOf, type Loads, type Question, readingAt } from './question.ts';

const MAX_ALIKE = 5;
const MAX_INDENT = 30;
const VALUE_WIDTH = 40;

/** A long list gives its first items, and then a count in place of the rest and all below them. */
function withoutRepeats(rows: readonly TreeRow[]): { row: TreeRow; more?: number }[] {
  const kept: { row: TreeRow; more?: number }[] = [];
  const runs: { name: string; length: number }[] = [];
  let skippedAt = Infinity;
  for (const it of rows) {
    if (it.depth > skippedAt) continue;
    const before = runs[it.depth];
    runs.length = it.depth;
    const length = before?.name === it.name && it.elementKey !== undefined ? before.length + 1 : 1;
    runs.push({ name: it.name, length });
    skippedAt = length > MAX_ALIKE ? it.depth : Infinity;
    if (length > MAX_ALIKE + 1) kept.pop();
    kept.push({ row: it, ...(length > MAX_ALIKE && { more: length - MAX_ALIKE }) });
  }
  return kept;
}

/** The user's own views, unless the filter finds only those of libraries. */
export function tree(recording: Loads, question: Question): Answer {
  const { filter = '' } = question;
  const at = readingAt(loadOf(recording, question), question.step);
  const asked = parseFilter(filter);
  const own = treeAt(at, parseFilter(`${filter} -is:library`));
  const rows = own.length > 0 ? own : treeAt(at, asked);
  const located = new Set<string | undefined>();
  const shown = asked.terms.length > 0 ? rows.map((it) => ({ row: it, more: undefined })) : withoutRepeats(rows);
  const lines = shown.map(({ row: { id, depth, name, elementKey, server, settings }, more }) => {
    const indent = ' '.repeat(Math.min(depth, MAX_INDENT));
    if (more) return `${indent}… and ${more} more ${name}`;
    const line = lineText(at.tree.views.get(id)?.site?.origin);
    const isNew = !located.has(line);
    located.add(line);
    const set = settings.map(
      (it) => `${it.name}=${preview(it.value, VALUE_WIDTH, 1)}${it.isOverride ? ' (override)' : ''}`,
    );
    return indent + row(`${viewText({ label: name, elementKey })} @${id}`, server && '(server)', isNew && line, ...set);
  });
  const next = `At step ${at.step}. For one view: inspect, with its name or @. To narrow the tree: a filter such as under:NAME.`;
  return { lines, advice: [lines.length > 0 ? next : `No view matches at step ${at.step}.`] };
}
