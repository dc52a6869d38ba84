import type { Target } from '../../core/tape/format.ts';
import { MASK } from '../../core/value/mask.ts';
import { rulesOf } from '../journal/rules.ts';
import type { Scope } from '../journal/scopes.ts';
import { nameOf } from '../page/accessible-name.ts';

const REVEALING = /(^|;)\s*(display|visibility|pointer-events): (?!none|hidden)/;
const HOVER = /(?<!\\):hover\b/g;

/** Read from the text: the journal takes whoever asks for `rule.style` to be editing the rule, and pins its sheet. */
function reveals({ cssText = '', selectorText }: Partial<CSSStyleRule>): boolean {
  const body = selectorText === undefined ? cssText : cssText.slice(cssText.indexOf('{', selectorText.length) + 1);
  return REVEALING.test(body.split('{', 1)[0]!);
}

function collect(rules: Iterable<CSSRule>, outer: string | undefined, found: string[]): void {
  for (const rule of rules as Iterable<Partial<CSSStyleRule>>) {
    const own = rule.selectorText;
    const selector = own === undefined ? outer : outer ? own.replaceAll('&', `:is(${outer})`) : own;
    const always = selector?.replace(HOVER, ':is(*)');
    if (always !== selector && reveals(rule)) found.push(always!);
    if (rule.cssRules) collect(rule.cssRules, selector, found);
  }
}

/** Tells whether a `:hover` rule shows an element, which a test must then bring out by hovering first. */
export function hoverRevealed(scopes: readonly Scope[]): (element: Element) => boolean {
  const selectors: string[] = [];
  for (const sheet of new Set(scopes.flatMap((it) => [...it.styleSheets, ...it.adoptedStyleSheets])))
    collect(rulesOf(sheet) ?? [], undefined, selectors);
  // `:is` passes over a selector that it cannot read.
  return (element) => selectors.length > 0 && element.closest(`:is(${selectors.join()})`) !== null;
}

/** A control's name while the pointer is elsewhere, if a part of it, such as a shortcut, shows only on hover. */
export function restingNameOf(
  control: Element,
  { role, name }: Target,
  isRevealed: (element: Element) => boolean,
): string | undefined {
  if (!role || name === MASK || isRevealed(control) || ![...control.querySelectorAll('*')].some(isRevealed))
    return undefined;
  const resting = nameOf(control, role, isRevealed);
  // The control may have been given another text since.
  return resting && resting !== name && name.includes(resting) ? resting : undefined;
}
