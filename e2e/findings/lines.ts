import { readFileSync } from 'node:fs';

/** Matches the `file:line` of the line in one of this folder's apps that ends with `// mark`. */
export function linesOf(app: string) {
  const lines = readFileSync(new URL(`apps/${app}.tsx`, import.meta.url), 'utf8').split('\n');
  return (mark: string) => new RegExp(`${app}\\.tsx:${lines.findIndex((it) => it.endsWith(`// ${mark}`)) + 1}$`);
}
