import type { History } from './history.ts';
import { isSnapshot, propertyOf, type Value } from '../value/snapshot.ts';
import { type EventRecord, type Named, NONE, SAME_VALUE, SUSPENSE_WAIT, type ViewRecord } from './model.ts';
import type { Tree } from './tree.ts';

/** The name that the app gave, else the variable's, else the custom hook's, else the adapter's fallback. */
export function nameOf({ name, named, site }: Named): string {
  return named ? name : (site?.origin?.variable ?? site?.origin?.hook ?? name);
}

/** The app's variables for the fields of a cell that holds `value`: `posts`, for `const { data: posts } = useQuery(…)`. */
export function variablesIn(cell: Named | undefined, value: Value): { name: string; key: string; value: Value }[] {
  const fields = cell?.site?.origin?.fields?.filter(({ key }) => isSnapshot(value) && value.keys?.includes(key));
  return fields?.map(({ key, variable }) => ({ name: variable, key, value: propertyOf(value, key) })) ?? [];
}

/** Finds an entry by a key's name. As in a filter, `Scheme` can stand for `SchemeContext`. */
export function findByKeyName<T extends { name: string }>(entries: readonly T[], name: string): T | undefined {
  return entries.find((it) => it.name === name) ?? entries.find((it) => it.name === `${name}Context`);
}

export function viewName(tree: Pick<Tree, 'keys'>, view: ViewRecord): string {
  const key = view.kind === 'provider' ? tree.keys.get(view.provides[0]?.key ?? NONE) : undefined;
  return key ? `${nameOf(key)}.Provider` : nameOf(view);
}

/** What gives an event its name: the cell, key or view that it is about, or else the event itself. */
export function eventSubject(history: History, event: EventRecord): Named {
  if (event.kind === 'mutation' || event.tag === SAME_VALUE) return history.findCell(event.cell ?? NONE) ?? event;
  if (event.kind === 'environment') return history.head.keys.get(event.key ?? NONE) ?? event;
  return (event.kind === 'render' && history.findView(event.view ?? NONE)) || event;
}

/** The name to show. It can be better than `event.name`, once source maps have been read. */
export function eventName(history: History, event: EventRecord): string {
  if (event.named) return event.name;
  const origin = event.site?.origin;
  if (event.tag === SUSPENSE_WAIT)
    return `Suspense waits for ${event.name ? `the data of ${event.name}` : `the code of ${origin?.tag ?? 'a lazy component'}`}`;
  if (event.kind === 'action') return (origin?.library === false && origin.within) || event.name;
  return nameOf(eventSubject(history, event));
}

/** The agent reads no source maps, so its messages say `"state 2" in Anonymous`. This puts in the names that are shown. */
export function withShownNames(tree: Tree, text: string, cellId?: number): string {
  if (!text.startsWith('"')) return text;
  const known = tree.cells.get(cellId ?? NONE);
  for (const cell of known ? [known] : tree.cells.values()) {
    const owner = tree.views.get(cell.owner);
    const subject = `"${cell.name}" in ${owner?.name}`;
    if (owner && `${text} `.startsWith(`${subject} `)) {
      return `"${nameOf(cell)}" in ${nameOf(owner)}${text.slice(subject.length)}`;
    }
  }
  return text;
}
