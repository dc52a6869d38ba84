import type { History } from '../history/history.ts';
import { CLICK_SLOP, PAUSE_MS, rounded, targetText } from '../tape/cues.ts';
import type { CueOf, Target } from '../tape/format.ts';
import type { Action } from './action.ts';
import { isAnswered } from './answered.ts';
import { objectText, quote } from './code-text.ts';
import { LONGEST_WAIT_MS } from './functions.ts';
import { locatorOf } from './locator.ts';

const BUTTONS = ['left', 'middle', 'right'];
/** With these it does not matter where on them the pointer is. */
const WHOLE_CONTROL =
  /^(button|link|checkbox|radio|switch|tab|option|menuitem\w*|treeitem|combobox|textbox|searchbox|\w*cell|\w+header)$/;
const HOVER_EVENT = /^(pointer|mouse)(over|enter|move)$/;
const MAX_HOVERS = 2;
const MAX_WAYPOINTS = 6;
/** A path that strays less than this many pixels from the straight line is written as that line. */
const STRAIGHT = 12;

interface Point {
  readonly x: number;
  readonly y: number;
}

function optionsText(options: Record<string, string | false | undefined>): string {
  const given = Object.entries(options).filter((it): it is [string, string] => !!it[1]);
  return given.length > 0 ? objectText(given) : '';
}

/** The tape counts from the outside of an element's border, and Playwright's `position` from the inside. */
function offCentre(
  { box: [, , width, height], border: [left, top] = [0, 0] }: Target,
  { x, y }: Point,
): string | false {
  const position = `{ x: ${rounded(x - left)}, y: ${rounded(y - top)} }`;
  return Math.hypot(x - width / 2, y - height / 2) >= CLICK_SLOP && position;
}

function positionIn(target: Target, point: Point): string | false {
  const isWhole =
    target.takesText !== 'editor' && !target.hasParts && (WHOLE_CONTROL.test(target.role) || target.tag === 'label');
  return !isWhole && offCentre(target, point);
}

function hoverLine(target: Target, point: Point): string {
  return `await ${locatorOf(target)}.hover(${optionsText({ position: positionIn(target, point) })});`;
}

/** `delay`: how long the button stays down, if that matters. */
export function clickAction(down: CueOf<'down'>, target: Target, step: number, delay?: number): Action {
  const method = down.clicks === 2 ? 'dblclick' : 'click';
  const options = optionsText({
    button: down.button > 0 && quote(BUTTONS[down.button]!),
    clickCount: down.clicks > 2 && String(down.clicks),
    modifiers:
      down.modifiers &&
      `[${down.modifiers.map((it) => quote(it === 'Meta' || it === 'Control' ? 'ControlOrMeta' : it)).join(', ')}]`,
    position: positionIn(target, down),
    delay: delay !== undefined && String(Math.round(delay)),
  });
  return {
    lines: [`await ${locatorOf(target)}.${method}(${options});`],
    summary: `${method} ${targetText(target)}`,
    step,
  };
}

function pauseCode(from: { time: number }, to: { time: number }): string[] {
  const pause = to.time - from.time;
  return pause < PAUSE_MS ? [] : [String(Math.min(LONGEST_WAIT_MS, Math.ceil(pause / 50) * 50))];
}

/** `path` ends with the release, if the button came up. */
export function dragAction(
  down: CueOf<'down'>,
  path: readonly CueOf<'move' | 'up'>[],
  targets: readonly Target[],
  step: number,
): Action {
  const target = targets[down.target!]!;
  const last = path.at(-1)!;
  const summary = `drag ${targetText(target)}`;
  if (last.target !== undefined) {
    const onto = targets[last.target]!;
    // The half of a row that is dropped on says whether it is before or after.
    const options = optionsText({ sourcePosition: positionIn(target, down), targetPosition: offCentre(onto, last) });
    return {
      lines: [`await ${locatorOf(target)}.dragTo(${locatorOf(onto)}${options && `, ${options}`});`],
      summary,
      step,
    };
  }
  const length = Math.hypot(last.x, last.y);
  const isStraight =
    length > 0 &&
    path.every(
      ({ x, y }) => Math.abs(x * last.y - y * last.x) / length < STRAIGHT && Math.hypot(x, y) < length + STRAIGHT,
    );
  const every = isStraight ? Infinity : Math.ceil(path.length / MAX_WAYPOINTS);
  const pointCode = ({ x, y }: Point): string => `[${rounded(x)}, ${rounded(y)}]`;
  const isAwayFrom = (place: Point) => (it: CueOf<'move' | 'up'>) =>
    Math.hypot(it.x - place.x, it.y - place.y) > CLICK_SLOP;
  // Some drags begin only after a hold, and a rest at the end makes a drop of what would be a throw.
  const parts = [
    pointCode(down),
    ...pauseCode(down, path.find(isAwayFrom({ x: 0, y: 0 }))!),
    ...[...path.slice(0, -1).filter((_, i) => (i + 1) % every === 0), last].map(pointCode),
    ...pauseCode(path[path.findLastIndex(isAwayFrom(last)) + 1]!, last),
  ];
  const press = `await drag(${locatorOf(target)}, ${parts.join(', ')});`;
  return { lines: [press, ...(last.type === 'up' ? ['await page.mouse.up();'] : [])], summary, step };
}

/** Of a path, the stops that matter: those that the app answered, and those that bring out what comes next. */
export function hoverActions(
  path: readonly CueOf<'move'>[],
  next: Target | 'wheel' | undefined,
  end: number,
  targets: readonly Target[],
  history: History,
): Action[] {
  const targetOf = (stop: CueOf<'move'>): Target => targets[stop.target!]!;
  const pressed = typeof next === 'object' ? next : undefined;
  // A click hovers over its own target anyway.
  const length = path.findLastIndex((it) => targetOf(it).selector !== pressed?.selector) + 1;
  const until = path[length]?.step ?? end;
  const entries = path.slice(0, length).filter((it, i) => path[i - 1]?.target !== it.target);
  const stops = path.slice(0, length).filter((it, i) => path[i + 1]?.target !== it.target);
  const answered = stops.filter((_, i) =>
    isAnswered(history, entries[i]!.step, entries[i + 1]?.step ?? until, HOVER_EVENT),
  );
  const kept = new Set([...answered.slice(-MAX_HOVERS), ...(next === 'wheel' ? stops.slice(-1) : [])]);
  const opener = pressed?.onHover ? stops.findLastIndex((it) => !targetOf(it).onHover) : -1;
  if (opener >= 0) for (const stop of [stops[opener]!, ...stops.slice(opener + 1).slice(-MAX_HOVERS)]) kept.add(stop);
  return stops
    .filter((stop) => kept.has(stop) && !/^(html|body)$/.test(targetOf(stop).tag))
    .map((stop) => ({
      lines: [hoverLine(targetOf(stop), stop)],
      summary: next ? undefined : `hover ${targetText(targetOf(stop))}`,
      step: until,
    }));
}
