import type { Finding } from '../query/findings/finding.ts';
import { findingsOf } from '../query/findings/findings.ts';
import { loadIndex } from '../recording/page-load.ts';
import { findingLines } from '../text/finding-text.ts';
import { counted } from '../text/numbers.ts';
import type { Answer } from './answer.ts';
import { loadOf, type Loads, type Question, readingAt } from './question.ts';

export function findingLinesOf(finding: Finding): string[] {
  const [title, place, ...rest] = findingLines(finding);
  return [title!, finding.event ? `  #${finding.event} ${place!.trimStart()}` : place!, ...rest];
}

/** A failure is often in the page load before a reload. */
export function findingsElsewhere(recording: Loads, question: Question): string[] {
  if (question.load !== undefined) return [];
  return recording.loads.flatMap((load, index) => {
    const count = index === loadIndex(recording, question.load) ? 0 : findingsOf(readingAt(load)).length;
    return count > 0
      ? `Page load ${index + 1} has ${counted(count, 'finding')}: ask for findings with load ${index + 1}.`
      : [];
  });
}

export function findings(recording: Loads, question: Question): Answer {
  const found = findingsOf(readingAt(loadOf(recording, question)));
  const next =
    found.length > 0
      ? 'For what led to one: explain, with its # as event.'
      : 'No findings. A wrong value that throws nothing is not one: explain it by its text, or read the timeline.';
  return { lines: found.flatMap(findingLinesOf), advice: [next, ...findingsElsewhere(recording, question)] };
}
