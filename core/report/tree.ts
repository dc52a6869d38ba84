import { loadForFilter } from '../filter/load.ts';
import type { Filter } from '../filter/terms.ts';
import { matchViews } from '../filter/views.ts';
import type { ViewId } from '../history/model.ts';
import type { Client } from '../protocol/client.ts';

/** The rows that match, or nothing for a filter without terms, which hides none. */
export async function findRows(client: Client, filter: Filter): Promise<Set<ViewId> | undefined> {
  if (filter.terms.length === 0) return undefined;
  await loadForFilter(client, filter, 'views');
  return matchViews(filter, client);
}
