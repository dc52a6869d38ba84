import type { History } from '../history/history.ts';
import { type EventRecord, isFoundLate, isHotEdit, NONE, type Step } from '../history/model.ts';
import type { Tape } from '../tape/format.ts';
import { TAPE_LIMITS } from '../tape/limits.ts';
import { diffValues, type Path } from '../value/diff.ts';
import type { Value } from '../value/snapshot.ts';
import type { OwnValue } from './app-values.ts';

// A rerun holds back timers and responses, but not frames, transitions or the loading of code. Where the recorded
// input came while those were at work, the rerun is further on, and that is no difference.

const AHEAD_MS = 1_000;
/** A value that this many frames or quick timers set, so near the moment, is an animation's. */
const FRAMES = 3;
const NEAR_MS = 200;
/** How long the code of a route may have taken to load. */
const LOADING_MS = 10_000;
const MAX_STEPS_AHEAD = 40;
const MAX_LINKS = 200;

export interface Recorded {
  readonly history: History;
  readonly tape: Tape;
}

export interface Moment {
  readonly step: number;
  readonly time: number;
}

function changes({ cell, provider, key }: OwnValue, event: EventRecord): boolean {
  if (cell) return event.kind === 'mutation' && event.cell === cell.id;
  return event.kind === 'environment' && event.view === provider!.id && event.key === key;
}

export function* causesOf(history: History, event: EventRecord): Generator<EventRecord> {
  let link = history.event(event.cause ?? NONE);
  for (let left = MAX_LINKS; link && left > 0; left--, link = history.event(link.cause ?? NONE)) yield link;
}

function isFrame(event: EventRecord): boolean {
  const { tag, name } = event;
  return tag === 'timer' && !isHotEdit(event) && Number(/(\d+) ms$/.exec(name)?.[1] ?? 0) < TAPE_LIMITS.timerDelay;
}

/** Whether all that the app had of this request's answer by `until` had come before `time`. */
export function hadArrived(
  { exchanges, cues }: Tape,
  request: Pick<EventRecord, 'id' | 'tag'>,
  time: number,
  until: number,
): boolean {
  // A socket's message is an event of its own, which begins as it arrives.
  if (request.tag === 'receive') return true;
  const index = exchanges.findIndex(({ event }) => event === request.id);
  const latest = cues.findLast((cue) => 'exchange' in cue && cue.exchange === index && cue.time <= until);
  return latest !== undefined && latest.time < time;
}

/** Whether the change came of nothing that a rerun gives out after this moment. */
export function wasUnderWay({ history, tape }: Recorded, event: EventRecord, { step, time }: Moment): boolean {
  // It had been made, and was only waiting to be rendered.
  if (event.time < time) return true;
  for (const link of causesOf(history, event)) {
    if (link.step <= step || link.time < time)
      return link.kind !== 'request' || hadArrived(tape, link, time, event.time);
    if (link.kind === 'input' || link.kind === 'request' || (link.tag === 'timer' && !isFrame(link))) return false;
  }
  return true;
}

/** The steps soon after this moment, each with whether the recorded page would have reached it by itself. */
export function stepsAhead(recorded: Recorded, moment: Moment): { step: Step; isUnderWay: boolean }[] {
  const found = [];
  for (let number = moment.step + 1; found.length < MAX_STEPS_AHEAD; number++) {
    const step = recorded.history.step(number);
    // What an edit of the code brought is no work that the app had in hand.
    if (!step || step.time > moment.time + LOADING_MS || step.events.some(isHotEdit)) break;
    const work = step.events.filter(({ kind }) => kind !== 'input' && kind !== 'request');
    found.push({ step, isUnderWay: step.time < moment.time || work.some((it) => wasUnderWay(recorded, it, moment)) });
  }
  return found;
}

function changesBetween(history: History, own: OwnValue, step: number, from: number, to: number): EventRecord[] {
  let first = Math.min(step, history.last);
  while ((history.step(first)?.time ?? -Infinity) > from) first--;
  const found: EventRecord[] = [];
  for (let number = Math.max(first, history.first + 1); (history.step(number)?.time ?? Infinity) < to; number++)
    for (const event of history.step(number)!.events) if (changes(own, event)) found.push(event);
  return found;
}

/** The values that it was about to take at this moment, or `any` if it was being animated. */
export function valuesAhead(recorded: Recorded, own: OwnValue, { step, time }: Moment): Value[] | 'any' {
  const { history } = recorded;
  const near = changesBetween(history, own, step, time - AHEAD_MS, time + AHEAD_MS);
  const byFrames = near.filter((event) => [...causesOf(history, event)].slice(0, 4).some(isFrame));
  const goesOn = step >= history.last || byFrames.some((event) => event.step > step);
  if (goesOn && byFrames.length >= FRAMES && byFrames.some((event) => Math.abs(event.time - time) < NEAR_MS))
    return 'any';
  return near
    .filter((event) => event.step > step && wasUnderWay(recorded, event, { step, time }))
    .map(({ after }) => after);
}

/** Whether the recording may be behind at this step, because a change in place at that path was found only later. */
export function wasFoundLater(history: History, own: OwnValue, step: number, path: Path): boolean {
  const last = lastChangeOf(history, own, step);
  if (last && isFoundLate(last) && last.step === step) return false;
  const isOnPath = (other: Path): boolean => other.every((part, i) => i >= path.length || part === path[i]);
  const touchesPath = (event: EventRecord): boolean =>
    isFoundLate(event) && changes(own, event) && diffValues(event.before, event.after).some((it) => isOnPath(it.path));
  return history.steps.some(({ number, events }) => number > step && events.some(touchesPath));
}

/** The latest change to it up to that step. */
export function lastChangeOf(history: History, own: OwnValue, step: number): EventRecord | undefined {
  for (let number = Math.min(step, history.last); number > history.first; number--) {
    const event = history.step(number)!.events.findLast((it) => changes(own, it));
    if (event) return event;
  }
  return undefined;
}
