import type { Piece } from './messages.ts';

/**
 * In UTF-16 units. Escaping can make each six bytes long, and Chromium refuses a message over 64 MiB. A piece is far
 * smaller than that, so that the relay, the background and the panel can work on one message at the same time.
 */
export const PIECE_LENGTH = 500_000;

export function split(text: string, length = PIECE_LENGTH): Piece[] {
  const count = Math.max(1, Math.ceil(text.length / length));
  return Array.from({ length: count }, (_, index) => ({
    type: 'piece',
    text: text.slice(index * length, (index + 1) * length),
    last: index === count - 1,
  }));
}

/** Gives a function that takes the pieces of one port, in order, and delivers each whole message. */
export function joiner(deliver: (text: string) => void): (piece: Piece) => void {
  let start = '';
  return ({ text, last }) => {
    const joined = start + text;
    start = last ? '' : joined;
    if (last) deliver(joined);
  };
}
