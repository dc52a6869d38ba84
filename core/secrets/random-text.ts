const PIECE = /[a-z\d]{6,}/gi;
const SYLLABLE = /[A-Z]?[a-z]+|[A-Z]+|\d+/g;
const MAX_WORD = 20;

export const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

function isRandomPiece(piece: string): boolean {
  if (/\d[a-z]|[a-z]\d{5}/i.test(piece)) return true;
  const syllables = piece.match(SYLLABLE)!;
  return (
    syllables.some(({ length }) => length > MAX_WORD) || (piece.length >= 12 && piece.length < 3 * syllables.length)
  );
}

/** Whether some part of the text looks drawn by chance, and not put together from words and numbers. */
export function looksRandom(text: string): boolean {
  return text.match(PIECE)?.some(isRandomPiece) ?? false;
}
