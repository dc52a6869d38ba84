import type { Place } from '../../../core/journal/entries.ts';
import { hostOf, isDocument } from '../../page/nodes.ts';
import { standsAside } from '../../page/own-ui.ts';

interface Children {
  readonly parent: Node;
  first: Link | undefined;
  last: Link | undefined;
}

interface Link {
  readonly node: Node;
  list: Children | undefined;
  previous: Link | undefined;
  next: Link | undefined;
}

/**
 * Where the nodes stood at the step shown. Moves are undone here first, in linked lists, so that the page gets only the
 * difference: on the way, a live frame might pass through a detached parent, which would unload it.
 */
export class PastTree {
  /** Parents whose real children may not be the ones listed here. */
  readonly unsettled = new Set<Node>();
  readonly #lists = new Map<Node, Children>();
  readonly #links = new Map<Node, Link>();

  parentOf(node: Node): Node | null {
    const link = this.#links.get(node);
    return link ? (link.list?.parent ?? null) : node.parentNode;
  }

  childrenOf(parent: Node): Node[] {
    const children: Node[] = [];
    for (let link = this.#listOf(parent).first; link; link = link.next) children.push(link.node);
    return children;
  }

  /** Must come before any change to the parent's real children, since the list is first read from those. */
  unsettle(parent: Node): void {
    this.#listOf(parent);
    this.unsettled.add(parent);
  }

  /** Returns a function that gives how far below its document a node is, or -1 if it is in none. */
  measureDepths(): (node: Node) => number {
    const depths = new Map<Node, number>();
    const depthOf = (node: Node): number => {
      let depth = depths.get(node);
      if (depth !== undefined) return depth;
      const outer = this.parentOf(node) ?? hostOf(node);
      const outerDepth = outer ? depthOf(outer) : -1;
      depth = outerDepth >= 0 ? outerDepth + 1 : isDocument(node) && node.defaultView ? 0 : -1;
      depths.set(node, depth);
      return depth;
    };
    return depthOf;
  }

  /** Returns where the node was. */
  put({ node, parent, next }: Place<Node>): Place<Node> {
    const from = this.parentOf(node);
    if (from) this.unsettle(from);
    const link = this.#linkOf(node);
    const was = { node, parent: from, next: link.next?.node ?? null };
    for (let at = parent; at; at = this.parentOf(at) ?? hostOf(at)) if (at === node) return was;
    detach(link);
    if (!parent) return was;
    this.unsettle(parent);
    const list = this.#listOf(parent);
    const follower = next ? this.#links.get(next) : undefined;
    attach(link, list, follower?.list === list ? follower : undefined);
    return was;
  }

  #linkOf(node: Node): Link {
    let link = this.#links.get(node);
    if (!link) this.#links.set(node, (link = { node, list: undefined, previous: undefined, next: undefined }));
    return link;
  }

  #listOf(parent: Node): Children {
    let list = this.#lists.get(parent);
    if (list) return list;
    this.#lists.set(parent, (list = { parent, first: undefined, last: undefined }));
    for (let child = parent.firstChild; child; child = child.nextSibling) {
      if (!standsAside(child) && !this.#links.has(child)) attach(this.#linkOf(child), list, undefined);
    }
    return list;
  }
}

function attach(link: Link, list: Children, next: Link | undefined): void {
  const previous = next ? next.previous : list.last;
  link.list = list;
  link.previous = previous;
  link.next = next;
  if (previous) previous.next = link;
  else list.first = link;
  if (next) next.previous = link;
  else list.last = link;
}

function detach(link: Link): void {
  const { list, previous, next } = link;
  if (!list) return;
  if (previous) previous.next = next;
  else list.first = next;
  if (next) next.previous = previous;
  else list.last = previous;
  link.list = link.previous = link.next = undefined;
}
