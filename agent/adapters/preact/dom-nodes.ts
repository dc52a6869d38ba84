import type { LiveView } from '../contract.ts';
import { type Instance, instances } from './instance.ts';
import { CHILDREN, COMPONENT, DOM, type VNode, VNODE } from './internals.ts';

function outputOf(instance: Instance): VNode {
  return instance.content?.[VNODE] ?? instance.vnode;
}

function collectNodes(vnode: VNode, nodes: Node[]): Node[] {
  for (const child of vnode[CHILDREN] ?? []) {
    if (typeof child?.type === 'function') {
      const instance = child[COMPONENT] && instances.get(child[COMPONENT]);
      collectNodes(instance?.content?.[VNODE] ?? child, nodes);
    } else if (child?.[DOM]) nodes.push(child[DOM]);
  }
  return nodes;
}

export function nodesOf(instance: Instance | undefined): Node[] {
  if (!instance) return [];
  const output = outputOf(instance);
  // A fast path: this runs for every view that unmounts, and most render one element.
  const only = output[CHILDREN]?.length === 1 ? output[CHILDREN][0] : undefined;
  return only?.[DOM] && typeof only.type !== 'function' ? [only[DOM]] : collectNodes(output, []);
}

/** Nodes do not point at their vnodes. The search enters only elements that hold the node. */
export function viewAt(node: Node, entrances: Iterable<Instance>): LiveView | undefined {
  const distances = new Map<unknown, number>();
  for (let at: Node | null = node; at; at = at.parentNode ?? (at as ShadowRoot).host) distances.set(at, distances.size);
  let nearest = Infinity;
  let found: LiveView | undefined;
  const search = (vnode: VNode, view: LiveView | undefined): void => {
    for (const child of vnode[CHILDREN] ?? []) {
      if (nearest === 0) return;
      if (typeof child?.type === 'function') {
        const inner = child[COMPONENT] ? instances.get(child[COMPONENT])?.view : undefined;
        if (inner?.kind !== 'portal') search(child, !inner || inner.kind === 'provider' ? view : inner);
        continue;
      }
      const distance = distances.get(child?.[DOM]);
      if (distance === undefined) continue;
      if (distance < nearest) [nearest, found] = [distance, view];
      search(child!, view);
    }
  };
  for (const entrance of entrances) search(outputOf(entrance), entrance.parent?.view ?? entrance.view);
  return found;
}
