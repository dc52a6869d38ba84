/** A string matches any name that contains it, in any letter case; `*` stands for any characters. */
export type KeyPattern = string | RegExp;

function matcherOf(pattern: KeyPattern): (name: string) => boolean {
  if (typeof pattern !== 'string') return (name) => name.search(pattern) >= 0;
  const parts = pattern.trim().toLowerCase().split('*');
  return (name) => {
    let at = 0;
    return parts.every((part) => {
      const found = name.toLowerCase().indexOf(part, at);
      at = found + part.length;
      return found >= 0;
    });
  };
}

/** Tells whether any of the user's patterns matches a name. */
export function nameMatcher(patterns: readonly KeyPattern[]): (name: string) => boolean {
  const matchers = patterns.filter((it) => typeof it !== 'string' || it.trim() !== '').map(matcherOf);
  return (name) => name !== '' && matchers.some((matches) => matches(name));
}
