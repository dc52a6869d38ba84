import type { ProfileLine } from '../query/profile.ts';
import { printable } from './printable.ts';

const HEADINGS = ['time', 'renders', 'needless', 'view', 'usual reason', 'set off by'];
const NUMBER_COLUMNS = 3;
/** One long name must not push every other line's columns away. */
const MAX_PADDING = 40;

/** A table, as lines that are safe to print. With no renders it has no lines. */
export function profileText(lines: readonly ProfileLine[], hasTimes: boolean): string[] {
  const rows = lines.map(({ view, renders, duration, needless, isLibrary, reason, trigger }) =>
    [
      duration === null ? '-' : `${duration.toFixed(1)} ms`,
      String(renders),
      // A history with no times may be from before needless renders were marked, and 0 would claim too much.
      hasTimes || needless > 0 ? String(needless) : '-',
      view + (isLibrary ? ' (library)' : ''),
      reason,
      trigger,
    ].map(printable),
  );
  if (rows.length === 0) return [];
  rows.unshift(HEADINGS);
  const widths = HEADINGS.map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i]!.length), 0));
  const pad = (text: string, i: number): string =>
    i < NUMBER_COLUMNS ? text.padStart(widths[i]!) : text.padEnd(Math.min(MAX_PADDING, widths[i]!));
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}
