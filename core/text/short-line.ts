import type { EventKind } from '../history/model.ts';
import { type Phrase, separatorOf } from './chain-text.ts';

const MAX_LENGTH = 130;
const MAX_PHRASE = 64;
/** What a row keeps first, after its own event and any failure. Other kinds come last. */
const WANTED: readonly EventKind[] = ['request', 'navigation', 'mutation', 'environment', 'action', 'render'];

/** Cuts the middle, since a request's status stands at its end. */
function clipped(phrase: Phrase): Phrase {
  const { text } = phrase;
  if (text.length <= MAX_PHRASE) return phrase;
  return { ...phrase, text: `${text.slice(0, MAX_PHRASE - 13)}…${text.slice(-12)}` };
}

function rankOf({ event, isRest }: Phrase, index: number): number {
  if (index === 0) return -2;
  if (event.kind === 'error' || (event.outcome === 'failed' && !isRest)) return -1;
  return isRest || !WANTED.includes(event.kind) ? WANTED.length : WANTED.indexOf(event.kind);
}

/** The phrases of a line that matter most and fit a row, in their order, and then how many were left out. */
export function shortLine(whole: readonly Phrase[]): Phrase[] {
  const phrases = whole.map(clipped);
  const kept = new Set<Phrase>();
  let room = MAX_LENGTH;
  const ranked = phrases.map((phrase, i) => ({ phrase, rank: rankOf(phrase, i) })).sort((a, b) => a.rank - b.rank);
  for (const { phrase } of ranked) {
    const length = phrase.text.length + separatorOf(phrase).length;
    if (length > room && kept.size > 1) continue;
    kept.add(phrase);
    room -= length;
  }
  const line: Phrase[] = [];
  let isInferred = false;
  for (const phrase of phrases) {
    // A link that passes over an inferred one is inferred too.
    isInferred ||= !!phrase.inferred;
    if (!kept.has(phrase)) continue;
    line.push({ ...phrase, inferred: isInferred });
    isInferred = false;
  }
  const left = phrases.filter((it) => !kept.has(it) && !it.isRest);
  return left.length > 0 ? [...line, { ...left[0]!, text: `${left.length} more`, isRest: true }] : line;
}
