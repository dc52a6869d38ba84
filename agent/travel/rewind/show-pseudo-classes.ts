import { rulesOf } from '../../journal/rules.ts';
import type { Scope } from '../../journal/scopes.ts';
import { drawnParent, hostOf, isDocument, isElement, lineageOf } from '../../page/nodes.ts';
import { type TemporaryChanges, pathTo } from './temporary-changes.ts';
import type { Past } from './past-values.ts';

/** Escapes and strings come first, so that what they hold is passed over. */
const STATE = /\\.|"(?:\\.|[^"\\])*"|:(hover|active|focus-visible|focus-within|focus|modal)(?![\w-])/g;
const MAY_HAVE_STATE = /:(hover|active|focus|modal)/;
/** The tag, classes and id just before a pseudo-class. */
const LEADING_NAMES = /(?:[\w.#-]|\\[^\da-f])+$/i;
const PART = /::part\(([\w-]+)\)$/;
/** Matches every element, with the specificity of the pseudo-class that it replaces. */
const ALWAYS = ':nth-child(n)';
const NEVER = ':nth-child(0)';

export type States = Record<string, Element[] | undefined>;

function around(element: Element | null | undefined): Element[] {
  const lineage = lineageOf(element?.isConnected ? element : null, drawnParent).filter(isElement);
  // A label passes `:hover` and `:active` on to its control.
  return [...lineage, ...lineage.flatMap((it) => (it.localName === 'label' && (it as HTMLLabelElement).control) || [])];
}

/** For each pseudo-class that the page cannot be given, the elements that matched it at the step. */
export function statesAt(past: Past, imitatedModals: Element[]): States {
  const focus = past.valueOf(document, 'focus');
  const element = focus?.element.isConnected ? focus.element : null;
  const hosts = lineageOf(element, (node) => hostOf(node.getRootNode())).filter(isElement);
  return {
    hover: around(past.valueOf(document, 'hovered')),
    active: around(past.valueOf(document, 'pressed')),
    focus: hosts,
    'focus-visible': element && focus?.isVisible ? [element] : [],
    'focus-within': lineageOf(element, drawnParent).filter(isElement),
    modal: imitatedModals.length > 0 ? imitatedModals : undefined,
  };
}

export function eachStyleRule(scope: Scope, visit: (rule: CSSStyleRule, sheet: CSSStyleSheet) => void): void {
  const walk = (rules: Iterable<CSSRule>, sheet: CSSStyleSheet): void => {
    for (const rule of rules) {
      const { cssRules, styleSheet } = rule as Partial<CSSGroupingRule & CSSImportRule>;
      if ('selectorText' in rule) visit(rule as CSSStyleRule, sheet);
      if (cssRules?.length) walk(cssRules, sheet);
      else if (styleSheet) walk(rulesOf(styleSheet) ?? [], sheet);
    }
  };
  for (const sheet of [...scope.styleSheets, ...scope.adoptedStyleSheets]) {
    if (!sheet.disabled) walk(rulesOf(sheet) ?? [], sheet);
  }
}

/**
 * Makes `:hover`, `:focus` and similar pseudo-classes match what they did at a step, by rewriting selectors. A
 * document's own sheets name the elements by their position, which leaves the markup as it was. A shadow root's sheet
 * may be shared by many roots, so there the elements get an attribute.
 */
export function forceStates(states: States, scopes: readonly Scope[], temporary: TemporaryChanges): void {
  const paths = new Map<Element, string>();
  const pathsOf = (elements: Element[]): string =>
    elements.map((it) => paths.get(it) ?? paths.set(it, pathTo(it)).get(it)).join();

  const byAttribute = (state: string, before: string): string => {
    const name = `data-strata-${state}`;
    const reachesOut = /:host|::slotted/.test(before);
    for (const element of candidates(states[state]!, before)) {
      const isInShadow = !isDocument(element.getRootNode());
      if (isInShadow || (reachesOut && (element.assignedSlot || scopes.some((it) => hostOf(it) === element)))) {
        temporary.setAttribute(element, name);
      }
    }
    return `[${name}]`;
  };
  const byPlace = (elements: Element[], owner: Document): string => {
    const here = elements.filter((it) => it.getRootNode() === owner);
    return here.length > 0 ? `${ALWAYS}:where(${pathsOf(here)})` : NEVER;
  };
  const rewrite = (selector: string, scope: Scope): string => {
    let result = '';
    let end = 0;
    for (const { 0: match, 1: state, index } of selector.matchAll(STATE)) {
      const elements = state === undefined ? undefined : states[state];
      if (!elements) continue;
      result += selector.slice(end, index);
      end = index + match.length;
      const part = PART.exec(result);
      if (part) {
        // Only a real pseudo-class may follow `::part`, so the condition goes on its host.
        const hosts = elements.flatMap((it) => (it.part.contains(part[1]!) && hostOf(it.getRootNode())) || []);
        result = result.slice(0, part.index) + (isDocument(scope) ? byPlace(hosts, scope) : NEVER) + part[0];
      } else if (isDocument(scope)) result += byPlace(candidates(elements, selector.slice(0, index)), scope);
      else result += byAttribute(state!, selector.slice(0, index));
    }
    return result + selector.slice(end);
  };

  const done = new Set<CSSStyleSheet>();
  // Shadow roots first, for a sheet that a document has adopted as well.
  for (const scope of scopes.toSorted((a, b) => Number(isDocument(a)) - Number(isDocument(b)))) {
    const sheets = [...scope.styleSheets, ...scope.adoptedStyleSheets];
    if (!scope.isConnected || sheets.every((sheet) => done.has(sheet))) continue;
    eachStyleRule(scope, (rule, sheet) => {
      const { selectorText } = rule;
      if (done.has(sheet) || !MAY_HAVE_STATE.test(selectorText)) return;
      temporary.set(rule, 'selectorText', rewrite(selectorText, scope));
    });
    for (const sheet of sheets) done.add(sheet);
  }
}

/** Leaves out the elements that the selector so far (`before`) cannot match, which for most rules is all of them. */
function candidates(elements: Element[], before: string): Element[] {
  const names = LEADING_NAMES.exec(before);
  // After a colon the match is the name of another pseudo-class, and after a backslash the end of an escape.
  if (!names || /[:\\]$|\\[\da-f]+ $/i.test(before.slice(0, names.index))) return elements;
  try {
    return elements.filter((element) => element.matches(names[0]));
  } catch {
    return elements;
  }
}
