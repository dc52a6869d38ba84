// Recorded text enters a spec only through these functions, and never inside a comment or a template.

/** Quotes, backslashes, and all that ends a line, cannot be seen or reorders text on screen. */
const UNSAFE = /['\\]|[\p{Cc}\p{Cf}\p{Co}\p{Cs}\p{Zl}\p{Zp}]/gu;
const SHORT_ESCAPES: Record<string, string> = { "'": "\\'", '\\': '\\\\', '\n': '\\n', '\t': '\\t' };

export function quote(text: string): string {
  return `'${text.replace(UNSAFE, (it) => SHORT_ESCAPES[it] ?? `\\u{${it.codePointAt(0)!.toString(16)}}`)}'`;
}

export function propertyName(key: string): string {
  // Written any other way, this name sets the object's prototype.
  if (key === '__proto__') return `[${quote(key)}]`;
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : quote(key);
}

export function objectText(entries: readonly (readonly [string, string])[]): string {
  return entries.length === 0
    ? '{}'
    : `{ ${entries.map(([key, code]) => `${propertyName(key)}: ${code}`).join(', ')} }`;
}
