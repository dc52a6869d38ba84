import type { Link } from '../cause-chain.ts';
import type { History } from '../history.ts';
import { type EventRecord, NONE, type Origin, type Site } from '../model.ts';
import { eventSubject } from '../names.ts';
import { isChange, type Story } from './story.ts';

/**
 * Whose doing an event is. `used` lies between the two: a library's state that the app's code asked for or wrote to,
 * such as what `useForm` keeps inside.
 */
export type Whose = 'app' | 'used' | 'library';

/** Events of one link that come from the same code. */
export interface Batch {
  readonly whose: Whose;
  readonly events: readonly EventRecord[];
}

/** Up to this many events in a link are judged one by one. */
const MAX_SINGLE = 300;

/** The place that says whose it is. A class's state has none of its own, and goes with its view. */
export function siteOf(history: History, event: EventRecord): Site | undefined {
  const { site } = eventSubject(history, event);
  return site ?? (isChange(event) || event.tag === 'run' ? history.findView(event.view ?? NONE)?.site : undefined);
}

/** Where to send the user: the event's own line, or for a write that a library made, the line that asked for the state. */
export function lineOf(history: History, event: EventRecord): Site | undefined {
  if (event.kind !== 'mutation' || event.site?.origin?.library === false) return event.site;
  const declared = siteOf(history, event);
  return event.site && declared?.origin?.library === false ? declared : event.site;
}

/** What happens inside a library: its own state, keys, views and effects. Traffic and input are always the app's. */
export function isLibraryEvent(history: History, event: EventRecord): boolean {
  const { kind, tag } = event;
  if (tag === 'override' || tag === 'edit' || tag === 'storage') return false;
  // A thunk's answer is dispatched with none of the app's code on the stack.
  const isUnasked = kind === 'action' && history.event(event.cause ?? NONE)?.kind !== 'request';
  const isInternal = isChange(event) || kind === 'render' || kind === 'effect' || isUnasked;
  return isInternal && !!siteOf(history, event)?.origin?.library;
}

function isInsideHook({ variable, hook }: Origin): boolean {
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
  if (origin && event.kind === 'mutation' && isInsideHook(origin)) return 'used';
  // An effect that a library's hook runs for the app has that hook's name and no other.
  return event.kind === 'effect' && origin?.hook && !origin.variable ? 'library' : 'app';
}

const bySite = new WeakMap<Link, { length: number; groups: EventRecord[][] }>();

/** A commit can change thousands of cells, which come from a few lines of code. */
function groupsOf(history: History, link: Link): (readonly EventRecord[])[] {
  const { events } = link;
  if (events.length <= MAX_SINGLE) return events.map((event) => [event]);
  if (bySite.get(link)?.length !== events.length) {
    const groups = new Map<Site | undefined, EventRecord[]>();
    for (const event of events) {
      const site = siteOf(history, event);
      if (!groups.get(site)?.push(event)) groups.set(site, [event]);
    }
    bySite.set(link, { length: events.length, groups: [...groups.values()] });
  }
  return bySite.get(link)!.groups;
}

/** The sites that decide how the story reads. */
export function* sitesBehind(history: History, { links }: Story): Iterable<Site | undefined> {
  for (const link of links) {
    if (link.kind === 'render') continue;
    for (const [event] of groupsOf(history, link)) yield* [siteOf(history, event!), event!.site];
  }
}

/** For each of the story's links, its events by whose they are. Renders are not told apart. */
export function batchesOf(history: History, { links }: Story): Batch[][] {
  const all = links.map((link) =>
    link.kind === 'render'
      ? [{ whose: 'app' as Whose, events: link.events }]
      : groupsOf(history, link).map((events) => ({ whose: whoseEvent(history, events[0]!), events })),
  );
  // Whoever dispatched it, an action that changed the app's state is the app's.
  const flat = all.flat();
  const causes = new Set(flat.map(({ whose, events: [first] }) => whose === 'app' && isChange(first!) && first!.cause));
  for (const batch of flat) {
    if (batch.events[0]!.kind === 'action' && causes.has(batch.events[0]!.id)) batch.whose = 'app';
  }
  return all;
}
