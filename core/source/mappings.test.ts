import { encodedMappings, type SourceMapSegment, TraceMap } from '@jridgewell/trace-mapping';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Mappings } from './mappings.ts';

const place = fc.oneof(fc.nat(40), fc.nat(2 ** 29));
const segment: fc.Arbitrary<SourceMapSegment> = fc.oneof(
  fc.tuple(place),
  fc.tuple(place, fc.nat(3), place, place),
  fc.tuple(place, fc.nat(3), place, place, place),
);

const encode = (mappings: SourceMapSegment[][]): string =>
  encodedMappings(new TraceMap({ version: 3, names: [], sources: [], mappings }));

test('reads each line as the library wrote it', () => {
  fc.assert(
    fc.property(
      fc.array(fc.array(segment, { maxLength: 60, size: 'max' }), { maxLength: 20, size: 'max' }),
      (lines) => {
        const mappings = new Mappings(encode(lines));
        for (let at = -1; at <= lines.length + 1; at++) {
          const read = mappings
            .inLine(at + 1)
            .map(({ servedColumn, source, line, column }) =>
              source < 0 ? [servedColumn] : [servedColumn, source, line, column],
            );
          expect(read).toEqual((lines[at] ?? []).toSorted((a, b) => a[0] - b[0]).map((it) => it.slice(0, 4)));
        }
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test('sorts a line that was written out of order', () => {
  expect(new Mappings('IAAA,FACA').inLine(1)).toEqual([
    { servedColumn: 2, source: 0, line: 1, column: 0 },
    { servedColumn: 4, source: 0, line: 0, column: 0 },
  ]);
});

test('knows which lines each source became, and whether it has columns', () => {
  const { extents } = new Mappings(encode([[[0]], [[0, 0, 3, 0]], [[0, 1, 0, 2]], [], [[0, 0, 7, 0]]]));
  expect([...extents]).toEqual([
    [0, { first: 2, last: 5, hasColumns: false, starts: [3, 7] }],
    [1, { first: 3, last: 3, hasColumns: true, starts: [] }],
  ]);
});
