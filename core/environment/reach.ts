import { withCellValues } from '../history/cell-values.ts';
import type { KeyId, Provision, ViewRecord } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import { equalValues } from '../value/equal.ts';
import type { Value } from '../value/snapshot.ts';

/** The first `limit` different values that the key takes anywhere in the tree, its default aside, and who reads it. */
export function reachOf(tree: Tree, key: KeyId, limit: number): { values: Value[]; readers: number } {
  const values: Value[] = [];
  let readers = 0;
  const note = (provision: Provision): void => {
    if (provision.key !== key || values.length >= limit) return;
    const value = withCellValues(tree, provision.value);
    if (!values.some((known) => equalValues(known, value))) values.push(value);
  };
  for (const view of tree.views.values()) {
    view.provides.forEach(note);
    view.overrides.forEach(note);
    if (view.reads.includes(key)) readers++;
  }
  return { values, readers };
}

/** The views that get the key from this provider and read it, in page order. */
export function readersOf(tree: Tree, provider: ViewRecord, key: KeyId): ViewRecord[] {
  const isForKey = (provision: Provision): boolean => provision.key === key;
  const crossesIsolation = tree.keys.get(key)?.kind === 'context';
  const readers: ViewRecord[] = [];
  const waiting = tree.childrenOf(provider.id).toReversed();
  for (let id = waiting.pop(); id !== undefined; id = waiting.pop()) {
    const view = tree.views.get(id)!;
    if (view.overrides.some(isForKey) || (view.kind === 'isolated' && !crossesIsolation)) continue;
    if (view.reads.includes(key)) readers.push(view);
    if (view.provides.some(isForKey)) continue;
    for (const child of tree.childrenOf(id).toReversed()) waiting.push(child);
  }
  return readers;
}
