import type { Gesture } from '../causes/gestures.ts';
import { storyOf } from '../causes/story.ts';
import { whoseEvent } from '../causes/whose.ts';
import type { Reading } from '../client/reading.ts';
import { parseFilter } from '../filter/parse.ts';
import { briefOf } from '../query/event-brief.ts';
import { findEvents } from '../query/events.ts';
import { gesturesIn, lineOfStory } from '../query/gestures.ts';
import { headLines, type PageLoad } from '../recording/page-load.ts';
import { separatorOf } from '../text/chain-text.ts';
import { briefLine, row } from '../text/explain-text.ts';
import { counted } from '../text/numbers.ts';
import { shortLine } from '../text/short-line.ts';
import type { Answer } from './answer.ts';
import { loadOf, type Loads, type Question, readingAt } from './question.ts';

/** `steps 4-6  click "Add" #31 > items +1 #32 > POST /cart 500 #35` */
export function gestureLine(at: Reading, gesture: Gesture): string {
  const { firstStep, lastStep, type, count } = gesture;
  const phrases = shortLine(lineOfStory(at, storyOf(gesture))).map(
    (it, i) =>
      (i === 0 ? '' : separatorOf(it)) +
      it.text +
      (it.isRest || (i > 0 && it.event.kind === 'render') ? '' : ` #${it.event.id}`),
  );
  const steps = firstStep === lastStep ? `step ${firstStep}` : `steps ${firstStep}-${lastStep}`;
  return row(steps, phrases.join(''), type === 'repeat' && `(the last of ${count})`);
}

function linesOf(load: PageLoad, { filter = '', step }: Question): string[] {
  const at = readingAt(load, step);
  if (!filter.trim() && step === undefined) return gesturesIn(at, true).map(({ gesture }) => gestureLine(at, gesture));
  const all = findEvents(at, parseFilter(filter)).filter((it) => step === undefined || it.step === step);
  const own = all.filter((it) => whoseEvent(load.history, it) !== 'library');
  const shown = own.length > 0 ? own : all;
  const rest = all.length - shown.length;
  return [
    ...shown.map((it) => briefLine(briefOf(at, it))),
    ...(rest > 0 ? [`(and ${counted(rest, 'event')} inside libraries)`] : []),
  ];
}

/** A line for each thing that the user did, through all page loads. With a filter or a step, one for each event. */
export function timeline(recording: Loads, question: Question): Answer {
  const { loads } = recording;
  const isOfAll = loads.length > 1 && (question.load ?? question.step) === undefined;
  const lines = isOfAll
    ? loads.flatMap((load, i) => {
        const heading = headLines(load, i + 1);
        // Each page of a long answer must tell whose steps and ids these are.
        return [...heading, ...linesOf(load, question).map((it) => `  load ${i + 1}, ${it}`)];
      })
    : linesOf(loadOf(recording, question), question);
  const next = `Oldest first. For the causes, values and lines behind one: explain, with its # as event${isOfAll ? ', and its load' : ''}.`;
  return { lines, startsAtEnd: question.step === undefined, advice: [lines.length > 0 ? next : 'No event matches.'] };
}
