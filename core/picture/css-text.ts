import { readdressCss } from './addresses.ts';

const TOKEN =
  /\/\*[^]*?(?:\*\/|$)|\\[^]|"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?|url\([^"')]*\)|[{};]/gi;
const IMPORT = /^@import\s*(?:url\(\s*["']?(.*?)["']?\s*\)|["'](.*?)["'])([^]*?);?$/i;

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
