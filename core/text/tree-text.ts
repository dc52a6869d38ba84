import type { TreeRow } from '../query/tree.ts';
import { preview } from '../value/preview.ts';
import { viewText } from './parts.ts';
import { printable } from './printable.ts';

/** How many levels of a value a line shows. */
export const PREVIEW_DEPTH = 2;
const VALUE_WIDTH = 40;
/** Deeper rows print their depth as a number, or the text's size would grow with the square of the depth. */
const MAX_INDENT = 200;

/** One line a row, two spaces a level: `Card key="a"  Scheme="light"`. */
export function treeText(rows: readonly TreeRow[]): string {
  const line = ({ depth, name, elementKey, server, settings }: TreeRow): string => {
    const set = settings.map(
      (it) => `${it.name}=${preview(it.value, VALUE_WIDTH)}${it.isOverride ? ' (override)' : ''}`,
    );
    const parts = [viewText({ label: name, elementKey }), ...(server ? ['(server)'] : []), ...set];
    return (
      '  '.repeat(Math.min(depth, MAX_INDENT)) + (depth > MAX_INDENT ? `(${depth}) ` : '') + printable(parts.join('  '))
    );
  };
  return rows.map(line).join('\n');
}
