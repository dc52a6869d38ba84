import { printable } from './printable.ts';

const MAX_LISTED = 12;

function letterPairs(name: string): Set<string> {
  const padded = ` ${name.slice(0, 100).toLowerCase()} `;
  return new Set(Array.from({ length: padded.length - 1 }, (_, i) => padded.slice(i, i + 2)));
}

/** The distinct names, those that share most letter pairs with `wanted` first. */
export function nearestFirst(wanted: string, names: Iterable<string>): string[] {
  const wantedPairs = letterPairs(wanted);
  const scored = Array.from(new Set(names), (name) => {
    const pairs = [...letterPairs(name)];
    return { name, score: pairs.filter((pair) => wantedPairs.has(pair)).length / (pairs.length + wantedPairs.size) };
  });
  return scored.sort((a, b) => b.score - a.score).map(({ name }) => name);
}

/** The first few items, and how many more there are. */
export function listSome<T>(
  items: readonly T[],
  show: (item: T, index: number) => string = String,
  separator = ', ',
): string {
  const shown = items.slice(0, MAX_LISTED).map((item, i) => printable(show(item, i)));
  if (items.length > MAX_LISTED) shown.push(`and ${items.length - MAX_LISTED} more`);
  return shown.join(separator) || 'none';
}
