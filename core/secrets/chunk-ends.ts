import { bytesOf } from '../tape/bodies.ts';
import type { Body } from '../tape/format.ts';

const NEWLINE = 10;

function lineEnds(body: Body): number[] {
  const bytes = bytesOf(body);
  const ends: number[] = [];
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) ends.push(at + 1);
  return [...ends, bytes.length];
}

/** Masking changes lengths, so a chunk of a changed body ends after the line in which it ended. Ask in their order. */
export function chunkEnds(before: Body | undefined, after: Body | undefined): (upTo: number) => number {
  if (!before || !after || before.data === after.data) return (upTo) => upTo;
  const [olds, news] = [lineEnds(before), lineEnds(after)];
  let line = 0;
  return (upTo) => {
    while (line < olds.length - 1 && olds[line]! < upTo) line++;
    return news[line] ?? news.at(-1)!;
  };
}
