import { findingsOf } from '../query/findings/findings.ts';
import { inspectView } from '../query/inspect.ts';
import { refOf } from '../query/views.ts';
import { refText } from '../text/explain-text.ts';
import { inspectedLines } from '../text/inspect-text.ts';
import { listSome } from '../text/near-matches.ts';
import { type Answer, AdviceError } from './answer.ts';
import { findingLinesOf } from './findings.ts';
import { type FoundView, loadOf, type Loads, type Question, viewAskedFor } from './question.ts';

/** How the view was chosen, if that is not plain. */
export function choiceLines({ at, others }: FoundView, { step }: Question): string[] {
  const hasLeft = step === undefined && at.step < at.history.last;
  return [
    ...(hasLeft ? [`It left the page after step ${at.step}, and is shown as it was then.`] : []),
    ...(others.length > 0
      ? [`This is the first of ${others.length + 1}. The others: ${listSome(others, (it) => refText(refOf(at, it)))}`]
      : []),
  ];
}

export function inspect(recording: Loads, question: Question): Answer {
  if (!question.view?.trim()) throw new AdviceError('Name the view to inspect. tree lists them.');
  const found = viewAskedFor(loadOf(recording, question), question);
  const inspected = inspectView(found.at, found.view);
  const [heading, ...rest] = inspectedLines(inspected);
  const findings = findingsOf(found.at).filter(({ view }) => view?.label === inspected.view.label);
  return {
    lines: [heading!, ...choiceLines(found, question), ...findings.flatMap(findingLinesOf), ...rest],
    advice: ['For the whole of one value, and where it came from: explain, with this view and its name.'],
  };
}
