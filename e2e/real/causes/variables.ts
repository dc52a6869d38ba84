import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { parse } from '@babel/parser';
import { getBindingIdentifiers, type Node, traverseFast } from '@babel/types';
import type { Page } from '@playwright/test';
import type { Plugin } from 'esbuild';
import { isState } from '../../../core/history/model.ts';
import { nameOf } from '../../../core/history/names.ts';
import { isSnapshot, itemsOf, type Value } from '../../../core/value/snapshot.ts';
import type { Strata } from '../../../integrations/playwright/index.ts';
import { SESSIONS } from '../../../integrations/playwright/strata.ts';

// The running code says what its variables hold: each declaration in a function that calls a hook is followed by a
// report of its variables. None of Strata's naming takes part in that.

const stemOf = (file: string) => basename(file).split(/[.?]/)[0];

/** Adds the reports without moving any line. */
export function reportVariables(text: string, file: string) {
  const { program } = parse(text, {
    sourceType: 'module',
    plugins: file.endsWith('.tsx') ? ['typescript', 'jsx'] : ['jsx'],
  });
  const insertions: [offset: number, code: string][] = [];
  traverseFast(program, (node: Node) => {
    const body = 'params' in node && 'body' in node && node.body?.type === 'BlockStatement' ? node.body : undefined;
    if (!body || !/\buse[A-Z]/.test(text.slice(body.start!, body.end!))) return;
    for (const statement of body.body) {
      if (statement.type !== 'VariableDeclaration') continue;
      const names = Object.keys(getBindingIdentifiers(statement));
      const reports = names.map((name) => `globalThis.held?.("${stemOf(file)}", "${name}", ${name});`);
      insertions.push([statement.end!, `;${reports.join('')}`]);
    }
  });
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((all, [at, code]) => all.slice(0, at) + code + all.slice(at), text);
}

/** For the app's files, and those of its libraries that keep state. */
export const reportingVariables: Plugin = {
  name: 'report-variables',
  setup(build) {
    build.onLoad({ filter: /(apps\/\w+\.tsx|node_modules\/@(mui|tiptap)\/.*\.m?js)$/ }, async ({ path }) => {
      const text = await readFile(path, 'utf8');
      if (!/\buse(State|Reducer|SyncExternalStore|Editor)/.test(text)) return undefined;
      return { contents: reportVariables(text, path), loader: path.endsWith('.tsx') ? 'tsx' : 'js' };
    });
  },
};

/** Runs in the page. Keeps the outline of each value that a variable has held, the latest last. */
export function keepReports() {
  const outline = (value: any, depth: number): string => {
    if (typeof value === 'function' || typeof value === 'symbol') return typeof value;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'undefined';
    if (depth > 0 || value.$$typeof) return 'object';
    if (Array.isArray(value))
      return `[${value
        .slice(0, 8)
        .map((it) => outline(it, 1))
        .join()}]`;
    if (Object.getPrototypeOf(value) !== Object.prototype) return 'object';
    return `{${Object.keys(value)
      .slice(0, 8)
      .map((key) => `${key}:${outline(value[key], 1)}`)
      .join()}}`;
  };
  const reports: Record<string, Set<string>> = {};
  const held = (file: string, name: string, value: unknown) => {
    const [seen, text] = [(reports[`${file} ${name}`] ??= new Set()), outline(value, 0)];
    seen.delete(text);
    seen.add(text);
  };
  Object.assign(globalThis, { reports, held });
}

function outlineOf(value: Value, depth = 0): string {
  if (!isSnapshot(value)) return JSON.stringify(value) ?? 'undefined';
  if (value.type === 'function' || value.type === 'symbol') return value.type;
  if (depth > 0 || value.label || (value.type !== 'array' && value.type !== 'object')) return 'object';
  const items = itemsOf(value)
    .slice(0, 8)
    .map((it) => outlineOf(it, 1));
  return value.type === 'array' ? `[${items.join()}]` : `{${items.map((it, i) => `${value.keys![i]}:${it}`).join()}}`;
}

/** Compares each cell that is shown under a plain name with the variable of that name. */
export async function compareNames(page: Page, strata: Strata) {
  await strata.tree();
  const { client } = SESSIONS.get(strata)!;
  const cells = [...client.history.head.cells.values()].filter((it) => isState(it) && !it.named);
  await client.names.resolver.resolve(cells.map(({ site }) => site));
  const reports: Record<string, string[]> = await page.evaluate(
    'Object.fromEntries(Object.entries(reports).map(([name, seen]) => [name, [...seen]]))',
  );
  const named = cells.flatMap((cell) => {
    const { origin } = cell.site ?? {};
    const isPlain = origin?.variable && /^[\w$]+$/.test(nameOf(cell));
    return isPlain ? { cell, isOwn: !origin.library, key: `${stemOf(origin.path ?? origin.url)} ${nameOf(cell)}` } : [];
  });
  const [own, library, wrong] = [new Set<string>(), new Set<string>(), [] as string[]];
  for (const { cell, isOwn, key } of named) {
    // A library's cell may be named in another of its files, or in a package that does not report.
    if (!isOwn && !reports[key]) continue;
    const isOnly = isOwn && named.filter((it) => it.key === key).length === 1;
    const held = (reports[key] ?? []).slice(isOnly ? -1 : 0);
    (isOwn ? own : library).add(key);
    if (!held.includes(outlineOf(cell.value)))
      wrong.push(`${key} is shown as ${outlineOf(cell.value)}, and held ${held.join(' or ')}`);
  }
  return { own, library, wrong };
}
