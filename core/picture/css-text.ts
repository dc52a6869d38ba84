import { readdressCss } from './addresses.ts';
import { type Picture, SHEET } from './format.ts';

const TOKEN =
  /\/\*[^]*?(?:\*\/|$)|\\[^]|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|url\([^"')]*\)|[{};]/gi;
const IMPORT = /^@import\s*(?:url\(\s*["']?(.*?)["']?\s*\)|["'](.*?)["'])([^]*?);?$/i;
const MAX_IMPORT_DEPTH = 4;

/** Splits a style sheet's text into its top-level rules, each as it was written. */
export function splitRules(css: string): string[] {
  const rules: string[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    const end = index + token.length;
    if (token === '{') depth++;
    else if (token === '}') depth = Math.max(0, depth - 1);
    if (depth > 0) continue;
    if (token === '}' || token === ';') rules.push(css.slice(start, end).trim());
    else if (!token.startsWith('/*') || css.slice(start, index).trim() !== '') continue;
    start = end;
  }
  return [...rules, css.slice(start).trim()].filter(Boolean);
}

/** Changes what stands before each `{`: a selector, or the start of a rule such as `@media`. */
export function rewritePreludes(css: string, rewrite: (prelude: string) => string): string {
  let [result, start, copied] = ['', 0, 0];
  for (const { 0: token, index } of css.matchAll(TOKEN)) {
    if (token === '{') {
      result += css.slice(copied, start) + rewrite(css.slice(start, index));
      copied = index;
    }
    const isLeadingComment = token.startsWith('/*') && css.slice(start, index).trim() === '';
    if (token.length === 1 || isLeadingComment) start = index + token.length;
  }
  return result + css.slice(copied);
}

export interface Import {
  readonly address: string;
  /** Puts the imported text under the rule's layer and conditions. */
  enclose(css: string): string;
}

export function parseImport(rule: string): Import | undefined {
  const match = IMPORT.exec(rule);
  if (!match) return undefined;
  const [, layer, name = '', supports, media] = /^\s*(layer(?:\(([^)]*)\))?)?\s*(?:supports(\(.*\)))?(.*)$/s.exec(
    match[3]!,
  )!;
  const wrappers = [media!.trim() && `@media ${media}`, supports && `@supports ${supports}`, layer && `@layer ${name}`];
  return {
    address: match[1] ?? match[2]!,
    enclose: (css) => wrappers.reduceRight<string>((inner, it) => (it ? `${it}{${inner}}` : inner), css),
  };
}

export function withWholeAddresses(css: string, base: string): string {
  return readdressCss(css, (it) => (it.startsWith('data:') || !URL.canParse(it, base) ? it : new URL(it, base).href));
}

/**
 * Whether a rule's `cssText` has lost values. Browsers serialize a shorthand with `var()` as empty longhands if one of
 * those longhands is set after it.
 */
export function isMisprinted(rule: string): boolean {
  return /[{;] [a-z][a-z-]*: (?: ?!important)?;/.test(rule);
}

/** The rule with its addresses absolute. An import becomes the rules that it imports, or nothing. */
export async function standAlone(
  rule: string,
  base: string,
  textAt: (address: string) => Promise<string | undefined>,
  depth = 0,
): Promise<string> {
  const imported = parseImport(rule);
  if (!imported) return withWholeAddresses(rule, base);
  const address = URL.canParse(imported.address, base) && new URL(imported.address, base).href;
  const text = address && depth < MAX_IMPORT_DEPTH ? await textAt(address) : undefined;
  if (!address || text === undefined) return '';
  const rules = await Promise.all(splitRules(text).map((it) => standAlone(it, address, textAt, depth + 1)));
  return imported.enclose(rules.join('\n'));
}

/**
 * What a picture's sheets lack until it is downloaded, each as an `@import` in place of rule number `at`. Without `at`
 * it is the whole of a linked sheet, whose rules the browser hides or misprints.
 */
export function importsIn(
  { nodes, changes }: Picture,
  addressOf: (sheet: number) => string | null,
  pageBase: string,
): { sheet: number; at?: number; rule: string; base: string }[] {
  const spliced = new Set(changes.flatMap(({ splices }) => splices.map(({ sheet }) => sheet.ref)));
  return nodes.flatMap(({ name, rules, standIn }, sheet) => {
    if (name !== SHEET || standIn) return [];
    const address = addressOf(sheet);
    const base = address ?? pageBase;
    if (address && !spliced.has(sheet) && (!rules || rules.some(isMisprinted)))
      return { sheet, rule: `@import url("${address}");`, base };
    return (rules ?? []).flatMap((rule, at) => (parseImport(rule) ? { sheet, at, rule, base } : []));
  });
}
