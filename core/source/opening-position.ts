import type { Origin } from '../history/model.ts';

/** Where an editor should open the file, counting from 1: at the top, if the line is not known. */
export function openingPosition({ line, column }: Pick<Origin, 'line' | 'column'>): { line: number; column: number } {
  return line > 0 ? { line, column: Math.max(1, column) } : { line: 1, column: 1 };
}
