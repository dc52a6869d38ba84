import { computeAccessibleName } from 'dom-accessibility-api';
import { isElement, isTag } from './nodes.ts';
import { roleOf } from './roles.ts';

const MAX_NAME_LENGTH = 200;
const MAX_NAME_NODES = 200;

const NAMED_BY_CONTENT =
  /^(button|link|heading|option|tab|checkbox|radio|switch|menuitem\w*|treeitem|row|\w*cell|\w+header|tooltip|)$/;
/** Common roles whose content is no part of the name of the element around them, such as an icon's character. */
const KEEPS_CONTENT = /^(img|image|group|radiogroup|toolbar|menu|tablist|tree|dialog|alert|status|figure)$/;
const HAS_VALUE = /^(combobox|listbox|textbox|slider|spinbutton|scrollbar|progressbar|meter)$/;
/** What `styleWithin` makes of a labelled button: its label, then its content, between private-use characters. */
const MARKED_BUTTON = /\uE000([^\uE001]*)\uE001[^\uE002]*\uE002/g;
const NAMED_OTHERWISE = 'img,svg,[aria-label],[aria-labelledby],[title]';
const WITHOUT_TEXT = new Set(['script', 'style', 'select', 'textarea', 'input']);
const BLOCK = /^(div|p|li|br|h\d|t[dhr]|section|header|footer)$/;

function labelledBy(element: Element): Element[] {
  const root = element.getRootNode() as Partial<Document>;
  const ids = element.getAttribute('aria-labelledby')?.split(' ') ?? [];
  return ids.flatMap((id) => root.getElementById?.(id) ?? []);
}

export function labelOf(element: Element): string {
  return textOf(labelledBy(element)) || element.getAttribute('aria-label')?.trim() || textOf(labelsOf(element));
}

/** Playwright's `getByLabel` reads each label alone, and reads its hidden text too, such as a required field's star. */
export function isFoundByLabel(element: Element, label: string): boolean {
  const pointedTo = labelledBy(element);
  if (pointedTo.length === 0 && element.getAttribute('aria-label')?.trim()) return true;
  const labels = pointedTo.length > 0 ? pointedTo : labelsOf(element);
  return labels.some((it) => it.textContent.replace(/\s+/g, ' ').trim() === label);
}

const NOT_DISPLAYED = { getPropertyValue: (name) => (name === 'display' ? 'none' : '') } as CSSStyleDeclaration;

/** Styles that lead dom-accessibility-api to Playwright's name for `named`, where the two would differ. */
function styleWithin(named: Element, element: Element, pseudo?: string | null): CSSStyleDeclaration {
  // Inside another element it reads a button's content, where Playwright reads its `aria-label`.
  const label = pseudo && element !== named && element.getAttribute('aria-label')?.replace(/\s+/g, ' ').trim();
  if (label && roleOf(element) === 'button') {
    const content = pseudo === '::before' ? `"\uE000${label}\uE001"` : '"\uE002"';
    return { getPropertyValue: () => content } as unknown as CSSStyleDeclaration;
  }
  // Playwright puts spaces at a `<br>`, as around a block.
  const style = getComputedStyle(isTag(element, 'br') ? element.ownerDocument.documentElement : element, pseudo);
  const isSilent =
    KEEPS_CONTENT.test(element.getAttribute('role') ?? '') &&
    element !== named &&
    named.contains(element) &&
    !element.matches(NAMED_OTHERWISE);
  const getPropertyValue = (name: string): string => (name === 'visibility' ? 'hidden' : style.getPropertyValue(name));
  return isSilent ? ({ getPropertyValue } as CSSStyleDeclaration) : style;
}

/**
 * The name that Playwright finds the element by. What has no role, or holds a great deal, goes by its rough name.
 * The parts for which `isLeftOut` holds count as not displayed.
 */
export function nameOf(element: Element, role: string, isLeftOut?: (part: Element) => boolean): string {
  const isLarge = NAMED_BY_CONTENT.test(role) && element.getElementsByTagName('*')[MAX_NAME_NODES] !== undefined;
  // dom-accessibility-api does not look into an element's shadow tree.
  if (!role || isLarge || element.shadowRoot) return roughNameOf(element, role);
  // It also reads the value of a control that is part of its own label, as MUI's Select is. Playwright reads its text.
  if (HAS_VALUE.test(role) && !element.hasAttribute('aria-label') && labelledBy(element).includes(element))
    return roughNameOf(element, role);
  const name = computeAccessibleName(element, {
    computedStyleSupportsPseudoElements: true,
    getComputedStyle: (it, pseudo) => (!pseudo && isLeftOut?.(it) ? NOT_DISPLAYED : styleWithin(element, it, pseudo)),
  }).replace(MARKED_BUTTON, '$1');
  // dom-accessibility-api leaves out `placeholder`, the last resort of the HTML rules.
  return (name || (element.getAttribute('placeholder') ?? '')).replace(/\s+/g, ' ').trim().slice(0, MAX_NAME_LENGTH);
}

/** The common cases of ARIA's rules, in a fixed amount of work. The full rules ask for the style of every descendant. */
export function roughNameOf(element: Element, role: string): string {
  const isField = element.matches('input,textarea,select,[contenteditable],html,body');
  const attribute = (name: string): string | undefined => element.getAttribute(name)?.trim();
  return (
    labelOf(element) ||
    attribute('alt') ||
    (isField ? role === 'button' && attribute('value') : NAMED_BY_CONTENT.test(role) && textOf([element])) ||
    attribute('title') ||
    attribute('placeholder') ||
    ''
  );
}

/** `labels` searches the whole document, which only an element with an id needs. */
function labelsOf(element: Element): Element[] {
  if (!element.matches('input,select,textarea,button')) return [];
  const around = element.closest('label');
  return element.id ? [...((element as HTMLInputElement).labels ?? [])] : around?.control === element ? [around] : [];
}

function isUnread(element: Element, name: string): boolean {
  return WITHOUT_TEXT.has(name) || element.hasAttribute('hidden') || element.getAttribute('aria-hidden') === 'true';
}

/** Reads the children as drawn: a web component shows its shadow tree, and a `<slot>` its assigned nodes. */
export function textOf(roots: Element[], maxLength = MAX_NAME_LENGTH): string {
  if (roots.length === 0) return '';
  let text = '';
  let nodesLeft = MAX_NAME_NODES;
  const hasRoom = (): boolean => nodesLeft-- > 0 && text.length < 4 * maxLength;
  const visit = (node: Node, isRoot = false): void => {
    if (node.nodeType === Node.TEXT_NODE) return void (text += (node as Text).data.slice(0, 2 * MAX_NAME_LENGTH));
    if (!isElement(node)) return;
    const name = node.localName;
    if (!isRoot && isUnread(node, name)) return;
    const given = node.getAttribute('aria-label') ?? node.getAttribute('alt');
    const gap = isRoot || given || BLOCK.test(name) ? ' ' : '';
    text += gap + (given ?? '');
    const slotted = name === 'slot' && !given ? (node as HTMLSlotElement).assignedNodes() : undefined;
    if (slotted?.length) for (let i = 0; i < slotted.length && hasRoom(); i++) visit(slotted[i]!);
    else if (!given)
      for (let child = (node.shadowRoot ?? node).firstChild; child && hasRoom(); child = child.nextSibling)
        visit(child);
    text += gap;
  };
  for (const root of roots) visit(root, true);
  return text.replace(/\s+/g, ' ').trim().slice(0, maxLength);
}
