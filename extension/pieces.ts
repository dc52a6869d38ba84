import type { Piece } from './messages.ts';

/** In UTF-16 units. Escaping can make each six bytes long, and Chromium refuses a message over 64 MiB. */
export const PIECE_LENGTH = 4_000_000;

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
