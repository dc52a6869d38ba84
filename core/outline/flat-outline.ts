import type { History } from '../history/history.ts';
import { NONE, type ViewId } from '../history/model.ts';
import { outlineChildren } from './outline.ts';
import type { Tree } from '../history/tree.ts';

/** Every row of the outline in page order. Parallel arrays, because there may be a hundred thousand. */
export interface FlatOutline {
  readonly ids: readonly ViewId[];
  readonly depths: readonly number[];
}

interface Listed extends FlatOutline {
  readonly step: number;
  readonly shapeVersion: number;
}

const NOTHING: FlatOutline = { ids: [], depths: [] };
const listedLast = new WeakMap<Tree, Listed>();

/** `tree` is the history's tree at `step`. Only the branches that changed since the last call are walked again. */
export function flatOutline(history: History, tree: Tree, step: number): FlatOutline {
  const last = listedLast.get(tree);
  if (last?.shapeVersion === tree.shapeVersion) {
    listedLast.set(tree, { ...last, step });
    return last;
  }
  const reshaped = last && reshapedBetween(history, tree, last, step);
  const flat = reshaped ? flatten(tree, last, reshaped) : flatten(tree, NOTHING, new Set());
  listedLast.set(tree, { ...flat, step, shapeVersion: tree.shapeVersion });
  return flat;
}

/** The views with a change of shape anywhere below them. Undefined if the steps do not explain all that happened. */
function reshapedBetween(history: History, tree: Tree, last: Listed, step: number): Set<ViewId> | undefined {
  const reshaped = new Set<ViewId>();
  const mark = (id: ViewId = NONE): void => {
    for (let view = tree.views.get(id); view && !reshaped.has(view.id); view = tree.views.get(view.parent))
      reshaped.add(view.id);
  };
  let version = last.shapeVersion;
  for (let number = Math.min(last.step, step) + 1; number <= Math.max(last.step, step); number++) {
    for (const { before, after } of history.step(number)?.views ?? []) {
      if (before?.parent === after?.parent && before?.follows === after?.follows) continue;
      version++;
      mark(before?.parent);
      mark(after?.parent);
    }
  }
  // The versions differ if something else has moved the tree too: a "what if" overlay, or `treeAt` for another step.
  return version === tree.shapeVersion ? reshaped : undefined;
}

function flatten(tree: Tree, old: FlatOutline, reshaped: ReadonlySet<ViewId>): FlatOutline {
  const ids: ViewId[] = [];
  const depths: number[] = [];
  const waiting: { id: ViewId; depth: number; oldIndex: number | undefined }[] = [];
  const queueChildren = (parent: ViewId, depth: number, oldIndex: number | undefined): void => {
    const children = outlineChildren(tree, parent);
    if (children.length === 0) return;
    const oldIndexes = new Map<ViewId, number>();
    for (let i = (oldIndex ?? Infinity) + 1; i < old.ids.length && old.depths[i]! >= depth; i++) {
      if (old.depths[i] === depth) oldIndexes.set(old.ids[i]!, i);
    }
    for (const id of children.toReversed()) waiting.push({ id, depth, oldIndex: oldIndexes.get(id) });
  };

  queueChildren(NONE, 0, -1);
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { id, depth, oldIndex } = next;
    ids.push(id);
    depths.push(depth);
    if (oldIndex === undefined || reshaped.has(id)) {
      queueChildren(id, depth + 1, oldIndex);
      continue;
    }
    for (let i = oldIndex + 1; i < old.ids.length && old.depths[i]! > depth; i++) {
      ids.push(old.ids[i]!);
      depths.push(old.depths[i]!);
    }
  }
  return { ids, depths };
}
