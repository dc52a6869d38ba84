import type { Assertion } from './action.ts';
import { isFixed, partsText, patternOf, quote, type TextParts } from './code-text.ts';
import type { Gesture } from './gesture.ts';
import type { PageText, PageTexts, Piece } from './page-texts.ts';
import type { Varying } from './varying.ts';

const MAX_TEXTS = 3;
const [MIN_LENGTH, MAX_LENGTH] = [3, 80];
/** An assertion waits five seconds unless it is told otherwise. */
const SLOW_MS = 3_000;
const MAX_WAIT_MS = 30_000;
/** A text that went later than this may be a notice that ran out. */
const PROMPT_MS = 1_000;
const NO_TEXT: PageText = { all: '', pieces: [] };

interface Found {
  readonly text: string;
  readonly parts: TextParts;
  readonly piece: Piece;
}

export function textCheck(parts: TextParts, matcher = 'toContainText', timeout?: number): string {
  const text = isFixed(parts) ? quote(parts.join('')) : `/${patternOf(parts, true)}/`;
  return `await expect(page.locator('body')).${matcher}(${text}${timeout ? `, { timeout: ${timeout} }` : ''});`;
}

/** The texts of `page` that `other` lacks. A short or common one is taken with what stands around it. */
export function textsOnlyIn(page: PageText, other: PageText, varying: Varying): Found[] {
  const found = new Map<string, Found>();
  for (const piece of page.pieces) {
    const text = piece.texts
      .find((it) => it.length >= MIN_LENGTH && !other.all.includes(it))
      ?.slice(0, MAX_LENGTH)
      .trim();
    if (text === undefined || found.has(text) || other.all.includes(text)) continue;
    // The cut could leave half of something that varies.
    if (text.length < piece.texts[0]!.length && varying.hasText(piece.texts[0]!)) continue;
    const parts = varying.partsOf(text);
    const fixed = parts.filter((it) => typeof it === 'string').map((it) => it.trim());
    if (fixed.some((it) => it.length >= MIN_LENGTH && !other.all.includes(it))) found.set(text, { text, parts, piece });
  }
  const all = [...found.values()];
  const plain = all.filter(({ text, piece }) => piece.texts[0]!.startsWith(text));
  // What stands around a text is new too whenever a neighbour is, and then says nothing more.
  return all.filter((it) => plain.includes(it) || !plain.some(({ text }) => it.text.includes(text)));
}

/** Checks of the text that a gesture brought, or else of one that it took away. */
export function textAssertions(gesture: Gesture, texts: PageTexts, varying: Varying, isOpening: boolean): Assertion[] {
  const { history, from, to, isWaiting, aftermath } = gesture;
  const [before, after] = [isOpening ? NO_TEXT : texts.at(from), texts.at(to)];
  if (!before || !after) return [];
  const changed = texts.changedIn(from, to);
  const touched = ({ all, pieces }: PageText): PageText => ({
    all,
    pieces: pieces.filter(({ nodes }) => isOpening || nodes.some((it) => changed.has(it))),
  });
  const stepOf = ({ piece }: Found): number => Math.max(from, ...piece.nodes.map((it) => changed.get(it) ?? from));
  const waitFor = (it: Found): number =>
    gesture.timeOf(stepOf(it)) - gesture.timeOf(Math.min(to, gesture.lastInput + 1));
  const isOwn = (it: Found): boolean => {
    const events = history.step(stepOf(it))?.events ?? [];
    return events.length === 0 || events.some((event) => !gesture.isIncidental(event));
  };
  // Such as "Loading…", which the user did not wait out.
  const settled = texts.at(aftermath.at(-1)?.step ?? to) ?? after;
  const isShownAt = (step: number, { text }: Found): boolean => texts.at(step)?.all.includes(text) ?? false;
  // With a request still out, only what an earlier answer brought is sure to be seen. The next action may need it.
  const lasts = (it: Found): boolean =>
    isWaiting
      ? gesture.showsAnswer(stepOf(it)) &&
        !aftermath.some(({ step }) => isShownAt(step - 1, it) && !isShownAt(step, it))
      : settled.all.includes(it.text);
  const fresh = textsOnlyIn(touched(after), before, varying).filter(
    (it) => isOwn(it) && lasts(it) && waitFor(it) < MAX_WAIT_MS,
  );
  const hasScrolled = gesture.events.some(({ kind, tag }) => kind === 'input' && (tag === 'scroll' || tag === 'wheel'));
  const middle = fresh.length >> 1;
  // A virtual list that stops a few pixels off has other rows at its edges. Else the outcome comes last.
  const chosen = hasScrolled
    ? fresh.slice(middle, middle + 1)
    : spread(fresh.toSorted((a, b) => stepOf(a) - stepOf(b)));
  if (chosen.length > 0)
    return chosen.map((it) => ({
      label: `Shows "${partsText(it.parts)}"`,
      code: textCheck(it.parts, undefined, waitFor(it) > SLOW_MS ? MAX_WAIT_MS : undefined),
    }));
  const isGone = (it: Found): boolean => isFixed(it.parts) && !settled.all.includes(it.text) && waitFor(it) < PROMPT_MS;
  const gone =
    hasScrolled || isWaiting
      ? undefined
      : textsOnlyIn(touched(before), after, varying).find((it) => isOwn(it) && isGone(it));
  return gone ? [{ label: `No longer shows "${gone.text}"`, code: textCheck(gone.parts, 'not.toContainText') }] : [];
}

/** The first, the last and those evenly between: a new page's heading, its content and its end. */
function spread<T>(items: readonly T[]): T[] {
  const places = Array.from({ length: MAX_TEXTS }, (_, i) => Math.round((i * (items.length - 1)) / (MAX_TEXTS - 1)));
  return items.filter((_, i) => places.includes(i));
}
