import type { History } from '../history/history.ts';
import { type EventRecord, NONE, QUERY } from '../history/model.ts';
import { Chains } from './cause-chain.ts';

/** A retry follows the request that failed, by way of a timer. */
const MAX_RETRY_LINKS = 12;
/** RTK Query's action for an endpoint's answer, as the agent names it. */
const ENDPOINT_ANSWER = /^(?:query|mutation) (\S+) (?:fulfilled|rejected)$/;

/** The query key under TanStack Query, or the endpoint under RTK Query, for which a request was made. */
export function queryOfRequest(history: History, request: EventRecord): string | undefined {
  if (request.kind !== 'request') return undefined;
  let cause = history.event(request.cause ?? NONE);
  for (let left = MAX_RETRY_LINKS; left > 0 && (cause?.tag === 'timer' || cause?.name === request.name); left--)
    cause = history.event(cause?.cause ?? NONE);
  if (cause?.tag === QUERY) return cause.name.replace(/^\w+ /, '');
  // RTK Query awaits before it sends, so only the answer tells whose a request was.
  for (const { kind, events } of Chains.of(history).chainOf(request.id)?.groups ?? []) {
    const endpoint = kind === 'action' && events[0]!.cause === request.id && ENDPOINT_ANSWER.exec(events[0]!.name);
    if (endpoint) return endpoint[1];
  }
  return undefined;
}
