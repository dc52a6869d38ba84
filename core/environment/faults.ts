import type { History } from '../history/history.ts';
import { withoutQuery } from '../history/position.ts';
import { type KeyId, type KeyRecord, NONE, type Step, type ViewId, type ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { providingView } from '../outline/outline.ts';
import { isLibraryView } from '../outline/rows.ts';
import type { Tree } from '../history/tree.ts';
import { isSnapshot } from '../value/snapshot.ts';
import { placementOf } from './owners.ts';

export type KeyFault =
  /** `readers` get the key's default, although `providers` set it elsewhere in the tree. */
  | {
      readonly kind: 'default';
      readonly key: KeyRecord;
      readonly readers: ViewRecord[];
      readonly providers: ViewRecord[];
    }
  | { readonly kind: 'duplicate'; readonly key: KeyRecord; readonly twin: KeyRecord }
  /** The provider's value was new but equal `times` times, for which readers rendered `renders` times. */
  | {
      readonly kind: 'unstable';
      readonly key: KeyRecord;
      readonly provider: ViewRecord;
      /** When that first happened. */
      readonly step: number;
      times: number;
      renders: number;
    };

interface Usage {
  providers: ViewRecord[];
  readers: ViewRecord[];
}

/** Likely mistakes in the tree at `step`. What happens wholly inside a library is left out: the user cannot mend it. */
export function keyFaultsAt(history: History, tree: Tree, step: number): KeyFault[] {
  const usages = new Map([...tree.keys.keys()].map((id): [KeyId, Usage] => [id, { providers: [], readers: [] }]));
  for (const view of tree.views.values()) {
    for (const { key } of view.provides) usages.get(key)?.providers.push(view);
    for (const key of view.reads) usages.get(key)?.readers.push(view);
  }
  return [...duplicates(tree, usages), ...strayReaders(tree, usages), ...unstableProviders(history, tree, step)];
}

function isOutOfReach(tree: Tree, key: KeyRecord, view: ViewRecord): boolean {
  return key.site?.origin?.library === true && isLibraryView(tree, view);
}

/** Tells whether the key is set on a view or above it. Each ancestor is looked at once. */
function settingTest(tree: Tree, key: KeyId): (id: ViewId) => boolean {
  const known = new Map<ViewId, boolean>([[NONE, false]]);
  const sets = ({ provides, overrides }: ViewRecord): boolean =>
    [...provides, ...overrides].some((it) => it.key === key);
  return (id) => {
    const passed: ViewId[] = [];
    let isSet = known.get(id);
    while (isSet === undefined) {
      const view = tree.views.get(id);
      passed.push(id);
      isSet = !view ? false : sets(view) || known.get((id = view.parent));
    }
    for (const it of passed) known.set(it, isSet);
    return isSet;
  };
}

/**
 * A library's provider that the user gave nothing, and that builds on the value above it, only marks a place in a nest,
 * as a router's routes do. The default is then the top of that nest.
 */
function marksNesting(tree: Tree, key: KeyRecord, provider: ViewRecord): boolean {
  const element = key.site?.origin?.library ? placementOf(tree, provider)?.element : undefined;
  if (!element?.reads.includes(key.id) || !isSnapshot(element.props)) return false;
  return element.props.size === 0 || element.props.keys?.join() === 'children';
}

function* strayReaders(tree: Tree, usages: Map<KeyId, Usage>): Iterable<KeyFault> {
  for (const [id, usage] of usages) {
    const key = tree.keys.get(id)!;
    // The system's values and the runtime's keys are meant to be set for only a part of the tree.
    if ((key.kind !== 'context' && key.kind !== 'object') || usage.providers.length === 0) continue;
    const isSetAt = settingTest(tree, id);
    const unset = usage.readers.filter((view) => !isSetAt(view.parent) && !view.overrides.some((it) => it.key === id));
    if (unset.length === 0 || usage.providers.every((it) => marksNesting(tree, key, it))) continue;
    // A view that reads the key in order to provide it, as nested lists do, expects the default.
    const extending = new Set(usage.providers.flatMap((it) => [it.id, it.owner, providingView(tree, it).id]));
    const readers = unset.filter((view) => !extending.has(view.id) && !isOutOfReach(tree, key, view));
    if (readers.length > 0) yield { kind: 'default', key, readers, providers: usage.providers };
  }
}

/** The same package, installed in two places. */
function areCopies(...keys: [KeyRecord, KeyRecord]): boolean {
  const [a, b] = keys.map(({ site }) =>
    /^(.*)node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(withoutQuery(site?.origin?.url ?? '')),
  );
  return !!a && !!b && a[2] === b[2] && a[1] !== b[1];
}

function* duplicates(tree: Tree, usages: Map<KeyId, Usage>): Iterable<KeyFault> {
  const misses = (read: KeyRecord, provided: KeyRecord): boolean => {
    const { readers, providers } = usages.get(read.id)!;
    const isSetAt = settingTest(tree, provided.id);
    return providers.length === 0 && readers.some((view) => isSetAt(view.parent));
  };
  // Contexts that are created on the same line, as by a factory function, share a name without being duplicates.
  const shareALine = ({ site: a }: KeyRecord, { site: b }: KeyRecord): boolean =>
    !!a?.origin && a.origin.url === b?.origin?.url && a.origin.line === b.origin.line;
  const firstByName = new Map<string, KeyRecord>();
  for (const twin of tree.keys.values()) {
    if (twin.kind !== 'context' || !(twin.named || twin.site?.origin?.variable)) continue;
    const key = firstByName.get(nameOf(twin));
    if (!key) firstByName.set(nameOf(twin), twin);
    else if (areCopies(key, twin)) yield { kind: 'duplicate', key, twin };
    else if (!shareALine(key, twin) && !(key.site?.origin?.library && twin.site?.origin?.library)) {
      if (misses(key, twin) || misses(twin, key)) yield { kind: 'duplicate', key, twin };
    }
  }
}

interface Waste {
  readonly provider: ViewId;
  readonly key: KeyId;
  renders: number;
}

// Steps never change, so each is read once.
const wasteByStep = new WeakMap<Step, Waste[]>();

function wasteIn(history: History, step: Step): Waste[] {
  const wastes = new Map<string, Waste>();
  for (const { kind, tag, view: provider, key, why } of step.events) {
    if (kind !== 'environment' || tag || !provider || !key || !why?.[0]?.equal) continue;
    wastes.set(`${provider} ${key}`, { provider, key, renders: 0 });
  }
  if (wastes.size === 0) return [];
  const wasteBehind = (reader: ViewId, key: KeyId): Waste | undefined => {
    let provider = history.findView(history.findView(reader)?.parent ?? NONE);
    while (provider && !provider.provides.some((it) => it.key === key)) provider = history.findView(provider.parent);
    return wastes.get(`${provider?.id} ${key}`);
  };
  for (const { kind, view = NONE, why = [] } of step.events) {
    if (kind !== 'render') continue;
    // A render that had another reason too would have happened anyway.
    const causes = why.map((reason) => (reason.kind === 'key' ? wasteBehind(view, reason.id ?? NONE) : undefined));
    if (causes.every((it) => it !== undefined)) for (const waste of causes) waste.renders++;
  }
  return [...wastes.values()].filter(({ renders }) => renders > 0);
}

function unstableProviders(history: History, tree: Tree, lastStep: number): KeyFault[] {
  const found = new Map<string, Extract<KeyFault, { kind: 'unstable' }>>();
  for (const step of history.steps) {
    if (step.number > lastStep) break;
    if (!wasteByStep.has(step)) wasteByStep.set(step, wasteIn(history, step));
    for (const waste of wasteByStep.get(step)!) {
      const key = tree.keys.get(waste.key);
      const provider = tree.views.get(waste.provider);
      if (!key || !provider || isOutOfReach(tree, key, provider)) continue;
      const finding = found.get(`${provider.id} ${key.id}`) ?? {
        kind: 'unstable',
        key,
        provider,
        step: step.number,
        times: 0,
        renders: 0,
      };
      found.set(`${provider.id} ${key.id}`, finding);
      finding.times++;
      finding.renders += waste.renders;
    }
  }
  // One equal value among a provider's many renders is chance, such as a refetch that brought the same data.
  const habits = [...found.values()].filter(({ times, provider }) => times > 1 || provider.renders <= 2);
  return habits.sort((a, b) => b.renders - a.renders);
}
