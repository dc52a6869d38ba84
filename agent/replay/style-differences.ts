import type { PageRecord } from '../journal/page-record.ts';
import type { Scope } from '../journal/scopes.ts';
import { hostOf, isElement, lineageOf } from '../page/nodes.ts';
import { unseenByObservers } from '../side-effects/observers.ts';
import type { Pair } from './compare-summaries.ts';
import { isMasked, type NodeSummary } from './node-summary.ts';

/** Attributes that styles and shapes depend on. None of them can run or load anything. */
const STYLING =
  /^(class|style|hidden|lang|dir|data-[\w-]+|aria-(expanded|selected|checked|current|pressed|invalid)|d|points|transform|[cr]?[xy][12]?|r|width|height|fill|stroke|opacity)$/;
/** Whatever a file holds, it is not to make the page fetch anything. */
const MAY_LOAD = /(url|src|image|image-set)\(|\\/i;
/** Attributes in which a difference is always visible. */
const TELLING = ['open', 'disabled', 'placeholder', 'src'];
const PAINT = `color background-color opacity visibility fill stroke d font-weight font-style font-size
  text-decoration-line border-top-color border-bottom-color`.split(/\s+/);
/** Descendants that are measured with an element, since its class may style only them. */
const MAX_INSIDE = 30;
const MAX_TRIED = 300;

export function isShown({ node }: NodeSummary): boolean {
  let element = node && (isElement(node) ? node : hostOf(node));
  // Options and `display: contents` elements have no box of their own.
  while (element && (element.matches('option,optgroup') || getComputedStyle(element).display === 'contents')) {
    element = element.assignedSlot ?? element.parentElement ?? hostOf(element.parentNode!);
  }
  return element?.checkVisibility({ visibilityProperty: true }) ?? false;
}

export function setAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) element.toggleAttribute(name, false);
  // A strict Content Security Policy refuses the `style` attribute, but not `cssText`.
  else if (name === 'style') (element as HTMLElement).style.cssText = value;
  else element.setAttribute(name, value);
}

/** The styling attributes that differ, each with its recorded value. */
export function restyling({ recorded, drawn }: Pair): [name: string, value: string | null][] {
  const element = drawn.node as Element;
  return [...new Set([...recorded.attributes.keys(), ...drawn.attributes.keys()])].flatMap((name) => {
    const value = recorded.attributes.get(name) ?? null;
    if (value === element.getAttribute(name) || !STYLING.test(name) || recorded.isUnknown) return [];
    const isUsable = !isMasked(value) && !MAY_LOAD.test(value ?? '') && !isMasked(element.getAttribute(name));
    return isUsable ? [[name, value]] : [];
  });
}

function lookOf(element: Element): string {
  const inside = element.getElementsByTagName('*');
  const measured = [element, ...Array.from({ length: MAX_INSIDE }, (_, i) => inside[i] ?? []).flat()];
  const looks = measured.map((it) => {
    const { x, y, width, height } = it.getBoundingClientRect();
    if ((width <= 1 && height <= 1) || !it.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
      return '';
    const style = getComputedStyle(it);
    const isPainted =
      it.childElementCount === 0 ||
      style.backgroundColor !== 'rgba(0, 0, 0, 0)' ||
      [...it.childNodes].some((child) => child.nodeType === Node.TEXT_NODE);
    const box = isPainted ? [x, y, width, height].map(Math.round) : [];
    return [...box, ...PAINT.map((name) => style.getPropertyValue(name))].join();
  });
  return `${looks.join(';')} ${(element as HTMLElement).innerText}`;
}

/** Runs `work` with no transitions, and with neither the app nor the journal hearing of what it does. */
function unnoticed(page: PageRecord, elements: readonly Element[], work: () => void): void {
  const scopes = new Set(elements.map((it) => it.getRootNode() as Scope));
  page.catchUp();
  page.isMoving = true;
  try {
    for (const scope of scopes) {
      const sheet = new (scope.ownerDocument ?? scope).defaultView!.CSSStyleSheet();
      sheet.replaceSync(
        '*{transition-duration:0s!important;transition-delay:0s!important;overflow-anchor:none!important}',
      );
      scope.adoptedStyleSheets.push(sheet);
    }
    unseenByObservers(work);
  } finally {
    for (const scope of scopes) scope.adoptedStyleSheets.pop();
    page.started?.mutations.discardRecords();
    page.isMoving = false;
  }
}

function differsPlainly({ recorded, drawn }: Pair): boolean {
  if (recorded.isInTopLayer !== drawn.isInTopLayer) return true;
  const differs = (name: string): boolean => {
    const [then, now] = [recorded.attributes.get(name), drawn.attributes.get(name)];
    // A file's picture lacks the original `src`, so that is compared only for a node of this page.
    return then !== now && !isMasked(then) && !isMasked(now) && (name !== 'src' || recorded.node !== undefined);
  };
  return !recorded.isUnknown && TELLING.some(differs) && (drawn.name === 'dialog' || isShown(drawn));
}

/**
 * The pairs that look different. Many attributes differ and show nothing, so the recorded ones are tried on the drawn
 * elements, for no longer than it takes to measure them.
 */
export function lookingDifferent(page: PageRecord, pairs: readonly Pair[]): Pair[] {
  const tried = pairs
    .map((pair) => ({ pair, element: pair.drawn.node as Element, changes: restyling(pair) }))
    .filter(({ changes }) => changes.length > 0)
    .slice(0, MAX_TRIED);
  const elements = tried.map(({ element }) => element);
  let changed: typeof tried = [];
  if (tried.length > 0) {
    unnoticed(page, elements, () => {
      const before = elements.map(lookOf);
      const own = tried.map(({ element, changes }) =>
        changes.map(([name]) => [name, element.getAttribute(name)] as const),
      );
      for (const { element, changes } of tried) for (const change of changes) setAttribute(element, ...change);
      changed = tried.filter(({ element }, i) => lookOf(element) !== before[i]);
      for (const [i, element] of elements.entries()) for (const change of own[i]!) setAttribute(element, ...change);
      // Forces a layout while transitions are still off, or putting the attributes back would start them.
      for (const element of elements) element.getBoundingClientRect();
    });
  }
  // An element's look changes along with any descendant's, so only the innermost are reported.
  const holders = new Set(changed.flatMap(({ element }) => lineageOf(element).slice(1)));
  return [
    ...pairs.filter(differsPlainly),
    ...changed.filter(({ element }) => !holders.has(element)).map((it) => it.pair),
  ];
}
