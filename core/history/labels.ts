import type { CellRecord, KeyId, KeyRecord, Origin } from './model.ts';
import { nameOf } from './names.ts';
import { providingView } from '../outline/outline.ts';
import type { Tree } from './tree.ts';
import { groupBy } from '../value/group.ts';

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** `Badge.tsx:12`, or the file alone if the line is not known. */
export function positionOf({ url, path, line }: Origin): string {
  return `${(path ?? withoutQuery(url)).split('/').at(-1) || url}${line > 0 ? `:${line}` : ''}`;
}

/** `src/Badge.tsx:12` */
export function sourceText({ url, path, line }: Origin): string | undefined {
  return line > 0 ? `${path ?? url.replace(/^[\w-]+:\/\/[^/]*\/|\?.*$/g, '')}:${line}` : undefined;
}

/**
 * Unique labels by id. Items that share a name get each of `hints` that differs among them, and a number if they are
 * still alike.
 */
function distinguish<T extends KeyRecord | CellRecord>(
  items: readonly T[],
  hints: ((item: T) => string | undefined)[],
): Map<number, string> {
  const labels = new Map<number, string>();
  const label = (name: string, alike: readonly T[], given: readonly string[]): void => {
    const hintOf =
      alike.length > 1 ? hints.find((hint) => new Set(alike.map((it) => hint(it) ?? '')).size > 1) : undefined;
    if (hintOf) {
      for (const [hint, group] of groupBy(alike, (it) => hintOf(it) ?? '')) label(name, group, [...given, hint]);
      return;
    }
    const text = given.some(Boolean) ? `${name} (${given.filter(Boolean).join(', ')})` : name;
    alike.forEach(({ id }, i) => labels.set(id, alike.length > 1 ? `${text} #${i + 1}` : text));
  };
  for (const [name, namesakes] of groupBy(items, nameOf)) label(name, namesakes, []);
  return labels;
}

function providerNames(tree: Tree): Map<KeyId, string> {
  const names = new Map<KeyId, string>();
  for (const view of tree.views.values()) {
    for (const { key } of view.provides) if (!names.has(key)) names.set(key, nameOf(providingView(tree, view)));
  }
  return names;
}

/** A label for each key, no two alike. */
export function keyLabels(tree: Tree): Map<KeyId, string> {
  let providers: Map<KeyId, string> | undefined;
  const keys = [...tree.keys.values()].sort((a, b) => a.id - b.id);
  return distinguish(keys, [
    // The browser's own value keeps the plain name.
    ({ kind }) => (kind === 'system' ? undefined : kind),
    ({ site }) => site?.origin && positionOf(site.origin),
    ({ id }) => (providers ??= providerNames(tree)).get(id),
  ]);
}

/** A label for each of one view's cells, no two alike. */
export function cellLabels(cells: readonly CellRecord[]): Map<number, string> {
  return distinguish(cells, [({ site }) => site?.origin?.hook]);
}
