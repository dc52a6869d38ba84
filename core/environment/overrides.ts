import type { KeyId, ViewRecord } from '../history/model.ts';
import type { Tree } from '../history/tree.ts';
import { foldedProviders, keysReadBy } from '../outline/outline.ts';
import { placementOf } from './owners.ts';
import { readersOf } from './reach.ts';
import { foldsAway, viewsBehindRow } from './users-first.ts';

// Where an override is set, so that it does what the user means by it.

const provides = (view: ViewRecord, key: KeyId): boolean => view.provides.some((it) => it.key === key);

export function isOverridden(view: ViewRecord, key: KeyId): boolean {
  return view.overrides.some((it) => it.key === key);
}

/**
 * The views that hold one override. A component that only provides the key is one thing with its provider. One that also
 * reads it gets the value, and provides what it makes of that.
 */
export function holdersOf(tree: Tree, view: ViewRecord, key: KeyId): ViewRecord[] {
  if (provides(view, key) || keysReadBy(tree, view.id).has(key)) return [view];
  const provider = foldedProviders(tree, view.id).find((it) => provides(it, key));
  return provider ? [view, provider] : [view];
}

/**
 * The views from this one to the one on which its override is set. A library's element is many views, each of which may
 * read the key, so that is the element which the user placed, or else the provider that such an element stands for.
 * The sites that `sitesBehindView` lists must have been resolved.
 */
export function wayToOverride(tree: Tree, view: ViewRecord, key: KeyId): ViewRecord[] {
  if (provides(view, key) || holdersOf(tree, view, key).length > 1) return [view];
  const wrapped = viewsBehindRow(tree, view, (it) => foldsAway(tree, it)).findLast((it) => provides(it, key));
  if (wrapped) return keysReadBy(tree, view.id).has(key) ? [view] : [view, wrapped];
  const lineage = tree.lineage(view.id);
  const way = lineage.slice(0, Math.max(0, lineage.indexOf(placementOf(tree, view)?.element ?? view)) + 1);
  const end = way.findIndex((it, i) => i > 0 && (provides(it, key) || it.kind === 'isolated'));
  return end < 0 ? way : way.slice(0, end);
}

export interface Override {
  readonly view: ViewRecord;
  readonly key: KeyId;
  /** The last of `holdersOf`, from which it reaches its readers. */
  readonly holder: ViewRecord;
}

/** Each of the user's overrides once. */
export function overridesIn(tree: Tree): Override[] {
  const found = new Map<string, Override>();
  for (const view of tree.views.values()) {
    for (const { key } of view.overrides) {
      const holder = holdersOf(tree, view, key).findLast((it) => isOverridden(it, key))!;
      const name = `${holder.id} ${key}`;
      if (view !== holder || !found.has(name)) found.set(name, { view, key, holder });
    }
  }
  return [...found.values()];
}

/** Undefined if a view reads the override. Otherwise the view that sets the key for the readers below, if there is one. */
export function whyUnread(tree: Tree, { holder, key }: Override): { hiddenBy: ViewRecord | undefined } | undefined {
  if (holder.reads.includes(key) || readersOf(tree, holder, key).length > 0) return undefined;
  const reader = [...tree.descendants(holder.id)].find(({ reads }) => reads.includes(key));
  const hides = (it: ViewRecord): boolean =>
    isOverridden(it, key) ||
    (it !== reader && provides(it, key)) ||
    (it.kind === 'isolated' && tree.keys.get(key)?.kind !== 'context');
  return { hiddenBy: reader && tree.lineage(reader.id).find(hides) };
}
