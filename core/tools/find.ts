import { usersFirst } from '../environment/users-first.ts';
import { type Place, placesOf } from '../query/find-value.ts';
import type { PageLoad } from '../recording/page-load.ts';
import { searchOutsideHistory } from '../search/outside-history.ts';
import { lineText, row } from '../text/explain-text.ts';
import { counted } from '../text/numbers.ts';
import { placeName } from '../text/place-text.ts';
import type { Answer } from './answer.ts';
import { loadOf, type Loads, type Question, readingAt } from './question.ts';

export const NOT_FOUND =
  'Nothing held that text in this page load. Try a shorter part of it, in lower case. Masked secrets are never found.';

/** Earliest first. */
export function placesIn(load: PageLoad, text: string): Place[] {
  return placesOf(readingAt(load), text, searchOutsideHistory(text, load.tape ?? '', load.pictures ?? []));
}

export function foundLine(place: Place): string {
  const { step, kind, excerpt, isLiteral, ref, line, event } = place;
  return row(
    `${event ? `#${event.id} ` : ''}step ${step}`,
    `${kind} ${placeName(place)}: ${isLiteral ? excerpt : JSON.stringify(excerpt)}`,
    ref && `in ${ref.label} @${ref.id}`,
    lineText(line),
  );
}

export function find(recording: Loads, question: Question): Answer {
  const places = placesIn(loadOf(recording, question), question.text ?? '');
  if (places.length === 0) return { lines: [], advice: [NOT_FOUND] };
  const lines = usersFirst(places, ({ isLibrary }) => Number(isLibrary)).map(foundLine);
  const inLibraries = places.filter(({ isLibrary }) => isLibrary).length;
  if (inLibraries > 0) lines.splice(-inLibraries, 0, `And ${counted(inLibraries, 'place')} inside libraries:`);
  return { lines, advice: ['Earliest first. For how it got there: explain, with the same text.'] };
}
