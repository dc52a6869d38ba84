import type { EventGroup } from './cause-chain.ts';
import type { History } from '../history/history.ts';
import { type EventRecord, NONE, type Origin, type Site, SUSPENSE_WAIT } from '../history/model.ts';
import { eventSubject } from '../history/names.ts';
import { isChange, type Story } from './story.ts';

/**
 * Whose code an event comes from. `used` lies between `app` and `library`: a library's state that the app's code asked
 * for or wrote to, such as what `useForm` keeps inside.
 */
export type Whose = 'app' | 'used' | 'library';

/** Events of one group that come from the same code. */
export interface Batch {
  readonly whose: Whose;
  readonly events: readonly EventRecord[];
}

/** Up to this many events in a group are judged one by one. */
const MAX_SINGLE = 300;

/**
 * The site that decides whether an event is the app's or a library's. Class state has no site, so its view's is used.
 */
export function siteOf(history: History, event: EventRecord): Site | undefined {
  const { site } = eventSubject(history, event);
  return site ?? (isChange(event) || event.tag === 'run' ? history.findView(event.view ?? NONE)?.site : undefined);
}

/** Where to send the user: the event's own line, or for a write that a library made, the line that asked for the state. */
export function lineOf(history: History, event: EventRecord): Site | undefined {
  if (event.site?.origin?.library === false) return event.site;
  if (event.kind === 'error' || event.kind === 'console') {
    // A framework warns and throws from its own code, about a view.
    const { site, placement } = history.findView(event.view ?? NONE) ?? {};
    return [site, placement].find((it) => it?.origin?.library === false) ?? event.site;
  }
  if (event.kind !== 'mutation') return event.site;
  const declared = siteOf(history, event);
  return event.site && declared?.origin?.library === false ? declared : event.site;
}

/**
 * Whether the event concerns a library's own state, keys, views or effects. Requests and input are always the app's.
 */
export function isLibraryEvent(history: History, event: EventRecord): boolean {
  const { kind, tag } = event;
  if (tag === 'override' || tag === 'edit' || tag === 'storage' || tag === SUSPENSE_WAIT) return false;
  // An action that a request caused, such as a Redux thunk's result, is the app's, although only library code is on its
  // stack.
  const isFromRequest = kind === 'action' && history.event(event.cause ?? NONE)?.kind === 'request';
  if (isFromRequest) return false;
  const isInternal = isChange(event) || kind === 'render' || kind === 'effect' || kind === 'action';
  return isInternal && !!siteOf(history, event)?.origin?.library;
}

export function isInsideHook({ variable, hook }: Origin): boolean {
  return hook !== undefined && !!variable?.startsWith(`${hook}.`);
}

/** The app's code made the write, or dispatched the action behind it. */
function isAskedFor(history: History, { site, cause }: EventRecord): boolean {
  const action = history.event(cause ?? NONE);
  return site?.origin?.library === false || (action?.kind === 'action' && !isLibraryEvent(history, action));
}

export function whoseEvent(history: History, event: EventRecord): Whose {
  if (isLibraryEvent(history, event))
    return event.kind === 'mutation' && isAskedFor(history, event) ? 'used' : 'library';
  const subject = eventSubject(history, event);
  const origin = subject.named ? undefined : subject.site?.origin;
  if (origin && !origin.fields && event.kind === 'mutation' && isInsideHook(origin)) return 'used';
  // An effect that a library's hook runs for the app has that hook's name and no other.
  return event.kind === 'effect' && origin?.hook && !origin.variable ? 'library' : 'app';
}

const bySite = new WeakMap<EventGroup, { length: number; lists: EventRecord[][] }>();

/** Sorts a long group's events by site, so that each site is judged once: a commit can change thousands of cells. */
function listsBySite(history: History, group: EventGroup): (readonly EventRecord[])[] {
  const { events } = group;
  if (events.length <= MAX_SINGLE) return events.map((event) => [event]);
  if (bySite.get(group)?.length !== events.length) {
    const lists = new Map<Site | undefined, EventRecord[]>();
    for (const event of events) {
      const site = siteOf(history, event);
      if (!lists.get(site)?.push(event)) lists.set(site, [event]);
    }
    bySite.set(group, { length: events.length, lists: [...lists.values()] });
  }
  return bySite.get(group)!.lists;
}

/** The sites whose source maps must be read before the story's events can be named and attributed. */
export function* sitesBehindStory(history: History, { groups }: Story): Iterable<Site | undefined> {
  for (const group of groups) {
    if (group.kind === 'render') continue;
    for (const [event] of listsBySite(history, group)) yield* [siteOf(history, event!), event!.site];
  }
}

/** For each of the story's groups, its events by whose they are. Renders are not told apart. */
export function batchesOf(history: History, { groups }: Story): Batch[][] {
  const all = groups.map((group) =>
    group.kind === 'render'
      ? [{ whose: 'app' as Whose, events: group.events }]
      : listsBySite(history, group).map((events) => ({ whose: whoseEvent(history, events[0]!), events })),
  );
  // Whoever dispatched it, an action that changed the app's state is the app's.
  const flat = all.flat();
  const causes = new Set(flat.map(({ whose, events: [first] }) => whose === 'app' && isChange(first!) && first!.cause));
  for (const batch of flat) {
    if (batch.events[0]!.kind === 'action' && causes.has(batch.events[0]!.id)) batch.whose = 'app';
  }
  return all;
}
