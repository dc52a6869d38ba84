import type { EventGroup } from '../causes/cause-chain.ts';
import { queryOfRequest } from '../causes/request-query.ts';
import type { History } from '../history/history.ts';
import {
  type EventKind,
  type EventRecord,
  IN_PLACE,
  SAME_VALUE,
  isFoundLate,
  NONE,
  SUSPENSE_WAIT,
} from '../history/model.ts';
import { eventName, variablesIn } from '../history/names.ts';
import { type Difference, diffValues, formatPath, lacksItems } from '../value/diff.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot, itemsOf, propertyOf, type Value } from '../value/snapshot.ts';
import { counted } from './numbers.ts';

const VALUE_WIDTH = 28;
const MAX_PLAIN_DEPTH = 4;
const MAX_FIELDS = 2;
const MAX_NAME = 200;
const MAX_DIFFERENCES = 50;
const EQUAL = ' (equal by value)';
const NOUNS: Partial<Record<EventKind, string>> = { environment: 'environment change' };

export function countText({ kind, events }: EventGroup): string {
  return counted(events.length, NOUNS[kind] ?? kind);
}

function sizeOf(value: Value): number | undefined {
  if (!isSnapshot(value)) return undefined;
  return value.type === 'map'
    ? value.size / 2
    : value.type === 'array' || value.type === 'set'
      ? value.size
      : undefined;
}

/**
 * Whether a difference is worth naming. One that is deep or under a `_private` property is likely a library's
 * internals.
 */
function isPlain({ path }: Difference): boolean {
  return path.length <= MAX_PLAIN_DEPTH && !path.some((key) => typeof key === 'string' && key.startsWith('_'));
}

/** What follows a cell's name: ` +1`, `.items −2`, `.user.name = "Ada"`. */
function describeChange(before: Value, after: Value, differences: readonly Difference[]): string {
  const first = differences.find(isPlain) ?? differences[0];
  if (!first) return EQUAL;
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

export function isEqualChange(event: EventRecord): boolean {
  return changeText(event) === EQUAL;
}

function inPlaceText(event: EventRecord): string {
  if (event.tag !== IN_PLACE) return '';
  return isFoundLate(event) ? ' (changed in place, found late)' : ' (changed in place)';
}

function outcomeText({ kind, outcome, status }: EventRecord): string {
  if (outcome === undefined) return '';
  if (outcome === 'started') return ' (pending)';
  if (kind === 'request' && status && /^\d{3}$/.test(status)) return ` ${status}`;
  return outcome === 'finished' ? '' : ` (${outcome})`;
}

/** An action's `payload`, or else all that it has besides its type. */
function payloadText({ detail }: EventRecord): string {
  const keys = (isSnapshot(detail) && detail.keys?.filter((key) => key !== 'type')) || [];
  if (keys.includes('payload')) {
    const payload = propertyOf(detail, 'payload');
    return payload === undefined ? '' : `(${preview(payload, VALUE_WIDTH)})`;
  }
  const fields = keys.slice(0, MAX_FIELDS).map((key) => `${key}: ${preview(propertyOf(detail, key), VALUE_WIDTH)}`);
  return fields.length > 0 ? `(${fields.join(', ')}${keys.length > MAX_FIELDS ? ', …' : ''})` : '';
}

/** The name of a console message has only a sign for each object. */
function messageText(name: string, { detail }: EventRecord): string {
  const isShownSo = (it: Value): boolean =>
    isSnapshot(it) && !['error', 'function', 'text', 'symbol'].includes(it.type);
  const objects = isSnapshot(detail) ? itemsOf(detail).filter(isShownSo) : [];
  return name.replace(/\{…\}|\[…\]/g, (sign) => (objects.length > 0 ? preview(objects.shift(), VALUE_WIDTH) : sign));
}

/** A change of a query's result, told by the app's variable for the field that changed. */
function variableText(history: History, { cell, before, after }: EventRecord): string | undefined {
  for (const { name, key, value } of variablesIn(history.findCell(cell ?? NONE), after)) {
    const was = propertyOf(before, key);
    const differences = diffValues(was, value, MAX_DIFFERENCES);
    if (differences.length > 0) return name + describeChange(was, value, differences);
  }
  return undefined;
}

/** One event in a few words: `click "Add"`, `cart.items +1`, `effect save`, `POST /cart 201`. */
export function eventText(history: History, event: EventRecord): string {
  const name = eventName(history, event).slice(0, MAX_NAME);
  const { kind, tag } = event;
  if (kind === 'mutation' || kind === 'environment') {
    const byUser = tag === 'override' || tag === 'edit' ? `${tag} ` : '';
    return byUser + (variableText(history, event) ?? name + changeText(event)) + inPlaceText(event);
  }
  if (kind === 'input') {
    const typed = tag === 'input' || tag === 'change' ? propertyOf(event.detail, 'value') : undefined;
    const isText = typeof typed === 'string' && propertyOf(event.detail, 'checked') === undefined;
    return isText ? `${name} = ${preview(typed, VALUE_WIDTH)}` : name;
  }
  if (kind === 'action' && (tag === 'redux' || tag === 'store')) return name + payloadText(event) + outcomeText(event);
  const query = queryOfRequest(history, event);
  if (query) return `${query.slice(0, MAX_NAME)}: ${name}${outcomeText(event)}`;
  if (tag === SUSPENSE_WAIT) return name + outcomeText(event);
  if (kind === 'render') return `render ${name}`;
  if (tag === SAME_VALUE) return `${name} set to the value that it had`;
  if (kind === 'console') return `console.${tag} ${messageText(name, event)}`;
  if (kind === 'error' && (tag === 'caught' || tag === 'recovered')) return `${name} (${tag})`;
  const verb = kind !== 'effect' ? '' : tag === 'cleanup' ? 'cleanup' : tag === 'task' ? 'task' : 'effect';
  const isNamedSo =
    !verb || name.startsWith(verb) || name.startsWith(`layout ${verb}`) || tag === 'timer' || tag === 'storage';
  return (isNamedSo ? name : `${verb} ${name}`) + (tag === 'strict' ? ' (StrictMode)' : '') + outcomeText(event);
}
