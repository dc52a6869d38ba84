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

/** A part of a text that will be another in the next run. `pattern` is our own, never the page's. */
export interface Hole {
  readonly pattern: string;
}

export type TextParts = readonly (string | Hole)[];

/** Playwright does not collapse the page's white space for a regular expression, so `isSpaced` allows for any. */
export function patternOf(parts: TextParts, isSpaced = false): string {
  const escape = (text: string): string =>
    text
      .replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')
      .replace(/[^ -~]/g, (it) => `\\u${it.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .replaceAll(' ', isSpaced ? '\\s+' : ' ');
  return parts.map((it) => (typeof it === 'string' ? escape(it) : it.pattern)).join('');
}

export function isFixed(parts: TextParts): parts is readonly string[] {
  return parts.every((it) => typeof it === 'string');
}

/** For a label: `/orders/…`. */
export function partsText(parts: TextParts): string {
  return parts.map((it) => (typeof it === 'string' ? it : '…')).join('');
}

/** An expected value that takes this text, whatever is in its holes. */
export function textMatcher(parts: TextParts): string {
  if (isFixed(parts)) return quote(parts.join(''));
  return parts.length === 1 ? 'expect.any(String)' : `expect.stringMatching(/^${patternOf(parts)}$/)`;
}
