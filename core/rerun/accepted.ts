import { checksumOf } from '../tape/payload-digests.ts';
import { printable } from '../text/printable.ts';
import { type FoundDifference, isOccurrence, placeOf } from './difference.ts';
import { fitsVarying } from './varying.ts';

// The differences that the user has accepted, as a text for review: a heading for each, then `- recorded` and `+ now`.
// It names no step or line, so that it outlasts edits of the code.

const HEADER = '# Differences from the recording that a rerun accepts. `strata rerun --accept` writes this file.';
const MAX_LENGTH = 2_000;

export interface Accepted {
  readonly heading: string;
  recorded?: string | undefined;
  now?: string | undefined;
}

function lineOf(text: string | undefined): string | undefined {
  const cut = text && text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}… (checksum ${checksumOf(text)})` : text;
  return cut && printable(cut).trimEnd();
}

export function acceptedOf(difference: FoundDifference): Accepted {
  const after = isOccurrence(difference) ? `, after ${difference.input}` : '';
  return {
    heading: lineOf(placeOf(difference) + after)!.replace(/^[-+#\s]/, '\\$&'),
    recorded: lineOf(difference.recorded),
    now: lineOf(difference.now),
  };
}

export function isAcceptedBy(entries: readonly Accepted[], difference: FoundDifference): boolean {
  if (entries.length === 0) return false;
  const { heading, recorded, now } = acceptedOf(difference);
  const fitsNow = (it: string | undefined): boolean => it === now || (!!it && !!now && fitsVarying(it, now));
  return entries.some((it) => it.heading === heading && it.recorded === recorded && fitsNow(it.now));
}

export function writeAccepted(entries: readonly Accepted[]): string {
  const blocks = entries.map(({ heading, recorded, now }) =>
    [heading, recorded !== undefined && `- ${recorded}`, now !== undefined && `+ ${now}`].filter(Boolean).join('\n'),
  );
  return `${[HEADER, ...new Set(blocks)].join('\n\n')}\n`;
}

/** Throws an error that names the line, if the text is not of that form. */
export function readAccepted(text: string): Accepted[] {
  const entries: Accepted[] = [];
  const fail = (index: number, why: string): never => {
    throw new Error(`line ${index + 1} ${why}`);
  };
  const lines = text.split('\n').map((it) => it.trimEnd());
  for (const [index, line] of lines.entries()) {
    if (line === '' || line.startsWith('#')) continue;
    const side = { '-': 'recorded' as const, '+': 'now' as const }[line[0]!];
    const last = entries.at(-1);
    if (!side && !/^[-+]/.test(lines[index + 1] ?? ''))
      fail(index, 'is a heading with no "- recorded" or "+ now" below it');
    else if (!side) entries.push({ heading: line });
    else if (!last || last[side] !== undefined) fail(index, 'has no heading above it');
    else last[side] = line.slice(2);
  }
  return entries;
}
