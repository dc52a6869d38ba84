// Words a chain of events as one line of the timeline: `click "Add" > cart.items +1 > 3 renders`.

import type { EventGroup } from '../causes/cause-chain.ts';
import { countText, eventText, isEqualChange } from './event-text.ts';
import { counted } from './numbers.ts';
import { isChange, type Story } from '../causes/story.ts';
import { type Batch, batchesOf, type Whose } from '../causes/whose.ts';
import type { History } from '../history/history.ts';
import { type EventId, type EventRecord, NONE } from '../history/model.ts';

/** One part of a chain's line. */
export interface Phrase {
  readonly text: string;
  /** The first of the events that it stands for. */
  readonly event: EventRecord;
  readonly count: number;
  /** The link to the phrases before it is inferred. */
  readonly inferred?: boolean | undefined;
  /** The phrase is the closing count of what libraries did. */
  readonly isRest?: boolean;
}

export interface LineOptions {
  /** Roughly how many phrases to make: the last group may add a few more. */
  readonly limit?: number;
  /** Where nothing of the app's changed, name the libraries' changes rather than count them. */
  readonly namesLibraries?: boolean;
}

/** The events of one group are named up to these numbers, and counted beyond them. */
const MAX_NAMED = 3;
const MAX_NAMED_EFFECTS = 2;
/** How many causes back `isGuessed` looks for an inferred link. */
const MAX_LEFT_OUT = 30;

/**
 * A computed value follows from the change before it, as does a context's new but equal value. An action that changed
 * nothing has been named already.
 */
function saysNothingNew(history: History, event: EventRecord): boolean {
  if (event.kind !== 'mutation') return event.kind === 'environment' && isEqualChange(event);
  if (history.findCell(event.cell ?? NONE)?.kind === 'computed') return true;
  return history.event(event.cause ?? NONE)?.kind === 'action' && isEqualChange(event);
}

/** Whose events a line names: the app's, and libraries' only if the app's include no change. */
function whoseToTell(batches: readonly Batch[], namesLibraries: boolean): Whose[] {
  const hasChange = (of: Whose): boolean => batches.some(({ whose, events }) => whose === of && isChange(events[0]!));
  if (hasChange('app')) return ['app'];
  return hasChange('used') || !namesLibraries ? ['app', 'used'] : ['app', 'used', 'library'];
}

/** Splits a story into the groups that a line names, and the libraries' events, which it counts. */
export function sortStory(
  history: History,
  story: Story,
  namesLibraries = false,
): { told: EventGroup[]; rest: EventRecord[] } {
  const batches = batchesOf(history, story);
  const tellable = whoseToTell(batches.flat(), namesLibraries);
  const isTold = ({ whose, events }: Batch): boolean => tellable.includes(whose) || events[0] === story.root;
  const told = story.groups.map(({ kind, events }, i) => ({
    kind,
    events: kind === 'render' ? events : batches[i]!.flatMap((it) => (isTold(it) ? it.events : [])),
  }));
  const rest = batches.flat().flatMap((it) => (isTold(it) ? [] : it.events));
  return { told: told.filter(({ events }) => events.length > 0), rest };
}

/** False for an effect's cleanup, which its next run implies, and for StrictMode's extra run. */
export function isRun({ tag }: EventRecord): boolean {
  return tag !== 'cleanup' && tag !== 'strict';
}

function phrasesOfGroup(history: History, story: Story, { kind, events }: EventGroup): Phrase[] {
  if (kind === 'effect' && events.some(isRun)) events = events.filter(isRun);
  if (kind === 'effect' && events.length > MAX_NAMED_EFFECTS) {
    return [{ text: countText({ kind, events }), event: events[0]!, count: events.length }];
  }
  const isNews = (event: EventRecord): boolean => event === story.root || !saysNothingNew(history, event);
  const phrases: Phrase[] = [];
  for (const [i, event] of events.entries()) {
    if (!isNews(event)) continue;
    const count = events.length - i;
    if (phrases.length >= MAX_NAMED - 1 && phrases.length + count > MAX_NAMED) {
      return [...phrases, { text: countText({ kind, events: events.slice(i) }).replace(' ', ' more '), event, count }];
    }
    phrases.push({ text: (event === story.root && story.title) || eventText(history, event), event, count: 1 });
  }
  return phrases;
}

/** `9 changes, 14 effects`: how much these events of a story stand for. */
export function tallyText({ times }: Story, events: readonly EventRecord[]): string {
  const tally = { action: 0, change: 0, effect: 0 };
  for (const event of events) {
    if (isRun(event))
      tally[isChange(event) ? 'change' : event.kind === 'action' ? 'action' : 'effect'] += times?.get(event) ?? 1;
  }
  return Object.entries(tally)
    .flatMap(([noun, count]) => (count > 0 ? counted(count, noun) : []))
    .join(', ');
}

/** Whether an inferred link lies between the event and its nearest cause that the line names. */
function isGuessed(history: History, event: EventRecord, named: ReadonlySet<EventId>): boolean {
  let at: EventRecord | undefined = event;
  for (let left = MAX_LEFT_OUT; at && left > 0 && !named.has(at.id); left--) {
    if (at.inferred) return true;
    at = history.event(at.cause ?? NONE);
  }
  return false;
}

/** The app's own changes and effects by name, then a count of what its libraries did. */
export function phrasesOf(history: History, story: Story, options: LineOptions = {}): Phrase[] {
  const { told, rest } = sortStory(history, story, options.namesLibraries);
  const phrases: Phrase[] = [];
  const named = new Set<EventId>();
  const add = (phrase: Phrase): void => {
    phrases.push({ ...phrase, inferred: phrases.length > 0 && isGuessed(history, phrase.event, named) });
    named.add(phrase.event.id);
  };
  // Renders are added up and written before the next phrase that follows a change, or else at the end.
  let renders: { event: EventRecord; count: number } | undefined;
  const addRenders = (): void => {
    if (renders) add({ ...renders, text: counted(renders.count, 'render') });
    renders = undefined;
  };
  for (const group of told) {
    if (phrases.length >= (options.limit ?? Infinity)) break;
    const { kind, events } = group;
    // The browser follows a click with `input`, `change` or `submit`. The user did one thing.
    if (kind === 'input' && phrases.length > 0) continue;
    if (kind === 'render')
      renders = { event: renders?.event ?? events[0]!, count: (renders?.count ?? 0) + events.length };
    else {
      const next = phrasesOfGroup(history, story, group);
      const followsChange = story.root.kind === 'render' || phrases.some(({ event }) => isChange(event));
      if (next.length > 0 && followsChange) addRenders();
      next.forEach(add);
    }
  }
  addRenders();
  const tally = tallyText(story, rest);
  return tally
    ? [...phrases, { text: `${tally} in libraries`, event: rest[0]!, count: rest.length, isRest: true }]
    : phrases;
}

/** What stands between a phrase and the one before it. */
export function separatorOf({ inferred, isRest }: Phrase): string {
  return isRest ? ' · ' : inferred ? ' ~> ' : ' > ';
}

/** `click "Add" > cart.items +1 > 3 renders`. An inferred link is written `~>`. */
export function chainLine(history: History, story: Story, options?: LineOptions): string {
  return phrasesOf(history, story, options)
    .map((phrase, i) => (i === 0 ? '' : separatorOf(phrase)) + phrase.text)
    .join('');
}
