import type { Chain, Link } from './cause-chain.ts';
import type { History } from './history.ts';
import type { EventKind, EventRecord } from './model.ts';
import { eventName } from './names.ts';
import { type Difference, diffValues, formatPath, lacksItems } from './value/diff.ts';
import { preview } from './value/preview.ts';
import { isSnapshot, propertyOf, type Value } from './value/snapshot.ts';

/** One part of a chain's line. */
export interface Phrase {
  readonly text: string;
  /** The first of the events that it stands for. */
  readonly event: EventRecord;
  readonly count: number;
}

const VALUE_WIDTH = 28;
const MAX_NAME = 200;
const MAX_DIFFERENCES = 50;
/** Up to this many changes or effects in one link are named; more are counted. */
const MAX_NAMED = 2;
const NOUNS: Partial<Record<EventKind, string>> = { environment: 'environment change' };

// `toLocaleString` makes a formatter on each call, which took a third of a scrub.
const NUMBER = new Intl.NumberFormat('en');

export function counted(count: number, noun: string): string {
  return `${NUMBER.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function countText({ kind, events }: Link): string {
  return counted(events.length, NOUNS[kind] ?? kind);
}

export function durationText(milliseconds: number): string {
  if (milliseconds >= 1_000) return `${(milliseconds / 1_000).toFixed(1)} s`;
  return `${milliseconds < 10 ? milliseconds.toFixed(1) : Math.round(milliseconds)} ms`;
}

function sizeOf(value: Value): number | undefined {
  if (!isSnapshot(value)) return undefined;
  return value.type === 'map'
    ? value.size / 2
    : value.type === 'array' || value.type === 'set'
      ? value.size
      : undefined;
}

/** What follows a cell's name: ` +1`, `.items −2`, `.user.name = "Ada"`. */
function describeChange(before: Value, after: Value, differences: readonly Difference[]): string {
  const [first] = differences;
  if (!first) return ' (equal by value)';
  const growth = (sizeOf(after) ?? NaN) - (sizeOf(before) ?? NaN);
  if (growth) return growth > 0 ? ` +${growth}` : ` −${-growth}`;
  if (first.kind === 'changed' || (first.kind === 'added' && typeof first.path.at(-1) === 'string')) {
    const text = lacksItems(first.after) ? ' changed' : ` = ${preview(first.after, VALUE_WIDTH)}`;
    return formatPath(first.path) + text + (differences.length > 1 ? ', …' : '');
  }
  const list = formatPath(first.path.slice(0, -1));
  const inList = differences.filter(({ path, kind }) => kind !== 'changed' && formatPath(path.slice(0, -1)) === list);
  const tally = (kind: Difference['kind'], sign: string): string => {
    const count = inList.filter((it) => it.kind === kind).length;
    return count === 0 ? '' : ` ${sign}${count}${differences.length === MAX_DIFFERENCES ? ' or more' : ''}`;
  };
  const tallies = tally('added', '+') + tally('removed', '−') || ' reordered';
  return list + tallies + (inList.length < differences.length ? ', …' : '');
}

const changeTexts = new WeakMap<EventRecord, string>();

function changeText(event: EventRecord): string {
  let text = changeTexts.get(event);
  if (text !== undefined) return text;
  const differences = diffValues(event.before, event.after, MAX_DIFFERENCES);
  text = describeChange(event.before, event.after, differences);
  if (!differences.some((it) => lacksItems(it.before) || lacksItems(it.after))) changeTexts.set(event, text);
  return text;
}

function outcomeText({ kind, outcome, status }: EventRecord): string {
  if (outcome === undefined) return '';
  if (outcome === 'started') return ' (pending)';
  if (kind === 'request' && status && /^\d{3}$/.test(status)) return ` ${status}`;
  return outcome === 'finished' ? '' : ` (${outcome})`;
}

/** One event in a few words: `click "Add"`, `cart.items +1`, `effect save`, `POST /cart 201`. */
export function eventText(history: History, event: EventRecord): string {
  const name = eventName(history, event).slice(0, MAX_NAME);
  const { kind, tag } = event;
  if (kind === 'mutation' || kind === 'environment') {
    const byUser = tag === 'override' || tag === 'edit' ? `${tag} ` : '';
    return byUser + name + changeText(event);
  }
  if (kind === 'input') {
    const typed = tag === 'input' || tag === 'change' ? propertyOf(event.detail, 'value') : undefined;
    const isText = typeof typed === 'string' && propertyOf(event.detail, 'checked') === undefined;
    return isText ? `${name} = ${preview(typed, VALUE_WIDTH)}` : name;
  }
  if (kind === 'render') return `render ${name}`;
  const verb = kind !== 'effect' ? '' : tag === 'cleanup' ? 'cleanup' : tag === 'task' ? 'task' : 'effect';
  const isNamedSo = !verb || name.startsWith(verb) || tag === 'timer' || tag === 'storage';
  return (isNamedSo ? name : `${verb} ${name}`) + (tag === 'strict' ? ' (StrictMode)' : '') + outcomeText(event);
}

function phrasesOfLink(history: History, link: Link): Phrase[] {
  let { events } = link;
  // A run implies the cleanup before it, and StrictMode's extra run is not news.
  const runs = link.kind === 'effect' ? events.filter(({ tag }) => tag !== 'cleanup' && tag !== 'strict') : [];
  if (runs.length > 0) events = runs;
  if (link.kind === 'render' || events.length > MAX_NAMED) {
    return [{ text: countText({ kind: link.kind, events }), event: events[0]!, count: events.length }];
  }
  return events.map((event) => ({ text: eventText(history, event), event, count: 1 }));
}

/** The chain's first `limit` phrases or so. */
export function phrasesOf(history: History, chain: Chain, limit = Infinity): Phrase[] {
  const phrases: Phrase[] = [];
  for (const link of chain.links) {
    if (phrases.length >= limit) break;
    // The browser follows a click with `input`, `change` or `submit`. The user did one thing.
    if (link.kind === 'input' && phrases.at(-1)?.event.kind === 'input') continue;
    phrases.push(...phrasesOfLink(history, link));
  }
  return phrases;
}

/** `click "Add" > cart.items +1 > 3 renders`. An inferred link is written `~>`. */
export function chainLine(history: History, chain: Chain): string {
  return phrasesOf(history, chain)
    .map(({ text, event }, i) => (i === 0 ? text : `${event.inferred ? '~>' : '>'} ${text}`))
    .join(' ');
}
