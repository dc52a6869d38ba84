import type { PaperNode, PaperPage } from '../../core/picture/paper-page.ts';
import { type NodeSummary, summarize } from './node-summary.ts';

/** The page as a file's picture has it at a step. It holds until the picture is moved again. */
export function summarizePicture(page: PaperPage, step: number): NodeSummary {
  page.moveTo(step);
  const layers = new Set<PaperNode | undefined>();
  return summarize(page.root, (node) => {
    const { shadow, document, standIn } = node.saved;
    const owner = page.at(document);
    for (const { element } of owner?.get('layers') ?? []) layers.add(page.at(element));
    const inner = page.at(shadow) ?? page.at(node.get('content'));
    const attributes = [...node.values].filter(([field]) => field.startsWith('@'));
    return {
      name: node.name,
      text: node.get('text') ?? '',
      attributes: new Map(attributes.map(([field, value]) => [field.slice(1), String(value)])),
      children: inner ? [inner, ...node.children()] : node.children(),
      get: (field) => (field === 'scroll' && owner ? owner : node).get(field),
      isInTopLayer: layers.has(node),
      isUnknown: standIn !== undefined,
    };
  });
}
