import type { Client } from '../protocol/client.ts';
import type { Value } from '../value/snapshot.ts';
import type { Filter } from './terms.ts';

/** Large values stay in the page until someone looks. This fetches the levels that the filter looks at. */
export async function loadForFilter(client: Client, filter: Filter, subject: 'views' | 'events'): Promise<void> {
  const terms = filter.terms.filter((term) => 'comparison' in term);
  if (terms.length === 0) return;
  const values: Value[] = [];
  if (subject === 'events') {
    for (const { before, after } of client.history.events()) values.push(before, after);
  } else {
    const { views, cells, keys } = client.tree;
    for (const { value } of [...cells.values(), ...keys.values()]) values.push(value);
    for (const view of views.values())
      for (const { value } of [...view.provides, ...view.overrides]) values.push(value);
  }
  await client.load(values, 1 + Math.max(...terms.map(({ name }) => name.word?.split('.').length ?? 1)));
}
