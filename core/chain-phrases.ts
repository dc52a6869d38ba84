import type { Chain, Link } from './cause-chain.ts';
import { counted, countText, eventText, isEqualChange } from './cause-line.ts';
import type { History } from './history.ts';
import { type EventId, type EventRecord, NONE } from './model.ts';
import { eventSubject } from './names.ts';

/** One part of a chain's line. */
export interface Phrase {
  readonly text: string;
  /** The first of the events that it stands for. */
  readonly event: EventRecord;
  readonly count: number;
  /** The link to the phrases before it is inferred. */
  readonly inferred?: boolean | undefined;
}

/** Up to this many changes or effects in one link are named; more are counted. */
const MAX_NAMED = 2;
/** A longer link is counted without asking whose events it holds. */
const MAX_SORTED = 300;

/** What happens inside a library: its own state, keys, views and effects. Traffic and input are always the app's. */
export function isLibraryEvent(history: History, event: EventRecord): boolean {
  const { kind, tag } = event;
  const isInternal = ['mutation', 'environment', 'render'].includes(kind) || (kind === 'effect' && tag !== 'storage');
  return isInternal && tag !== 'override' && tag !== 'edit' && !!eventSubject(history, event).site?.origin?.library;
}

/** The events whose sites decide how the chain's line reads. */
export function* eventsBehindLine({ links }: Chain): Iterable<EventRecord> {
  for (const { kind, events } of links) if (kind !== 'render' && events.length <= MAX_SORTED) yield* events;
}

/** A computed value follows from the change before it, and an action that changed nothing has been named already. */
function saysNothingNew(history: History, event: EventRecord): boolean {
  if (event.kind !== 'mutation') return false;
  if (history.findCell(event.cell ?? NONE)?.kind === 'computed') return true;
  return history.event(event.cause ?? NONE)?.kind === 'action' && isEqualChange(event);
}

function changesTheApp(history: History, chain: Chain): boolean {
  for (const event of eventsBehindLine(chain)) {
    if (event.kind !== 'input' && event.kind !== 'effect' && !isLibraryEvent(history, event)) return true;
  }
  return false;
}

function phrasesOfLink(history: History, { kind, events }: Link): Phrase[] {
  // A run implies the cleanup before it, and StrictMode's extra run is not news.
  const runs = kind === 'effect' ? events.filter(({ tag }) => tag !== 'cleanup' && tag !== 'strict') : [];
  if (runs.length > 0) events = runs;
  if (kind === 'render' || events.length > MAX_NAMED) {
    return [{ text: countText({ kind, events }), event: events[0]!, count: events.length }];
  }
  return events.map((event) => ({ text: eventText(history, event), event, count: 1 }));
}

/** The chain's first `limit` phrases or so. Where the app itself changed, what its libraries did is left out. */
export function phrasesOf(history: History, chain: Chain, limit = Infinity): Phrase[] {
  const phrases: Phrase[] = [];
  const omitsLibraries = changesTheApp(history, chain);
  // A guess stays a guess when the event that it led to is left out.
  const guessed = new Set<EventId>();
  const isInferred = (event: EventRecord): boolean => event.inferred || guessed.has(event.cause ?? NONE);
  const isTold = (event: EventRecord): boolean => {
    const isLeftOut = saysNothingNew(history, event) || (omitsLibraries && isLibraryEvent(history, event));
    if (event === chain.root || !isLeftOut) return true;
    if (isInferred(event)) guessed.add(event.id);
    return false;
  };
  for (const { kind, events } of chain.links) {
    if (phrases.length >= limit) break;
    const last = phrases.at(-1);
    // The browser follows a click with `input`, `change` or `submit`. The user did one thing.
    if (kind === 'input' && last?.event.kind === kind) continue;
    if (kind === 'render' && last?.event.kind === kind) {
      const count = last.count + events.length;
      phrases[phrases.length - 1] = { ...last, text: counted(count, kind), count };
      continue;
    }
    const told = kind === 'render' || events.length > MAX_SORTED ? events : events.filter(isTold);
    for (const phrase of phrasesOfLink(history, { kind, events: told })) {
      phrases.push({ ...phrase, inferred: isInferred(phrase.event) });
    }
  }
  return phrases;
}

/** `click "Add" > cart.items +1 > 3 renders`. An inferred link is written `~>`. */
export function chainLine(history: History, chain: Chain): string {
  return phrasesOf(history, chain)
    .map(({ text, inferred }, i) => (i === 0 ? text : `${inferred ? '~>' : '>'} ${text}`))
    .join(' ');
}
