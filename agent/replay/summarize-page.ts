import { COMMENT, SHADOW_ROOT, TEXT } from '../../core/picture/format.ts';
import type { PageRecord } from '../journal/page-record.ts';
import { isElement } from '../page/nodes.ts';
import { standsAside } from '../page/own-ui.ts';
import { Past } from '../travel/rewind/past-values.ts';
import { type Reading, type NodeSummary, summarize } from './node-summary.ts';

/** The page as its journal has it at a step, or with no step as it is now. The page must not be rewound. */
export function summarizePage(page: PageRecord, step = Infinity): NodeSummary {
  page.readAll(false);
  const past = new Past(page.journal);
  const changedAttributes = new Map<unknown, string[]>();
  for (const { target, field } of past.moveTo(step)) {
    if (field.startsWith('@'))
      changedAttributes.set(target, [...(changedAttributes.get(target) ?? []), field.slice(1)]);
  }
  const layers = page.scopes.documents().flatMap((it) => past.valueOf(it, 'layers') ?? []);
  const childrenOf = (node: Node): Node[] =>
    past.tree.unsettled.has(node) ? past.tree.childrenOf(node) : [...node.childNodes].filter((it) => !standsAside(it));

  const readElement = (element: Element): Reading<Node> => {
    const attributes = new Map<string, string>();
    for (const name of [...element.getAttributeNames(), ...(changedAttributes.get(element) ?? [])]) {
      const value = past.attributeOf(element, name);
      if (value !== null) attributes.set(name, value);
    }
    const inner = page.scopes.shadowOf(element) ?? past.valueOf(element, 'content');
    const scroller = element.localName === 'html' ? element.ownerDocument : element;
    return {
      name: element.localName,
      node: element,
      attributes,
      children: inner ? [inner, ...childrenOf(element)] : childrenOf(element),
      get: (field) => past.valueOf(field === 'scroll' ? scroller : element, field),
      isInTopLayer: layers.some((layer) => layer.element === element),
    };
  };
  return summarize<Node>(document.documentElement, (node) => {
    if (isElement(node)) return readElement(node);
    if (node.nodeType === Node.TEXT_NODE) return { name: TEXT, text: past.valueOf(node, 'text', node.nodeValue) ?? '' };
    const isShadow = node.nodeType === Node.DOCUMENT_FRAGMENT_NODE;
    return isShadow ? { name: SHADOW_ROOT, node, children: childrenOf(node) } : { name: COMMENT };
  });
}
