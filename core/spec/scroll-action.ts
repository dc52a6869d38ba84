import type { CueOf, Target } from '../tape/format.ts';
import type { Action } from './action.ts';
import { quote } from './code-text.ts';
import { SETTLE_LINE } from './functions.ts';
import { locatorOf } from './locator.ts';

const TURN_PIXELS = 300;
const MAX_TURNS = 20;

interface Meanwhile {
  /** The app answered the scrolling. */
  readonly isAnswered: boolean;
  /** Data came, during the scrolling or since the input before it. */
  readonly hasGrown: boolean;
}

/** A virtual list measures its rows as they pass, so one long turn would end at other rows. */
function wheelLines(across: number, down: number, mostTurns: number): string[] {
  const turns = Math.min(mostTurns, Math.ceil(Math.hypot(across, down) / TURN_PIXELS)) || 1;
  const wheel = `await page.mouse.wheel(${Math.round(across / turns)}, ${Math.round(down / turns)});`;
  return turns === 1
    ? [wheel]
    : [`for (let turn = 0; turn < ${turns}; turn++) {`, `  ${wheel}`, `  ${SETTLE_LINE}`, '}'];
}

/** The ticks of one turn of the wheel, or none for a scroll bar, and where the scrolling ended. */
export function scrollAction(
  ticks: readonly CueOf<'wheel'>[],
  end: CueOf<'scroll'> | undefined,
  targets: readonly Target[],
  step: number,
  { isAnswered, hasGrown }: Meanwhile,
): Action {
  const scroller = end?.target === undefined ? `page.locator('html')` : locatorOf(targets[end.target]!);
  const [first] = ticks;
  const [left, top] = [end?.left ?? 0, end?.top ?? 0].map(Math.round);
  if (!first)
    return { lines: [`await ${scroller}.evaluate((it) => it.scrollTo(${left}, ${top}));`], summary: 'scroll', step };
  const [across, down] = (['deltaX', 'deltaY'] as const).map((axis) =>
    Math.round(ticks.reduce((sum, it) => sum + it[axis], 0)),
  ) as [number, number];
  const [side, place] = Math.abs(across) > Math.abs(down) ? ['scrollLeft', left] : ['scrollTop', top];
  // One turn would stop at the end of a page that has yet to get that data.
  const reading = hasGrown ? `(it.scrollTo(${left}, ${top}), it.${side})` : `it.${side}`;
  const lines = [
    ...(first.modifiers ?? []).map((key) => `await page.keyboard.down(${quote(key)});`),
    ...wheelLines(across, down, isAnswered ? Math.min(MAX_TURNS, ticks.length) : 1),
    ...(first.modifiers ?? []).map((key) => `await page.keyboard.up(${quote(key)});`),
    // The wheel does not wait for the page.
    ...(end ? [`await expect.poll(() => ${scroller}.evaluate((it) => ${reading})).toBeCloseTo(${place}, -2);`] : []),
  ];
  return { lines, summary: 'scroll', step };
}
