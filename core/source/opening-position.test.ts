import { expect, test } from 'vitest';
import { openingPosition } from './opening-position.ts';

test('a source with an unknown line opens at the top, whatever its column', () => {
  expect(openingPosition({ line: 0, column: 40 })).toEqual({ line: 1, column: 1 });
  expect(openingPosition({ line: 12, column: 40 })).toEqual({ line: 12, column: 40 });
});
