import { isDeliberate } from '../causes/acts.ts';
import { type Gesture, gesturesOf } from '../causes/gestures.ts';
import type { Story } from '../causes/story.ts';
import { siteOf, sitesBehindStory, whoseEvent } from '../causes/whose.ts';
import type { HistoryReading } from '../client/reading.ts';
import type { History } from '../history/history.ts';
import type { EventRecord } from '../history/model.ts';
import { type LineOptions, type Phrase, phrasesOf } from '../text/chain-text.ts';
import { shortLine } from '../text/short-line.ts';

/**
 * The step that a gesture's row shows. A slow request or timer can end after the user's next gesture, at step
 * `nextAct`; the row then shows its last step before that.
 */
function stepBefore({ chains, firstStep, lastStep }: Gesture, nextAct: number): number {
  if (lastStep < nextAct) return lastStep;
  const steps = chains.flatMap(({ groups }) => groups.map(({ events }) => events[0]!.step));
  return steps.reduce((last, step) => (step < nextAct ? Math.max(last, step) : last), firstStep);
}

function isMeant({ type, lead }: Gesture): boolean {
  return type === 'drag' || type === 'scroll' || isDeliberate(lead);
}

function shownSteps(gestures: readonly Gesture[]): number[] {
  let nextAct = Infinity;
  return gestures
    .toReversed()
    .map((gesture) => {
      const step = stepBefore(gesture, nextAct);
      if (isMeant(gesture)) nextAct = gesture.firstStep;
      return step;
    })
    .reverse();
}

/** Leaves out what only libraries did, such as a tooltip's timer, unless the user set it off on purpose. */
function appGestureTest(history: History): (gesture: Gesture) => boolean {
  const isOwn = (event: EventRecord): boolean => {
    if (event.kind === 'input') return isDeliberate(event);
    // Libraries test whether storage works as they load, which is not the app's doing.
    if (event.tag === 'storage' && !event.cause) return !event.site?.origin?.library;
    return event.tag !== 'event' && whoseEvent(history, event) !== 'library';
  };
  // A render of a view with no known source, as some libraries' are, is not counted as the app's. The change that
  // caused it decides.
  const isUnplaced = (event: EventRecord): boolean =>
    event.kind === 'render' && !!event.cause && !siteOf(history, event)?.origin;
  return (gesture) =>
    isMeant(gesture) ||
    gesture.chains.some(({ groups }) => groups.some(({ events }) => events.some((it) => !isUnplaced(it) && isOwn(it))));
}

/**
 * The timeline's gestures, oldest first, each with the step that stands for it. Folding libraries goes by the names that
 * are there: see `needEventNames`.
 */
export function gesturesIn(
  { history }: Pick<HistoryReading, 'history'>,
  foldsLibraries: boolean,
): { gesture: Gesture; step: number }[] {
  const all = gesturesOf(history);
  const gestures = foldsLibraries ? all.filter(appGestureTest(history)) : all;
  const steps = shownSteps(gestures);
  return gestures.map((gesture, i) => ({ gesture, step: steps[i]! }));
}

/** The parts of the short line for a gesture or a chain. */
export function lineOfStory(at: HistoryReading, story: Story, options?: LineOptions): Phrase[] {
  at.needNames(sitesBehindStory(at.history, story));
  return shortLine(phrasesOf(at.history, story, options));
}
