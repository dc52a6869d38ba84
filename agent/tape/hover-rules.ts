import type { Scope } from '../journal/scopes.ts';

const REVEALING = ['display', 'visibility', 'pointer-events'];
const HOVER = /(?<!\\):hover\b/g;

function collect(rules: Iterable<CSSRule>, outer: string | undefined, found: string[]): void {
  for (const rule of rules as Iterable<Partial<CSSStyleRule>>) {
    const own = rule.selectorText;
    const selector = own === undefined ? outer : outer ? own.replaceAll('&', `:is(${outer})`) : own;
    const reveals = REVEALING.some((name) => !/^(none|hidden|)$/.test(rule.style?.getPropertyValue(name) ?? ''));
    const always = reveals ? selector?.replace(HOVER, ':is(*)') : selector;
    if (always !== selector) found.push(always!);
    if (rule.cssRules) collect(rule.cssRules, selector, found);
  }
}

function rulesOf(sheet: CSSStyleSheet): Iterable<CSSRule> {
  try {
    return sheet.cssRules;
  } catch {
    // A sheet of another origin hides them.
    return [];
  }
}

/** Tells whether a `:hover` rule shows an element, which a test must then bring out by hovering first. */
export function hoverRevealed(scopes: readonly Scope[]): (element: Element) => boolean {
  const selectors: string[] = [];
  for (const sheet of new Set(scopes.flatMap((it) => [...it.styleSheets, ...it.adoptedStyleSheets])))
    collect(rulesOf(sheet), undefined, selectors);
  // `:is` passes over a selector that it cannot read.
  return (element) => selectors.length > 0 && element.closest(`:is(${selectors.join()})`) !== null;
}
