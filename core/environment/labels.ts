import type { CellRecord, KeyId, KeyRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { positionOf } from '../history/position.ts';
import type { Tree } from '../history/tree.ts';
import { groupBy } from '../value/group.ts';
import { knownAs } from './provider.ts';

/**
 * Unique labels by id. Items that share a name get each of `hints` that differs among them, and a number if they are
 * still alike.
 */
function distinguish<T extends KeyRecord | CellRecord>(
  items: readonly T[],
  hints: ((item: T) => string | undefined)[],
): Map<number, string> {
  const labels = new Map<number, string>();
  const label = (name: string, alike: readonly T[], given: readonly string[]): void => {
    const hintOf =
      alike.length > 1 ? hints.find((hint) => new Set(alike.map((it) => hint(it) ?? '')).size > 1) : undefined;
    if (hintOf) {
      for (const [hint, group] of groupBy(alike, (it) => hintOf(it) ?? '')) label(name, group, [...given, hint]);
      return;
    }
    const text = given.some(Boolean) ? `${name} (${given.filter(Boolean).join(', ')})` : name;
    alike.forEach(({ id }, i) => labels.set(id, alike.length > 1 ? `${text} #${i + 1}` : text));
  };
  for (const [name, namesakes] of groupBy(items, nameOf)) label(name, namesakes, []);
  return labels;
}

function providerNames(tree: Tree): Map<KeyId, string> {
  const names = new Map<KeyId, string>();
  for (const view of tree.views.values()) {
    for (const { key } of view.provides) if (!names.has(key)) names.set(key, nameOf(knownAs(tree, view)));
  }
  return names;
}

/** A label for each key, no two alike. */
export function keyLabels(tree: Tree): Map<KeyId, string> {
  let providers: Map<KeyId, string> | undefined;
  const keys = [...tree.keys.values()].sort((a, b) => a.id - b.id);
  return distinguish(keys, [
    // The browser's own value keeps the plain name.
    ({ kind }) => (kind === 'system' ? undefined : kind),
    ({ site }) => site?.origin && positionOf(site.origin),
    ({ id }) => (providers ??= providerNames(tree)).get(id),
  ]);
}

/** A label for each of one view's cells, no two alike. */
export function cellLabels(cells: readonly CellRecord[]): Map<number, string> {
  return distinguish(cells, [({ site }) => site?.origin?.hook]);
}
