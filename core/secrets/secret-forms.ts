/** One way in which a secret may be written. */
export interface Form {
  readonly text: string;
  /** A run of base64, which has no word boundaries and whose neighbours share bits with the secret. */
  readonly isBase64: boolean;
}

/** The secret as it is, and as URLs, forms, JSON, HTML and base64 spell it. */
export function formsOf(secret: string): Form[] {
  const bytes = new TextEncoder().encode(secret);
  // Encoding and decoding replaces a lone surrogate, on which the URL functions would throw.
  const wellFormed = new TextDecoder().decode(bytes);
  const escapeJson = (text: string): string => JSON.stringify(text).slice(1, -1);
  const plain = new Set([
    secret,
    secret.trim(),
    encodeURI(wellFormed),
    encodeURIComponent(wellFormed),
    encodeURIComponent(encodeURIComponent(wellFormed)),
    encodeURIComponent(escapeJson(secret)),
    new URLSearchParams({ '': secret }).toString().slice(1),
    new URL(`http://host/?${wellFormed.replaceAll('#', '%23')}`).search.slice(1),
    escapeJson(secret),
    escapeJson(escapeJson(secret)),
    escapeJson(secret).replace(/[^\x20-\x7e]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`),
    secret.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;'),
  ]);
  for (const form of regrouped(secret)) plain.add(form).add(form.replaceAll(' ', '+')).add(encodeURI(form));
  if (/\p{L}/u.test(secret) && /\P{L}/u.test(secret)) plain.add(secret.toLowerCase()).add(secret.toUpperCase());

  const utf8 = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  // An app may encode UTF-8 bytes, or pass Latin-1 text straight to `btoa`.
  const binaries = /[\u0100-\uffff]/.test(secret) ? [utf8] : [utf8, secret];
  const base64 = new Set(
    binaries.flatMap(base64Runs).flatMap((run) => [run, run.replaceAll('+', '-').replaceAll('/', '_')]),
  );
  return [
    ...Array.from(plain, (text) => ({ text, isBase64: false })),
    ...Array.from(base64, (text) => ({ text, isBase64: true })),
  ].filter(({ text }) => text !== '');
}

/** A card number or a code is stored without its gaps, and shown with them. */
function regrouped(secret: string): string[] {
  const digits = secret.replace(/[ -]/g, '');
  if (!/^\d{6,19}$/.test(digits)) return [];
  const sizes = digits.length === 6 ? /.../g : /^3[04678]/.test(digits) ? /^.{4}|.{1,6}/g : /.{1,4}/g;
  return ['', ' ', '-'].map((gap) => digits.match(sizes)!.join(gap));
}

/**
 * Base64 encodes three bytes at a time, so inside a longer text the secret has one of three alignments. Gives, for
 * each, the characters that depend on the secret alone.
 */
function base64Runs(binary: string): string[] {
  return [0, 1, 2].map((before) => {
    const encoded = btoa('\0'.repeat(before) + binary);
    return encoded.slice(Math.ceil((before * 4) / 3), Math.floor(((before + binary.length) * 4) / 3));
  });
}
