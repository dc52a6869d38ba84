import { placementOf } from '../environment/owners.ts';
import { foldsAway, viewsBehindRow } from '../environment/users-first.ts';
import type { KeyRecord, Provision, ViewId, ViewRecord } from '../history/model.ts';
import { isConsumer, isFolded } from '../outline/outline.ts';
import type { Tree } from '../history/tree.ts';
import { isLibraryView } from '../outline/rows.ts';
import { remembering } from './pattern.ts';
import {
  cellTest,
  eventHasKind,
  type FilterScope,
  hasViewName,
  inherited,
  keyTest,
  someProp,
  viewNameTest,
} from './scope.ts';
import { allTerms, type Filter, type Flag, type Term, type ValueCondition } from './terms.ts';
import { indexTree } from './tree-index.ts';
import { type ValueTest, valueTest } from './values.ts';

type ViewTest = (view: ViewRecord) => boolean;

/** Extends a test so that a view also passes if a provider that is shown on its row does. */
function onRow(tree: Tree, test: ViewTest): ViewTest {
  const hosts = new Set<ViewId>();
  for (const view of tree.views.values()) if (view.kind === 'provider' && test(view)) hosts.add(rowIdOf(tree, view));
  return (view) => hosts.has(view.id) || test(view);
}

/** Like `onRow`. A provider inside a library also counts for the row that shows it while libraries are folded. */
function onChip(tree: Tree, provides: ViewTest): ViewTest {
  const hosts = new Set<ViewId>();
  const isHidden = (view: ViewRecord): boolean => isFolded(tree, view) || foldsAway(tree, view);
  for (const view of tree.views.values()) {
    if (view.provides.length === 0 || !provides(view)) continue;
    const row = tree.views.get(rowIdOf(tree, view))!;
    hosts.add(row.id);
    if (!isLibraryView(tree, view)) continue;
    const shown = tree.lineage(row.id).find((it) => !isHidden(it));
    const hasChip = shown && viewsBehindRow(tree, shown, isHidden).includes(view);
    const element = placementOf(tree, view)?.element ?? (hasChip ? shown : undefined);
    if (element) hosts.add(rowIdOf(tree, element));
  }
  return (view) => hosts.has(view.id) || provides(view);
}

/** Extends a test so that a component also counts as reading what its `Consumer` child reads. */
function withConsumers(tree: Tree, reads: ViewTest): ViewTest {
  const hosts = new Set<ViewId>();
  for (const view of tree.views.values()) if (isConsumer(view) && reads(view)) hosts.add(view.parent);
  return (view) => reads(view) || (view.kind === 'component' && hosts.has(view.id));
}

function rowIdOf(tree: Tree, view: ViewRecord): ViewId {
  while (isFolded(tree, view)) view = tree.views.get(view.parent)!;
  return view.id;
}

/** The same resolution as `environmentOf`, for one key and all views at once. */
function seesKey(tree: Tree, key: KeyRecord, term: ValueCondition, test: ValueTest): ViewTest {
  const unset =
    (term.comparison !== undefined || term.field === 'reads' || key.kind === 'system') && test.holds(key.value);
  const setBy = (provisions: readonly Provision[]): boolean | undefined => {
    const provision = provisions.find((it) => it.key === key.id);
    return provision && test.holds(provision.value);
  };
  const passedOn = (view: ViewRecord, above: boolean, provides: readonly Provision[]): boolean =>
    setBy(view.overrides) ?? setBy(provides) ?? (view.kind === 'isolated' && key.kind !== 'context' ? unset : above);
  const above = inherited(
    (id) => tree.views.get(id),
    unset,
    (view, outer) => passedOn(view, outer, view.provides),
  );
  return (view) => passedOn(view, above(view), view.kind === 'provider' ? view.provides : []);
}

function environmentTest(tree: Tree, term: ValueCondition): ViewTest {
  const test = keyTest(tree, term);
  if (term.field === 'provides') {
    return onChip(tree, (view) => view.provides.some(({ key, value }) => test.keys.has(key) && test.holds(value)));
  }
  const sees = new Map([...test.keys].map((id) => [id, seesKey(tree, tree.keys.get(id)!, term, test)]));
  if (term.field === 'reads') return withConsumers(tree, (view) => view.reads.some((id) => sees.get(id)?.(view)));
  const tests = [...sees.values()];
  return (view) => tests.some((holds) => holds(view));
}

function flagTest({ history, tree, step }: FilterScope, flag: Flag): ViewTest {
  if (flag === 'library') return (view) => isLibraryView(tree, view);
  if (flag === 'overridden') return onRow(tree, (view) => view.overrides.length > 0);
  const { views = [], cells = [] } = history.step(step) ?? {};
  // A view's record also changes when a sibling moves.
  const changed = views.filter(
    ({ before, after }) => before?.renders !== after?.renders || before?.overrides.length !== after?.overrides.length,
  );
  const viewIds = new Set(changed.map(({ id }) => id));
  const cellIds = new Set(cells.map(({ id }) => id));
  return (view) => viewIds.has(view.id) || view.cells.some((id) => cellIds.has(id));
}

function kindTest({ history, tree, step }: FilterScope, kinds: ReadonlySet<string>): ViewTest {
  const events = history.step(step)?.events.filter((event) => eventHasKind(event, kinds));
  const active = new Set(events?.map((event) => event.view));
  const keyHasKind = (id: number): boolean => kinds.has(tree.keys.get(id)?.kind ?? '');
  return onRow(
    tree,
    (view) =>
      kinds.has(view.kind) ||
      (kinds.has('server') && view.server === true) ||
      active.has(view.id) ||
      (kinds.has('override') && view.overrides.length > 0) ||
      view.reads.some(keyHasKind) ||
      view.cells.some((id) => kinds.has(tree.cells.get(id)?.kind ?? '')),
  );
}

export function viewTest(scope: FilterScope, term: Term): ViewTest {
  const { tree } = scope;
  switch (term.field) {
    case 'name': {
      const hasName = remembering(term.name.occursIn);
      return (view) => hasViewName(tree, view, hasName);
    }
    case 'view':
      return viewNameTest(scope, term.name);
    case 'under': {
      const hasName = viewNameTest(scope, term.name);
      return inherited<boolean>(
        (id) => tree.views.get(id),
        false,
        (view, above) => above || hasName(view),
      );
    }
    case 'state': {
      const holds = cellTest(scope, term);
      return (view) => view.cells.some(holds);
    }
    case 'prop': {
      const { hasName, holds } = valueTest(tree, term, (scope.index ?? indexTree(tree)).somePropName);
      return (view) => someProp(view, (name, value) => hasName(name) && holds(value));
    }
    case 'kind':
      return kindTest(scope, term.kinds);
    case 'is':
      return flagTest(scope, term.flag);
    default:
      return environmentTest(tree, term);
  }
}

/** The rows that match. A provider that is folded into a row counts as part of that row. */
export function matchViews(filter: Filter, scope: FilterScope): Set<ViewId> {
  const { tree } = scope;
  const matches = allTerms(filter, (term) => viewTest(scope, term));
  const found = new Set<ViewId>();
  for (const view of tree.views.values()) if (matches(view) && !isFolded(tree, view)) found.add(view.id);
  return found;
}
