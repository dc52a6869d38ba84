import { nodeLabel } from '../describe-dom.ts';
import type { Cell } from '../recorder/live.ts';

/**
 * The node for a cell that held one labelled `label`: a portal's container, a menu's anchor. The effect or click that
 * would have set it does not happen on the stage, and without it the dialog or menu would not open.
 */
export function standInNode(label: string, { value, owner }: Cell, original: unknown): Node | undefined {
  const fits = (node: unknown): node is Node => node instanceof Node && node.isConnected && nodeLabel(node) === label;
  const known = [value, original, document].find(fits);
  if (known) return known;
  const [tag = ''] = label.split('#');
  const nearby = owner?.mounted ? owner.adapter.nodesOf(owner) : [];
  for (const scope of [...nearby, document.documentElement]) {
    const found = [scope, ...(scope instanceof Element ? scope.getElementsByTagName(tag) : [])].find(fits);
    if (found) return found;
  }
  return undefined;
}
