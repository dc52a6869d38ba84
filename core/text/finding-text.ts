import type { Finding } from '../query/findings/finding.ts';
import { plainText, type TextPart } from './parts.ts';
import { printable } from './printable.ts';

/** For a terminal: a heading, the place, what happened and the remedy. */
export function findingLines({ kind, title, details, remedy, view, line, step }: Finding): string[] {
  const place: TextPart[] = [`step ${step}`, ...(view ? ['  in ', { view }] : []), ...(line ? ['  ', { line }] : [])];
  const rest = [place, ...details, [remedy]].map((parts) => `  ${plainText(parts)}`);
  return [`${kind}: ${plainText(title)}`, ...rest].map(printable);
}
