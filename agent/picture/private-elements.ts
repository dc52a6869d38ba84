import { attributeName } from '../../core/picture/addresses.ts';
import { isElementName, NAMESPACES, type Picture, SHADOW_ROOT } from '../../core/picture/format.ts';
import { PRIVATE_ATTRIBUTE } from '../../core/picture/leave-out.ts';
import { type PaperNode, PaperPage } from '../../core/picture/paper-page.ts';

export function checkSelector(selector: string): void {
  try {
    document.createDocumentFragment().querySelector(selector);
  } catch {
    throw new Error(`Cannot leave ${JSON.stringify(selector)} out of the picture: it is not a CSS selector.`);
  }
}

/** The elements that had the attribute, or matched one of the selectors, at any step. */
export function privateElements(picture: Picture, selectors: readonly string[]): Set<number> {
  const field = `@${PRIVATE_ATTRIBUTE}`;
  const marked = [
    ...picture.nodes.flatMap(({ values }, index) => (values?.[field] === undefined ? [] : index)),
    ...picture.changes.flatMap(({ values }) => values.filter((it) => it.field === field).map((it) => it.target.ref)),
  ];
  return new Set([...marked, ...(selectors.length > 0 ? everMatching(picture, selectors.join()) : [])]);
}

/**
 * An element that has left the page no longer matches `.dialog .code`, so each step is built again: elements only,
 * in a document that loads and runs nothing.
 */
function everMatching(picture: Picture, selector: string): Set<number> {
  const paper = new PaperPage(picture);
  const inert = document.implementation.createHTMLDocument();
  const kept = paper.nodes.filter(({ name }) => isElementName(name) || name === SHADOW_ROOT);
  const twins = new Map(kept.map((it) => [it, { node: twinOf(it, inert), version: -1, arrangement: -1 }]));
  const indexes = new Map([...twins].map(([{ index }, { node }]) => [node, index]));
  const tops = kept.filter(({ name }) => name === SHADOW_ROOT || name === 'html');
  const found = new Set<number>();
  for (const step of [Infinity, ...picture.changes.map((it) => it.step - 1).reverse()]) {
    paper.moveTo(step);
    const moved = [...twins].filter(([it, twin]) => it.arrangement !== twin.arrangement);
    for (const [, { node }] of moved) node.replaceChildren();
    for (const [it, twin] of moved) {
      for (const child of it.children()) if (twins.has(child)) twin.node.append(twins.get(child)!.node);
      twin.arrangement = it.arrangement;
    }
    for (const [it, twin] of twins) {
      if (it.version !== twin.version && isElementName(it.name)) copyAttributes(it, twin.node as Element);
      twin.version = it.version;
    }
    for (const top of tops) {
      for (const match of twins.get(top)!.node.querySelectorAll(selector)) found.add(indexes.get(match)!);
    }
  }
  return found;
}

function twinOf({ name, saved }: PaperNode, inert: Document): ParentNode {
  if (name === SHADOW_ROOT) return inert.createDocumentFragment();
  return inert.createElementNS(NAMESPACES[saved.namespace ?? 'html'], /^[a-z][\w.-]*$/i.test(name) ? name : 'span');
}

function copyAttributes({ values }: PaperNode, element: Element): void {
  for (const name of element.getAttributeNames()) element.removeAttribute(name);
  for (const [field, value] of values) {
    const name = field.startsWith('@') ? attributeName(field) : '';
    // A Content Security Policy would report `on*` and `style`; Trusted Types, `srcdoc` and these elements' attributes.
    if (/^(?!on|style$|srcdoc$)[a-z_][\w.:-]*$/i.test(name) && !/^(script|object|embed)$/.test(element.localName))
      element.setAttribute(name, value as string);
  }
}
