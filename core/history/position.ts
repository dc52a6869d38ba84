import type { Origin, Site } from './model.ts';

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '');
}

/** False for code that a test or the console gave the page, which has no address. */
export function isInPageScript({ origin, stack = '' }: Site): boolean {
  return origin !== undefined || /\b(https?|file|webpack[\w-]*):\/\//.test(stack);
}

/** `Badge.tsx:12`, or the file alone if the line is not known. */
export function positionOf({ url, path, line }: Origin): string {
  return `${(path ?? withoutQuery(url)).split('/').at(-1) || url}${line > 0 ? `:${line}` : ''}`;
}

/** `src/Badge.tsx:12` */
export function sourceText({ url, path, line }: Origin): string | undefined {
  return line > 0 ? `${path ?? url.replace(/^[\w-]+:\/\/[^/]*\/|\?.*$/g, '')}:${line}` : undefined;
}
