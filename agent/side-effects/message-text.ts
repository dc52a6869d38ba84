const MAX_LENGTH = 200;
const PLACEHOLDER = /%[sdifoOc%]/g;

/** An object's contents stay out of the text: they are masked by their names, which a text would lose. */
function wordFor(value: unknown): string {
  if (Object(value) !== value) return String(value);
  try {
    if (value instanceof Error) return `${value.name}: ${value.message}`;
    return typeof value === 'function' ? 'ƒ' : Array.isArray(value) ? '[…]' : '{…}';
  } catch {
    // A revoked proxy.
    return '{…}';
  }
}

/** What the console prints for these arguments, without calling the app's `toString`. */
export function messageText([first, ...rest]: readonly unknown[]): string {
  const fill = (placeholder: string): string => {
    if (placeholder === '%%') return '%';
    if (rest.length === 0) return placeholder;
    const word = wordFor(rest.shift());
    return placeholder === '%c' ? '' : word;
  };
  const start = typeof first === 'string' && rest.length > 0 ? first.replace(PLACEHOLDER, fill) : wordFor(first);
  return [start, ...rest.map(wordFor)].join(' ');
}

/** The first line, cut between words: half a secret would not be recognised as one. */
export function firstWords(text: string): string {
  const line = text
    .trimStart()
    .slice(0, MAX_LENGTH + 1)
    .split('\n', 1)[0]!;
  return line.length > MAX_LENGTH ? `${line.slice(0, line.lastIndexOf(' ') + 1)}…` : line.trimEnd();
}
