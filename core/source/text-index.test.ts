import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TextIndex } from './text-index.ts';

test('finds what a scan finds, before and after it has built its index', () => {
  const words = fc.constantFrom('function ', 'a', 'é', '\t'.repeat(20), '() => {', 'return props.children;');
  const cuts = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 90 })), { minLength: 40, maxLength: 40 });
  fc.assert(
    fc.property(fc.array(words, { minLength: 1, maxLength: 300, size: 'max' }), cuts, (pieces, asked) => {
      const text = pieces.join('');
      const index = new TextIndex(text);
      for (const [at, length] of asked) {
        const part = text.slice(at % text.length).slice(0, length) + (at % 5 === 0 ? 'a' : '');
        const expected = Array.from(text, (_, i) => i).filter((i) => text.startsWith(part, i));
        expect([...index.offsetsOf(part)]).toEqual(expected);
      }
    }),
    { seed: 4, numRuns: 60 },
  );
});
