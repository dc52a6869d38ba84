import { queryOfRequest } from '../causes/request-query.ts';
import { placementOf } from '../environment/owners.ts';
import { knownAs } from '../environment/provider.ts';
import type { History } from '../history/history.ts';
import { type EventRecord, isLibrary, NONE, type ViewRecord } from '../history/model.ts';
import { eventName, variablesIn } from '../history/names.ts';
import { everMounted } from '../history/views.ts';
import { equalValues } from '../value/equal.ts';
import { propertyOf, type Value } from '../value/snapshot.ts';
import { nameTest, remembering, some } from './pattern.ts';
import { eventHasKind, hasViewName, inherited, keyTest, someProp, someState } from './scope.ts';
import { allTerms, type Filter, type Flag, type Term, type ValueCondition } from './terms.ts';
import { valueTest } from './values.ts';

type EventTest = (event: EventRecord) => boolean;

/** The view that an event is known by: for a provider element, as `knownAs` says. It may have unmounted. */
export function eventView(history: History, event: EventRecord): ViewRecord | undefined {
  const own = history.findView(event.view ?? NONE);
  return own?.kind === 'provider' ? knownAs(everMounted(history), own) : own;
}

function someViewEverSeen({ head, steps }: History, test: (view: ViewRecord) => boolean): boolean {
  return (
    some(head.views.values(), test) ||
    steps.some(({ views }) => views.some(({ before, after }) => before && !after && test(before)))
  );
}

function stateTest(history: History, term: ValueCondition): EventTest {
  const isMutation = (event: EventRecord): boolean => event.kind === 'mutation';
  const variablesOf = (event: EventRecord): ReturnType<typeof variablesIn> =>
    variablesIn(history.findCell(event.cell ?? NONE), event.after);
  const { hasName, holds, partOf } = valueTest(history.head, term, (test) =>
    history.steps.some(({ events }) =>
      events.some(
        (it) =>
          isMutation(it) &&
          (someState(eventName(history, it), it.after, test) || variablesOf(it).some(({ name }) => test(name))),
      ),
    ),
  );
  return (event) => {
    if (!isMutation(event)) return false;
    const variable = variablesOf(event).find(({ name, value }) => hasName(name) && holds(value));
    if (variable)
      return !equalValues(partOf(propertyOf(event.before, variable.key))?.value, partOf(variable.value)?.value);
    const cellName = eventName(history, event);
    return someState(cellName, event.after, (name, after) => {
      if (!hasName(name) || !holds(after)) return false;
      const isWhole = name === cellName && after === event.after;
      const part = partOf(after)?.value;
      // A field counts only in the mutations that changed it.
      if (isWhole && part === after) return true;
      return !equalValues(partOf(isWhole ? event.before : propertyOf(event.before, name))?.value, part);
    });
  };
}

/** The renders in which a view got such a prop: as it mounted, or in place of another value. */
function propTest(history: History, term: ValueCondition): EventTest {
  const { hasName, holds, partOf } = valueTest(history.head, term, (test) =>
    history.steps.some(({ views }) => views.some(({ after }) => after && someProp(after, test))),
  );
  const got = new Set<string>();
  for (const { number, views } of history.steps) {
    for (const { id, before, after } of views) {
      const isNew = (name: string, value: Value): boolean =>
        !before || !equalValues(partOf(propertyOf(before.props, name))?.value, partOf(value)?.value);
      if (after && someProp(after, (name, value) => hasName(name) && holds(value) && isNew(name, value)))
        got.add(`${number} ${id}`);
    }
  }
  return ({ kind, step, view }) => kind === 'render' && got.has(`${step} ${view}`);
}

function environmentTest(history: History, term: ValueCondition): EventTest {
  const { keys, holds } = keyTest(history.head, term);
  const isChange: EventTest = (event) =>
    event.kind === 'environment' && keys.has(event.key ?? NONE) && holds(event.after);
  if (term.field === 'env') return isChange;
  if (term.field === 'provides') return (event) => isChange(event) && !!event.view && event.tag !== 'override';
  const steps =
    term.comparison && new Set(history.steps.filter((it) => it.events.some(isChange)).map((it) => it.number));
  return (event) =>
    (steps?.has(event.step) ?? true) && !!history.findView(event.view ?? NONE)?.reads.some((key) => keys.has(key));
}

function flagTest(history: History, flag: Flag): EventTest {
  if (flag === 'changed') return (event) => event.kind === 'mutation' || event.kind === 'environment';
  if (flag === 'overridden') return (event) => event.tag === 'override' || event.tag === 'edit';
  return (event) => isLibrary(event.site?.origin ? event : eventView(history, event));
}

function eventTest(history: History, term: Term): EventTest {
  const tree = history.head;
  switch (term.field) {
    case 'name': {
      const hasName = remembering(term.name.occursIn);
      return (event) => {
        const query = queryOfRequest(history, event);
        return hasName(eventName(history, event)) || (query !== undefined && hasName(query));
      };
    }
    case 'view':
    case 'under': {
      const hasName = nameTest(term.name, (test) => someViewEverSeen(history, (view) => hasViewName(tree, view, test)));
      const isNamed = (view: ViewRecord): boolean => hasViewName(tree, view, hasName);
      const isUnder = inherited<boolean>(
        (id) => history.findView(id),
        false,
        (view, above) => above || isNamed(view),
      );
      const views = everMounted(history);
      return (event) => {
        const view = eventView(history, event);
        if (!view || term.field === 'under') return view !== undefined && isUnder(view);
        // A library's provider also counts for the user's component that placed it.
        const placer = event.kind === 'environment' && isLibrary(view) ? placementOf(views, view)?.by : undefined;
        return isNamed(view) || (placer !== undefined && isNamed(placer));
      };
    }
    case 'state':
      return stateTest(history, term);
    case 'prop':
      return propTest(history, term);
    case 'kind':
      // `action` is a kind of key too, but here it means the event.
      return (event) =>
        eventHasKind(event, term.kinds) ||
        (event.kind === 'mutation' && term.kinds.has(history.findCell(event.cell ?? NONE)?.kind ?? '')) ||
        (event.kind === 'render' && term.kinds.has(history.findView(event.view ?? NONE)?.kind ?? '')) ||
        (event.kind === 'environment' &&
          term.kinds.has(tree.keys.get(event.key ?? NONE)?.kind.replace('action', '') ?? ''));
    case 'is':
      return flagTest(history, term.flag);
    default:
      return environmentTest(history, term);
  }
}

/** A test for the history's events. Make a new one when the history, or a name in it, has changed. */
export function eventMatcher(filter: Filter, history: History): EventTest {
  return allTerms(filter, (term) => eventTest(history, term));
}
