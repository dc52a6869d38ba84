import type { Draws, Tape } from '../tape/format.ts';
import { quote } from './code-text.ts';
import { randomNumbers } from './random-values.ts';
import type { Varying } from './varying.ts';

// What follows from chance or the clock without spelling it, such as a die or a calendar, cannot be told from the rest.
// So the test gives the app the same values again.

const MAX_PINNED = 60;
/** React DOM makes two property names this way as it starts. */
const REACTS_DRAWS = 2;

/** A null stays random. Nothing, unless more than `harmless` are left to pin. */
function pinLines(call: string, numbers: readonly (number | null)[], harmless = 0): string[] {
  const given = numbers.slice(0, numbers.findLastIndex((it) => it !== null) + 1);
  if (given.filter((it) => it !== null).length <= harmless || given.length > MAX_PINNED) return [];
  return [`await page.${call}(pinRandom, [${given.map(String).join(', ')}]);`];
}

/** A library's draws count here too, since one that makes up data takes its seed as it starts. */
export function randomPinForLoad({ start }: Tape, varying: Varying, hasReact: boolean): string[] {
  const numbers = randomNumbers(start.draws ? [start.draws] : []).map((it) => (varying.isSpelled(it) ? null : it));
  return pinLines('addInitScript', numbers, hasReact ? REACTS_DRAWS : 0);
}

export function randomPinForGesture(draws: readonly Draws[], varying: Varying): string[] {
  const ofLibraries = new Set(
    draws.flatMap(({ byCaller = [] }) => byCaller.flatMap((it) => (it.isLibrary ? it.values : []))),
  );
  return pinLines(
    'evaluate',
    randomNumbers(draws).map((it) => (ofLibraries.has(it) || varying.isSpelled(it) ? null : it)),
  );
}

/** Only for a test whose statements name the day of the recording: a server may mind a clock that is behind. */
export function clockPin({ start }: Tape, statements: readonly string[], varying: Varying): string[] {
  if (!statements.some((it) => !/pinRandom|page\.goto/.test(it) && varying.namesDay(it))) return [];
  const time = quote(new Date(start.clock).toISOString());
  return [`await page.addInitScript(shiftDate, Date.parse(${time}) - Date.now()); // The page shows the day.`];
}
