/** Enough of V8's hash of a script to tell its versions apart. */
export const HASH_LENGTH = 16;

/**
 * The SHA-256 that V8 also computes for a script. Undefined outside a secure context, where `crypto.subtle` is missing.
 */
export async function scriptHash(text: string): Promise<string | undefined> {
  const digest = await crypto.subtle?.digest('SHA-256', new TextEncoder().encode(text));
  if (!digest) return undefined;
  return Array.from(new Uint8Array(digest, 0, HASH_LENGTH / 2), (it) => it.toString(16).padStart(2, '0')).join('');
}
