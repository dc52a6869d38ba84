import { hadApp, type LoadHead, loadIndex, type PageLoad } from '../recording/page-load.ts';
import type { Recording } from '../recording/format.ts';
import { carriedItems } from './carried-items.ts';
import { appOriginOf, askedAddress, isAskedByApp, originOf, staysWithApp } from './navigation.ts';
import { checkSecrets, type PlanOptions, prepare, type PreparedPlan, RerunError } from './plan.ts';
import { likesOf } from './request-rules.ts';

// Which of a file's page loads a rerun plays, and how it gets from each to the next. Nothing here compares.

/** The navigation that ended a recorded load. The rerun holds it back until it has done with the page. */
export interface Departure {
  readonly method: string;
  /** Undefined if only the end of its redirects is known. */
  readonly url: string | undefined;
  /** The query is left out of account: it was meant for a sign-on or a redirect, which take random values. */
  readonly anyQuery: boolean;
  /** The cue that led to it, or -1. The same navigation before that is another. */
  readonly fromCue: number;
  /** The app asked for it, and so must ask again. */
  readonly isRequired: boolean;
}

export interface LoadPlan {
  /** Its place in the file, from 1. */
  readonly number: number;
  readonly recorded: PageLoad;
  readonly plan: PreparedPlan;
  /** `request`: what the page before asked for is sent. `address`: this load's own address is opened. */
  readonly openBy: 'address' | 'request' | 'reload' | 'back' | 'forward';
  readonly departure: Departure | undefined;
}

export interface RerunPlan {
  readonly loads: readonly LoadPlan[];
  /** Origins that the tab passed through, from which no page is loaded. They may be on this machine. */
  readonly elsewhere: ReadonlySet<string>;
  /** A page of the app's own server, with no app in it, on which the recording ended. */
  readonly endsAt: string | undefined;
  readonly notes: readonly string[];
}

export function isDeparture(departure: Departure, method: string, url: string): boolean {
  if (departure.url === undefined) return true;
  const request = (verb: string, address: string) =>
    ({ via: 'fetch', method: verb, url: departure.anyQuery ? address.replace(/[?#].*/s, '') : address }) as const;
  return likesOf(request(method, url), [request(departure.method, departure.url)]).length > 0;
}

function cueThatLed({ history }: PageLoad, { tape }: PreparedPlan, head: LoadHead): number {
  const event = head.ledBy?.event === undefined ? undefined : history.event(head.ledBy.event);
  const presses = tape.cues.flatMap(({ type, time }, index) =>
    /^(down|key|click|choose)$/.test(type) ? { time, index } : [],
  );
  const press = event ? presses.findLast(({ time }) => time <= event.time) : presses.at(isAskedByApp(head) ? 0 : -1);
  return press?.index ?? -1;
}

/** Throws a `RerunError` that says why, if the recording cannot be rerun so. */
export function planLoads(recording: Recording, options: PlanOptions): RerunPlan {
  const { loads } = recording;
  const app = appOriginOf(loads);
  const isOwn = (url: string): boolean => originOf(url) === app;
  const whyNot = ({ head, history, tape = 'it holds no inputs' }: PageLoad): string | undefined => {
    if (!isOwn(head.url)) return 'it is on another host, which was not contacted';
    return hadApp(history) ? (typeof tape === 'string' ? tape : undefined) : 'it had no app';
  };
  const isCutShort = options.load !== undefined || options.to !== undefined;
  const lastOwn = loads.findLastIndex(({ head, history }) => isOwn(head.url) && hadApp(history));
  const last = isCutShort || lastOwn < 0 ? loadIndex(recording, options.load) : lastOwn;
  if (!isOwn(loads[last]!.head.url))
    throw new RerunError(`Page load ${last + 1} is on another host, where a rerun does not go.`);
  const { to } = options;
  const { history } = loads[last]!;
  if (loads.length > 1 && to !== undefined && to > history.last)
    throw new RerunError(
      `Page load ${last + 1} has no step ${to}: it ends at step ${history.last}. Choose another with load: N, or --load N.`,
    );
  const played = [...loads.keys()].filter((index) => index === last || (index < last && !whyNot(loads[index]!)));
  const { tape: lastTape } = loads[last]!;
  if (typeof lastTape === 'string' && played.length > 1) {
    const before = played.at(-2)! + 1;
    throw new RerunError(
      `Page load ${last + 1} cannot be rerun: ${lastTape}. Stop before it with load: ${before}, or --load ${before}.`,
    );
  }

  const notes: string[] = [];
  for (const [index, load] of loads.entries()) {
    const { head, tape } = load;
    if (isCutShort && index > last) break;
    if (!played.includes(index)) notes.push(`Page load ${index + 1}, ${head.url}, was not rerun: ${whyNot(load)}.`);
    else if (index < last && typeof tape === 'object' && tape.stopped)
      notes.push(`Page load ${index + 1} was rerun only up to step ${tape.end.step}, because ${tape.stopped}.`);
  }

  const plans = played.map((index, place) => {
    const { tape } = loads[index]!;
    const to = index === last ? options.to : typeof tape === 'object' && tape.stopped ? tape.end.step : undefined;
    // A path in `url` is the first load's alone.
    const url = place > 0 && options.url ? originOf(options.url) : options.url;
    return prepare(loads[index]!, { ...options, to, url });
  });
  checkSecrets(plans, options.secrets ?? {});

  const today = new URL(plans[0]!.tape.start.url);
  const moved = (url: string): string =>
    app === 'null'
      ? url
      : url.replaceAll(app, today.origin).replaceAll(encodeURIComponent(app), encodeURIComponent(today.origin));
  const elsewhere = new Set(loads.flatMap(({ head }) => [head.url, ...(head.redirectedFrom ?? [])]).map(originOf));

  const planned = played.map((index, place): LoadPlan => {
    const [recorded, plan] = [loads[index]!, plans[place]!];
    const { head } = recorded;
    const hops = head.redirectedFrom ?? [];
    const follows = played[place - 1] === index - 1;
    const isSent = follows && plan.isLive && (hops.length > 0 || !!head.method) && staysWithApp(head, app);
    if (isSent) elsewhere.delete(originOf(askedAddress(head)));
    if (!isSent && head.method !== undefined && hops.length === 0)
      notes.push(`Page load ${index + 1} was the answer to a ${head.method}. It was asked for with a GET.`);
    const traversal = head.reachedBy === 'traverse' && place > 0 && ((head.by ?? -1) < 0 ? 'back' : 'forward');
    const isReload = follows && head.reachedBy === 'reload' && hops.length === 0;
    const next = loads[index + 1]?.head;
    const isWhole = plan.length === plan.tape.cues.length && !plan.tape.stopped;
    return {
      number: index + 1,
      recorded,
      plan: { ...plan, carried: follows ? carriedItems(loads[index - 1]!.history, plan.tape.start) : undefined },
      openBy: isSent ? 'request' : isReload ? 'reload' : traversal || 'address',
      departure: next && {
        method: next.method ?? 'GET',
        url: /^(redirect|unknown)$/.test(next.reachedBy) ? undefined : moved(askedAddress(next)),
        anyQuery: !isOwn(next.url) || !!next.redirectedFrom?.length,
        fromCue: cueThatLed(recorded, plan, next),
        isRequired: isWhole && isAskedByApp(next),
      },
    };
  });
  for (const origin of [app, today.origin]) elsewhere.delete(origin);
  const end = loads.at(-1)!.head;
  const isPlainPage = isOwn(end.url) && (end.method === undefined || !!end.redirectedFrom?.length);
  const endsAt = !isCutShort && last < loads.length - 1 && isPlainPage ? moved(end.url) : undefined;
  return { loads: planned, elsewhere, endsAt, notes };
}
