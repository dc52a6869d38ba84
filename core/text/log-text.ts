import type { RerunLog } from '../rerun/result.ts';
import { preview } from '../value/preview.ts';
import { printLiteral } from '../value/print.ts';
import { revivedCapturer } from '../value/revive.ts';
import type { Value } from '../value/snapshot.ts';
import { printable } from './printable.ts';

const WIDTH = 300;

export const AFTER_DIFFERENCE = 'The rerun had already differed from the recording.';

/** Whole, if that is short. */
function loggedText(value: Value): string {
  const literal = printLiteral(value);
  return literal !== undefined && literal.length <= WIDTH ? literal : preview(value, WIDTH);
}

/** A line for each pass, under the input that led to it. */
export function logsText(logs: readonly RerunLog[]): string {
  const lines: { text: string; times: number }[] = [];
  const add = (text: string): unknown =>
    lines.at(-1)?.text === text ? lines.at(-1)!.times++ : lines.push({ text, times: 1 });
  let heading = '';
  for (const { at, expression, load, step, input, value, error, afterDifference } of logs) {
    const own = `${input}, step ${step}${load ? ` of page load ${load}` : ''}${afterDifference ? `. ${AFTER_DIFFERENCE}` : ''}`;
    if (own !== heading) add((heading = own));
    add(`  ${at}${expression ? ` ${expression}` : ''}  ${error ?? loggedText(revivedCapturer().capture(value))}`);
  }
  return lines.map(({ text, times }) => printable(text) + (times > 1 ? `  (${times} times)` : '')).join('\n');
}
