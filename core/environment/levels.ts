import type { KeyId, KeyRecord, ViewId, ViewRecord } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import type { Value } from '../value/snapshot.ts';

export interface LevelCell {
  /** `reset`: an isolated view starts again from the default. */
  readonly how: 'default' | 'set' | 'override' | 'reset' | 'inherited';
  readonly value: Value;
  /** A nearer level replaces this value before it reaches the view. */
  shadowed: boolean;
}

export interface Level {
  /** Undefined for the first level, which holds the defaults. */
  readonly view: ViewRecord | undefined;
  /** One for each key. */
  readonly cells: LevelCell[];
}

export function changesNothing({ cells }: Level): boolean {
  return cells.every(({ how }) => how === 'inherited');
}

/** The defaults, then each ancestor from the root down, then the view: what happens to each key on the way. */
export function levelsOf(tree: Tree, id: ViewId, keys: readonly KeyRecord[]): Level[] {
  const columns = new Map(keys.map((key, i) => [key.id, i]));
  const levels: Level[] = [
    { view: undefined, cells: keys.map(({ value }) => ({ how: 'default', value, shadowed: false })) },
  ];
  const addLevel = (view: ViewRecord | undefined): void => {
    const cells = levels.at(-1)!.cells.map(({ value }): LevelCell => ({ how: 'inherited', value, shadowed: false }));
    levels.push({ view, cells });
  };
  const set = (key: KeyId, how: LevelCell['how'], value: Value): void => {
    const column = columns.get(key);
    if (column === undefined) return;
    // A level that sets one key twice needs two rows.
    if (levels.at(-1)!.cells[column]!.how !== 'inherited') addLevel(levels.at(-1)!.view);
    for (let i = levels.length - 2; i >= 0 && !levels[i]!.cells[column]!.shadowed; i--) {
      levels[i]!.cells[column]!.shadowed = true;
    }
    levels.at(-1)!.cells[column] = { how, value, shadowed: false };
  };

  for (const view of tree.lineage(id).reverse()) {
    const sharesRow = view.kind === 'provider' && levels.length > 1 && tree.childrenOf(view.parent).length === 1;
    if (!sharesRow) addLevel(view);
    if (view.kind === 'isolated') {
      for (const [column, key] of keys.entries()) {
        const isSetAbove = levels.some(({ cells }) => ['set', 'override'].includes(cells[column]!.how));
        if (key.kind !== 'context' && isSetAbove) set(key.id, 'reset', key.value);
      }
    }
    if (view.id !== id || view.kind === 'provider') for (const it of view.provides) set(it.key, 'set', it.value);
    for (const it of view.overrides) set(it.key, 'override', it.value);
  }
  return levels;
}

/**
 * Merges neighbouring levels for which `subjectOf` gives the same view, unless both set the same key. The last level is
 * never merged.
 */
export function joinLevels(levels: readonly Level[], subjectOf: (view: ViewRecord) => ViewRecord): Level[] {
  const joined: Level[] = [];
  for (const level of levels) {
    const above = joined.at(-1);
    const sets = (it: Level, column: number): boolean => it.cells[column]!.how !== 'inherited';
    const isOne = above?.view && level.view && subjectOf(above.view) === subjectOf(level.view);
    if (isOne && level !== levels.at(-1) && !level.cells.some((_, i) => sets(level, i) && sets(above, i))) {
      joined[joined.length - 1] = {
        ...above,
        cells: above.cells.map((it, i) => (sets(level, i) ? level.cells[i]! : it)),
      };
    } else joined.push(level);
  }
  return joined;
}
