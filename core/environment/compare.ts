import { withCellValues } from '../history/cell-values.ts';
import { type EntrySource, environmentOf } from './environment.ts';
import type { KeyId, ViewId } from '../history/model.ts';
import { viewName } from '../history/names.ts';
import { providingView } from '../outline/outline.ts';
import type { Tree } from '../history/tree.ts';
import { equalValues } from '../value/equal.ts';
import type { Value } from '../value/snapshot.ts';

export interface Seen {
  readonly value: Value;
  readonly source: EntrySource;
  readonly providedBy: string | undefined;
}

export interface Difference {
  readonly key: KeyId;
  /** Undefined where the key did not exist yet. */
  readonly left: Seen | undefined;
  readonly right: Seen | undefined;
}

/** A view's environment in a form that stays true when the tree moves to another step. */
export function freezeEnvironment(tree: Tree, id: ViewId): Map<KeyId, Seen> {
  return new Map(
    environmentOf(tree, id).map(({ key, value, source, setting }) => [
      key.id,
      {
        value: withCellValues(tree, value),
        source,
        providedBy: setting && viewName(tree, providingView(tree, setting.view)),
      },
    ]),
  );
}

/** The keys whose values differ. A key that is new on one side counts only if something sets it there. */
export function compareEnvironments(lefts: Map<KeyId, Seen>, rights: Map<KeyId, Seen>): Difference[] {
  return [...new Set([...rights.keys(), ...lefts.keys()])]
    .map((key) => ({ key, left: lefts.get(key), right: rights.get(key) }))
    .filter(({ left, right }) =>
      left && right ? !equalValues(left.value, right.value) : (left ?? right)?.providedBy !== undefined,
    );
}
