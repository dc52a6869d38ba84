import type { Client } from '../protocol/client.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';
import type { Filter } from './terms.ts';

/** How many levels of a value the filter looks at. */
export function depthOf({ terms }: Filter): number {
  return Math.max(0, ...terms.map((term) => ('comparison' in term ? 1 + (term.name.word?.split('.').length ?? 1) : 0)));
}

/** Large values stay in the page until someone looks. Fetches the levels that the filter looks at, and says if any came. */
export async function loadForFilter(client: Client, filter: Filter, subject: 'views' | 'events'): Promise<boolean> {
  const depth = depthOf(filter);
  if (depth === 0) return false;
  const values: Value[] = [];
  const add = (value: Value): void => {
    if (isSnapshot(value)) values.push(value);
  };
  const addValueOf = ({ value }: { value: Value }): void => add(value);
  if (subject === 'events') {
    for (const { events } of client.history.steps) {
      for (const event of events) {
        if (event.kind === 'render') continue;
        add(event.before);
        add(event.after);
      }
    }
  } else {
    const { views, cells, keys } = client.tree;
    cells.forEach(addValueOf);
    keys.forEach(addValueOf);
    for (const { provides, overrides } of views.values()) {
      provides.forEach(addValueOf);
      overrides.forEach(addValueOf);
    }
  }
  let hasChanged = false;
  const stop = client.subscribe({ onChange: () => (hasChanged = true) });
  await client.load(values, depth).finally(stop);
  return hasChanged;
}
