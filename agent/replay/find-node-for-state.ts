import { nodeLabel } from '../page/describe-dom.ts';
import { isNode } from '../page/nodes.ts';
import type { Cell } from '../recorder/live.ts';

/**
 * Finds a node for a cell that held one labelled `label`: a portal's container, a menu's anchor. The effect or click
 * that would have set the cell does not happen in a replay, and without the node the dialog or menu would not open. A
 * container that an effect would have made or attached is attached here, and noted in `lent`.
 */
export function standInNode(label: string, cell: Cell, original: unknown, lent: Map<Cell, Element>): Node | undefined {
  const { value, owner } = cell;
  const fits = (node: unknown): node is Node => isNode(node) && node.isConnected && nodeLabel(node) === label;
  const known = [value, lent.get(cell), original, document].find(fits);
  if (known) return known;
  const lend = (container: Element): Element => (lent.set(cell, container), document.body.appendChild(container));
  if (value instanceof HTMLDivElement && !value.parentNode && !value.firstChild) return lend(value);
  const [tag = ''] = label.split('#');
  const nearby = owner?.mounted ? owner.adapter.nodesOf(owner) : [];
  // Any page has a div, and a portal must not be put into one of the app's.
  for (const scope of label === 'div' ? nearby : [...nearby, document.documentElement]) {
    const found = [scope, ...(scope instanceof Element ? scope.getElementsByTagName(tag) : [])].find(fits);
    if (found) return found;
  }
  return label === 'div' ? lend(document.createElement('div')) : undefined;
}
