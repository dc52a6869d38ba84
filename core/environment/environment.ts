import type { KeyId, KeyRecord, ViewId, ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { keysReadBy } from '../outline/outline.ts';
import type { Tree } from '../history/tree.ts';
import type { Value } from '../value/snapshot.ts';

export type EntrySource = 'provider' | 'default' | 'system' | 'document' | 'override';

/** One place where a key is set. `knownAs` gives the view to name for it. */
export interface Setting {
  readonly value: Value;
  readonly view: ViewRecord;
  readonly isOverride: boolean;
}

export interface Entry {
  readonly key: KeyRecord;
  readonly name: string;
  readonly value: Value;
  readonly source: EntrySource;
  readonly setting: Setting | undefined;
  /** The settings further out, nearest first. */
  readonly shadows: readonly Setting[];
  /** The isolated view that hides the `shadows` from this view, if one does. */
  readonly hiddenBy: ViewRecord | undefined;
  readonly read: boolean;
}

interface Chain {
  settings: Setting[];
  hiddenBy: ViewRecord | undefined;
}

function chainsAt(tree: Tree, id: ViewId): Map<KeyId, Chain> {
  const chains = new Map<KeyId, Chain>();
  let boundary: ViewRecord | undefined;
  for (const view of tree.lineage(id)) {
    // A component does not see what it provides. A provider element has nothing else to show, so there it counts.
    const provides = view.id !== id || view.kind === 'provider' ? view.provides : [];
    for (const provisions of [view.overrides, provides]) {
      for (const { key, value } of provisions) {
        let chain = chains.get(key);
        const hiddenBy = tree.keys.get(key)?.kind === 'context' ? undefined : boundary;
        if (!chain) chains.set(key, (chain = { settings: [], hiddenBy }));
        // A setting above an isolated view never reaches one inside it, so it does not count as shadowed by that one.
        if (hiddenBy === chain.hiddenBy)
          chain.settings.push({ value, view, isOverride: provisions === view.overrides });
      }
    }
    if (view.kind === 'isolated') boundary ??= view;
  }
  return chains;
}

function entryOf(key: KeyRecord, chain: Chain | undefined, read: boolean): Entry {
  const { settings = [], hiddenBy } = chain ?? {};
  const setting = hiddenBy ? undefined : settings[0];
  const fallback = key.kind === 'system' ? 'system' : 'default';
  return {
    key,
    name: nameOf(key),
    value: setting ? setting.value : key.value,
    source: setting ? (setting.isOverride ? 'override' : 'provider') : fallback,
    setting,
    shadows: setting ? settings.slice(1) : settings,
    hiddenBy,
    read,
  };
}

function rank({ read, source }: Entry): number {
  return read ? 0 : source === 'default' ? 3 : source === 'system' ? 2 : 1;
}

/** Every key as the view sees it: those it reads first, then the provided ones, the system's, and unread defaults. */
export function environmentOf(tree: Tree, id: ViewId): Entry[] {
  const reads = keysReadBy(tree, id);
  const chains = chainsAt(tree, id);
  const entries = Array.from(tree.keys.values(), (key) => entryOf(key, chains.get(key.id), reads.has(key.id)));
  return entries.sort((a, b) => rank(a) - rank(b));
}

export function entryAt(tree: Tree, id: ViewId, keyId: KeyId): Entry | undefined {
  const key = tree.keys.get(keyId);
  return key && entryOf(key, chainsAt(tree, id).get(keyId), tree.views.get(id)?.reads.includes(keyId) ?? false);
}
