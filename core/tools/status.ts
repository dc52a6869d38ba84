import { isDeliberate } from '../causes/acts.ts';
import type { History } from '../history/history.ts';
import { briefOf } from '../query/event-brief.ts';
import { findingsOf } from '../query/findings/findings.ts';
import { gesturesIn } from '../query/gestures.ts';
import { noticesAt } from '../query/notices.ts';
import { hadApp, headLines, loadIndex } from '../recording/page-load.ts';
import { eventText } from '../text/event-text.ts';
import { briefLine, row, section } from '../text/explain-text.ts';
import { counted } from '../text/numbers.ts';
import type { Answer } from './answer.ts';
import { findingLinesOf, findingsElsewhere } from './findings.ts';
import { loadOf, type Loads, type Question, readingAt } from './question.ts';
import { gestureLine } from './timeline.ts';

const MAX_LISTED = 5;

export function lastInputText(history: History): string | undefined {
  const input = history.events().findLast(isDeliberate);
  return input && `last input: ${eventText(history, input)}`;
}

/** The first call's answer: what there is, what went wrong, and what the user did last. */
export function status(recording: Loads, question: Question): Answer {
  const load = loadOf(recording, question);
  const { history, url, frameworks, tape } = load;
  const at = readingAt(load);
  const { loads } = recording;
  const findings = findingsOf(at);
  const failed = history.events().filter(({ kind, outcome }) => kind === 'request' && outcome === 'failed');
  const all = gesturesIn(at, true).map(({ gesture }) => gesture);
  const byUser = all.filter(({ lead }) => isDeliberate(lead));
  const lines = [
    row(
      url,
      frameworks.map(({ name, version }) => `${name} ${version}`).join(', '),
      `steps ${history.first} to ${history.last}`,
      loads.length > 1 && `page load ${loadIndex(recording, question.load) + 1} of ${loads.length}`,
    ),
    ...section(
      counted(findings.length, 'finding'),
      findings.slice(0, MAX_LISTED).flatMap((it) => findingLinesOf(it).slice(0, 2)),
    ),
    ...section(
      counted(failed.length, 'failed request'),
      failed.slice(-MAX_LISTED).map((it) => briefLine(briefOf(at, it))),
    ),
    ...section(
      byUser.length > 0 ? 'What the user did last' : 'What happened last',
      (byUser.length > 0 ? byUser : all).slice(-MAX_LISTED).map((it) => gestureLine(at, it)),
    ),
    ...section(
      'Page loads',
      loads.length > 1 || load.head.missing ? loads.flatMap((it, i) => headLines(it, i + 1)) : [],
    ),
    ...section(
      'Notices',
      noticesAt(at, load.notices).map(({ text }) => text),
    ),
    ...(typeof tape === 'string' ? [`It cannot be rerun: ${tape}.`] : []),
  ];
  const next = hadApp(history)
    ? `${findings.length > 0 ? 'findings has the remedies' : 'No findings'}. Next: explain, with a # as event or with the wrong text that the user sees.`
    : 'No React or Preact app has rendered in this page load.';
  return { lines, advice: [next, ...findingsElsewhere(recording, question)] };
}
