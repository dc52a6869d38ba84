import { causesOf } from '../causes/cause-chain.ts';
import type { History } from '../history/history.ts';
import type { Arrival } from '../protocol/messages.ts';
import type { LoadHead } from '../recording/page-load.ts';
import { eventText } from '../text/event-text.ts';
import type { Route } from './keeper.ts';
import type { About } from './updates.ts';

const MAX_CAUSES = 200;

/** The load that the keeper had before. */
export interface Before {
  readonly about: About;
  readonly history: History;
}

export interface Heads {
  /** Where the tab went in between, if Strata did not run there. */
  readonly between?: LoadHead | undefined;
  readonly head: LoadHead;
}

const withoutFragment = (url: string): string => url.split('#')[0]!;
const originOf = (url: string): string => (URL.canParse(url) ? new URL(url).origin : '');

/** A referrer is cut down to its origin when the tab crosses to another. */
function isReferrer(referrer: string, url: string): boolean {
  return referrer === withoutFragment(url) || referrer === `${originOf(url)}/`;
}

/** The tab showed a page of this app before, as far as the page itself can tell. */
export function hadLoadBefore({ frame, type, referrer, url }: Arrival): boolean {
  return frame === '' && (type !== 'navigate' || originOf(referrer) === originOf(url));
}

/** The user's input that the navigation goes back to, or else its nearest cause. */
function ledBy({ about, history }: Before): LoadHead['ledBy'] {
  const cause = about.departure?.event === undefined ? undefined : history.event(about.departure.event);
  if (!cause) return undefined;
  const event = [cause, ...causesOf(history, cause, MAX_CAUSES)].findLast(({ kind }) => kind === 'input') ?? cause;
  return { event: event.id, text: eventText(history, event) };
}

/** How a load was reached, from what it and the one before saw. */
export function headsOf(arrival: Arrival, route: Route | undefined, before: Before | undefined): Heads {
  const { url, startedAt, status, by, type, referrer, redirects } = arrival;
  const isNew = type === 'navigate';
  const unasked = isNew ? (redirects > 0 && !route ? 'redirect' : referrer ? 'unknown' : 'typed') : type;
  const alone: LoadHead = { url, startedAt, status, by, reachedBy: unasked, ...route };
  if (!before) return { head: alone };

  const { departure } = before.about;
  const cameFromThere = isNew && isReferrer(referrer, before.about.url);
  const cameFromElsewhere = isNew && referrer !== '' && !cameFromThere && arrival.frame === '';
  if (!departure)
    return { between: cameFromElsewhere ? { url: referrer, reachedBy: 'unknown' } : undefined, head: alone };

  const { to, way, method } = departure;
  const asked = { reachedBy: way, method, ledBy: ledBy(before) };
  const isAskedFor = withoutFragment(route?.redirectedFrom?.[0] ?? url) === withoutFragment(to);
  if (isAskedFor) return { head: { ...alone, ...asked } };
  if (redirects > 0 || cameFromThere) return { head: { ...alone, ...asked, redirectedFrom: [to] } };
  const wasSentOn = cameFromElsewhere && originOf(referrer) !== originOf(to);
  return {
    between: wasSentOn ? { url: referrer, redirectedFrom: [to], ...asked } : { url: to, ...asked },
    head: alone,
  };
}
