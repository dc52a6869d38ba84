import { PRIVATE_ATTRIBUTE } from '../../core/picture/leave-out.ts';
import type { Scopes } from '../journal/scopes.ts';
import { hostOf, isElement, isTag } from '../page/nodes.ts';
import { isOwnUi } from '../page/own-ui.ts';
import { isToolElement } from '../page/tools.ts';
import { isSecretField, isTextField } from '../side-effects/secret-fields.ts';

const WITHOUT_TEXT = new Set(['script', 'style', 'noscript', 'template', 'head', 'title', 'desc', 'iframe']);
const ITEM_ROLE = /^(row|option|listitem|treeitem)$/;
const MAX_PIECE = 2_000;

/** One line of the visible text, in the form that core/tape/page-text.ts describes. */
export interface TextLine {
  line: string;
  readonly element: Element;
}

function isShown(element: Element): boolean {
  if (element.checkVisibility({ visibilityProperty: true })) return true;
  const { parentElement } = element;
  return !!parentElement && getComputedStyle(element).display === 'contents' && isShown(parentElement);
}

/** Text for screen readers, and what a chart measures its labels in, is shrunk or moved off the page. */
function isTuckedAway(element: Element): boolean {
  const { width, height, right, bottom } = element.getBoundingClientRect();
  return (width <= 1 && height <= 1) || right + scrollX < -1_000 || bottom + scrollY < -1_000;
}

function fieldText(element: Element): string {
  if (isTag(element, 'select')) return Array.from(element.selectedOptions, ({ label }) => label).join(', ');
  if (isTextField(element)) return element.value && !isSecretField(element) ? element.value : '';
  const { type, checked, value } = element as HTMLInputElement;
  return type === 'checkbox' || type === 'radio' ? (checked ? 'x' : '') : type === 'file' ? '' : value;
}

/** Whether it is in a frame or a closed shadow root. */
export function isSealed(element: Element): boolean {
  const root = element.getRootNode();
  const host = hostOf(root);
  return host ? host.shadowRoot !== root || isSealed(host) : root !== document;
}

/** What a person could read on the page, in shadow trees and the page's own frames too. */
export function readPageText(scopes: Scopes): TextLine[] {
  const lines: TextLine[] = [];
  const lists = new Map<Node | null, number>();

  const add = (text: string, element: Element, item: TextLine | undefined, wary: Element | undefined): void => {
    const piece = text.slice(0, MAX_PIECE).replace(/\s+/g, ' ').trim();
    if (!piece || !isShown(element) || (wary && isTuckedAway(wary))) return;
    const last = lines.at(-1);
    const line = item ?? (last?.element === element ? last : { line: '', element });
    if (!line.line.includes('\t')) lines.push(line);
    line.line += `\t${piece}`;
  };

  const visit = (element: Element, outerItem: TextLine | undefined, outerWary: Element | undefined): void => {
    const { localName } = element;
    if (WITHOUT_TEXT.has(localName)) return;
    let [item, wary] = [outerItem, outerWary];
    if (localName === 'li' || localName === 'tr' || ITEM_ROLE.test(element.getAttribute('role') ?? '')) {
      if (!lists.has(element.parentNode)) lists.set(element.parentNode, lists.size + 1);
      item = { line: String(lists.get(element.parentNode)), element };
    }
    if (element.hasAttributes()) {
      if (element.hasAttribute(PRIVATE_ATTRIBUTE) || isOwnUi(element) || (element.id && isToolElement(element))) return;
      if (element.hasAttribute('aria-live') || element.hasAttribute('aria-hidden')) wary = element;
    }
    if (localName === 'input' || localName === 'textarea' || localName === 'select') {
      const text = fieldText(element);
      if (text) add(`[${text}]`, element, item, wary);
      return;
    }
    const shadow = scopes.shadowOf(element);
    if (shadow && isToolElement(element)) return;
    let text = '';
    for (const parent of shadow ? [shadow, element] : [element]) {
      for (let child = parent.firstChild; child; child = child.nextSibling) {
        if (child.nodeType === Node.TEXT_NODE) text += (child as Text).data;
        if (!isElement(child)) continue;
        if (text) add(text, element, item, wary);
        text = '';
        visit(child, item, wary);
      }
    }
    if (text) add(text, element, item, wary);
  };

  for (const { body } of new Set([document, ...scopes.documents()])) if (body) visit(body, undefined, undefined);
  return lines;
}
