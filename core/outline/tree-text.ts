import { withCellValues } from '../history/cell-values.ts';
import { NONE, type Provision, type ViewId, type ViewRecord } from '../history/model.ts';
import { nameOf, viewName } from '../history/names.ts';
import { foldedProviders, outlineChildren } from './outline.ts';
import type { Tree } from '../history/tree.ts';
import { preview } from '../value/preview.ts';

const VALUE_WIDTH = 40;
/** Deeper rows print their depth as a number, or the text's size would grow with the square of the depth. */
const MAX_INDENT = 200;
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out the characters that could steer a terminal, start a line or reorder one. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The provider has no row of its own. */
export function isFolded(tree: Tree, view: ViewRecord): boolean {
  return view.kind === 'provider' && tree.views.has(view.parent) && tree.childrenOf(view.parent).length === 1;
}

export interface Row {
  readonly view: ViewRecord;
  readonly depth: number;
}

/** The rows in page order; with `shown`, only those, each below the nearest one that contains it. */
export function treeRows(tree: Tree, shown?: ReadonlySet<ViewId>): Row[] {
  const rows: Row[] = [];
  const roots = tree.childrenOf(NONE);
  const stack = roots.toReversed().map((id) => ({ id, depth: 0 }));
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { id, depth } = next;
    const view = tree.views.get(id)!;
    const saysNothing = view.kind === 'root' && roots.length === 1 && settingsOf(tree, view).length === 0;
    const isShown = !saysNothing && (shown?.has(id) ?? true);
    if (isShown) rows.push({ view, depth });
    for (const child of outlineChildren(tree, id).toReversed())
      stack.push({ id: child, depth: depth + Number(isShown) });
  }
  return rows;
}

function settingsOf(tree: Tree, view: ViewRecord): string[] {
  const show = ({ key, value }: Provision): string =>
    `${nameOf(tree.keys.get(key) ?? { name: '?' })}=${preview(withCellValues(tree, value), VALUE_WIDTH)}`;
  return [view, ...foldedProviders(tree, view.id)].flatMap(({ provides, overrides }) => [
    ...provides.map(show),
    ...overrides.map((override) => `${show(override)} (override)`),
  ]);
}

export function viewLabel(tree: Tree, view: ViewRecord): string {
  return viewName(tree, view) + (view.elementKey === undefined ? '' : ` key=${JSON.stringify(view.elementKey)}`);
}

/** One line a row, two spaces a level: `Card key="a"  Scheme="light"`. A lone root that sets nothing is left out. */
export function treeText(tree: Tree, shown?: ReadonlySet<ViewId>): string {
  const line = ({ view, depth }: Row): string =>
    '  '.repeat(Math.min(depth, MAX_INDENT)) +
    (depth > MAX_INDENT ? `(${depth}) ` : '') +
    printable([viewLabel(tree, view), ...(view.server ? ['(server)'] : []), ...settingsOf(tree, view)].join('  '));
  return treeRows(tree, shown).map(line).join('\n');
}
