import type { Entry } from '../environment/environment.ts';
import { namedFor } from '../environment/provider.ts';
import { isLibrary, type ViewId, type ViewRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import { eventHasKind, type FilterScope, viewNameTest } from './scope.ts';
import { allTerms, type Filter, type Term } from './terms.ts';
import { valueTest } from './values.ts';
import { viewTest } from './views.ts';

/** An `Entry`, or something that the view's element inherits from the document, which has no key. */
export type FilterableEntry = Pick<Entry, 'name' | 'value' | 'source' | 'read'> &
  Partial<Pick<Entry, 'key' | 'setting'>>;

function hasChanged({ history, step }: FilterScope, { key, setting, value }: FilterableEntry): boolean {
  const changes = history.step(step);
  if (!changes || !key) return false;
  if (isSnapshot(value) && value.type === 'cell' && changes.cells.some(({ id }) => id === Number(value.data)))
    return true;
  if (!setting) return changes.keys.some(({ id }) => id === key.id);
  const change = changes.views.find(({ id }) => id === setting.view.id);
  const setBy = (view: ViewRecord | undefined): { value: Value } | undefined =>
    view && [...view.overrides, ...view.provides].find((it) => it.key === key.id);
  const before = setBy(change?.before);
  return change !== undefined && !(before && Object.is(before.value, setBy(change.after)?.value));
}

interface Candidate {
  readonly entry: FilterableEntry;
  readonly view: ViewRecord | undefined;
}

function entryTest(scope: FilterScope, term: Term, names: readonly string[]): (candidate: Candidate) => boolean {
  const { tree } = scope;
  switch (term.field) {
    case 'name':
      return ({ entry }) => term.name.occursIn(entry.name);
    case 'view': {
      const hasName = viewNameTest(scope, term.name);
      return ({ entry: { setting }, view }) =>
        (view !== undefined && hasName(view)) || (setting !== undefined && namedFor(tree, setting.view).some(hasName));
    }
    case 'under':
    case 'prop':
    case 'state': {
      const holds = viewTest(scope, term);
      return ({ view }) => view !== undefined && holds(view);
    }
    case 'kind': {
      const events = scope.history.step(scope.step)?.events.filter((event) => eventHasKind(event, term.kinds)) ?? [];
      const touched = new Set(
        events.flatMap(({ key, why = [] }) => [key, ...why.map((it) => it.kind === 'key' && it.id)]),
      );
      return ({ entry: { key, source } }) =>
        term.kinds.has(source) || (!!key && (term.kinds.has(key.kind) || touched.has(key.id)));
    }
    case 'is':
      if (term.flag === 'changed') return ({ entry }) => hasChanged(scope, entry);
      return ({ entry }) => (term.flag === 'library' ? isLibrary(entry.key) : entry.source === 'override');
    default: {
      const { hasName, holds } = valueTest(tree, term, (test) => names.some(test));
      return ({ entry: { name, value, read, source } }) =>
        hasName(name) &&
        holds(value) &&
        (term.field === 'reads' ? read : term.field === 'env' || source === 'provider');
    }
  }
}

/** A test for the entries of any view. `documentNames` are the names of the entries that have no key. */
export function entryMatcher(
  filter: Filter,
  scope: FilterScope,
  documentNames: readonly string[],
): (view: ViewId, entry: FilterableEntry) => boolean {
  const { keys, views } = scope.tree;
  const names = [...Array.from(keys.values(), nameOf), ...documentNames];
  const matches = allTerms(filter, (term) => entryTest(scope, term, names));
  return (view, entry) => matches({ entry, view: views.get(view) });
}
