import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joiner, PIECE_LENGTH, split } from './pieces.ts';

test('messages come out whole and in order, wherever they were cut', () => {
  const messages = fc.array(fc.string({ unit: 'binary' }));
  const property = fc.property(messages, fc.integer({ min: 1, max: 8 }), (sent, length) => {
    const received: string[] = [];
    const join = joiner((text) => received.push(text));
    for (const piece of sent.flatMap((text) => split(text, length))) {
      expect(piece.text.length).toBeLessThanOrEqual(length);
      join(JSON.parse(JSON.stringify(piece)));
    }
    expect(received).toEqual(sent);
  });
  fc.assert(property, { seed: 1 });
});

test('a piece fits a port even if every character has to be escaped', () => {
  const [piece] = split('\0'.repeat(PIECE_LENGTH + 1));
  expect(JSON.stringify(piece).length).toBeLessThan(64 * 2 ** 20);
});
