import { lineOf } from '../../causes/whose.ts';
import type { Reading } from '../../client/reading.ts';
import type { History } from '../../history/history.ts';
import { type EventRecord, NONE } from '../../history/model.ts';
import { eventName } from '../../history/names.ts';
import { equalValues } from '../../value/equal.ts';
import { groupBy } from '../../value/group.ts';
import { isSnapshot, itemsOf, propertyOf, type Snapshot, type Value } from '../../value/snapshot.ts';
import { placeOfEvent } from '../events.ts';
import { type Finder, type Finding, lineKey, placeOf, valuePart } from './finding.ts';

const MAX_LINKS = 4;
const MAX_DEPTH = 6;

/** A write that a request's answer led to. */
interface Answer {
  readonly write: EventRecord;
  readonly request: EventRecord;
}

type Change = Pick<EventRecord, 'before' | 'after'>;

function requestBehind(history: History, write: EventRecord): EventRecord | undefined {
  let cause = history.event(write.cause ?? NONE);
  for (let links = 0; links < MAX_LINKS && (cause?.kind === 'action' || cause?.tag === 'timer'); links++)
    cause = history.event(cause.cause ?? NONE);
  return cause?.kind === 'request' && (cause.tag === 'fetch' || cause.tag === 'xhr') ? cause : undefined;
}

const isOfType = (value: Value, type: Snapshot['type']): value is Snapshot => isSnapshot(value) && value.type === type;

/**
 * Whether `late` threw away what `newer` had brought. Adding to a list, a sum or a table by id does not. `isPlain`: the
 * code hands over a value, and not a function of the state before.
 */
function overwrites(newer: Change, late: Change, isPlain: boolean, depth = 0): boolean {
  const { before, after } = late;
  if (depth > MAX_DEPTH || equalValues(newer.before, newer.after) || equalValues(before, after)) return false;
  if (isOfType(before, 'object') && isOfType(after, 'object')) {
    return (before.keys ?? []).some((key) => {
      const field = (it: Change): Change => ({ before: propertyOf(it.before, key), after: propertyOf(it.after, key) });
      return overwrites(field(newer), field(late), isPlain, depth + 1);
    });
  }
  if (isOfType(before, 'array') && isOfType(after, 'array')) {
    if (isPlain && depth === 0 && !itemsOf(before).some((it) => isSnapshot(it) && itemsOf(after).includes(it)))
      return true;
    // An item that was kept has the same snapshot.
    const [earlier, kept] = [newer.before, after].map((it) => new Set(isSnapshot(it) ? itemsOf(it) : []));
    const brought = itemsOf(before).filter((it) => !earlier!.has(it));
    return brought.length > 0 && !brought.some((it) => kept!.has(it));
  }
  if (typeof before === 'string' && typeof after === 'string') return isPlain || !after.includes(before);
  return isPlain && typeof before !== 'boolean';
}

function isRace(at: Reading, newer: Answer, late: Answer): boolean {
  const { history } = at;
  const [first, second] = [late.request, newer.request];
  // Requests that went out together have no order, and StrictMode only repeats one.
  const isRepeat = history.event(second.cause ?? NONE)?.tag === 'strict';
  if (isRepeat || (first.cause === second.cause && first.step === second.step)) return false;
  const [a, b] = [newer, late].map(({ write }) => (placeOfEvent(at, write), lineOf(history, write)?.origin));
  if (a?.library !== false || lineKey(a) !== lineKey(b)) return false;
  const values = [newer.write, late.write].flatMap(({ before, after }) => [before, after]);
  const isPlain = late.write.detail === undefined && late.write.site?.origin?.takesValue === true;
  return at.needValues(values) && overwrites(newer.write, late.write, isPlain);
}

function raceFinding(at: Reading, newer: Answer, { write, request }: Answer): Finding {
  return {
    kind: 'race',
    title: ['An older answer overwrote a newer one in ', { code: eventName(at.history, write) }],
    details: [
      [{ code: request.name }, ' was sent before ', { code: newer.request.name }, ', and answered after it.'],
      ['It replaced ', valuePart(at, write.before), ' with ', valuePart(at, write.after), '.'],
    ],
    remedy: 'Abort the earlier request when the next one starts, or ignore its answer, as in an effect’s cleanup.',
    ...placeOf(at, write),
  };
}

export const findRaces: Finder = (at, events) => {
  /** For each cell, what the newest request so far has written to it. */
  const newest = new Map<number, Answer[]>();
  const found: Finding[] = [];
  for (const write of events) {
    const request = write.kind === 'mutation' && write.cell ? requestBehind(at.history, write) : undefined;
    if (!request) continue;
    const late = { write, request };
    const answers = newest.get(write.cell!) ?? [];
    const id = answers[0]?.request.id ?? NONE;
    if (request.id > id) newest.set(write.cell!, [late]);
    else if (request.id === id) answers.push(late);
    else {
      const newer = answers.findLast((it) => isRace(at, it, late));
      if (newer) found.push(raceFinding(at, newer, late));
    }
  }
  return Array.from(groupBy(found, ({ line }) => lineKey(line)).values(), ([first]) => first!);
};
