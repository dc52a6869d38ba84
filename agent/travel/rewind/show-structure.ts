import type { Scope } from '../../journal/scopes.ts';
import { isElement } from '../../page/nodes.ts';
import { standsAside } from '../../page/own-ui.ts';
import { type TemporaryChanges, pathTo } from './temporary-changes.ts';
import type { ProtectedNodes } from './protected-nodes.ts';
import type { HiddenNodes } from './hidden-nodes.ts';
import type { PastTree } from './past-tree.ts';
import type { RemovedElements } from './removed-elements.ts';

const ABSENT = 'data-strata-absent';

/** Moves the real nodes to where a `PastTree` has them. A node of the present never leaves the document. */
export class ShownStructure {
  readonly #tree: PastTree;
  readonly #protectedNodes: ProtectedNodes;
  readonly #hiddenNodes: HiddenNodes;
  readonly #removedElements: RemovedElements;
  readonly #leftOut = new Set<Node>();

  constructor(
    tree: PastTree,
    protectedNodes: ProtectedNodes,
    hiddenNodes: HiddenNodes,
    removedElements: RemovedElements,
  ) {
    this.#tree = tree;
    this.#protectedNodes = protectedNodes;
    this.#hiddenNodes = hiddenNodes;
    this.#removedElements = removedElements;
  }

  show(temporary: TemporaryChanges): void {
    const depthOf = this.#tree.measureDepths();
    const unmoved = this.#arrangeConnected(depthOf, temporary);
    const absent = unmoved.filter((node) => depthOf(node) < 0);
    for (const node of unmoved)
      if (depthOf(node) >= 0) temporary.inexact.set(node, 'was somewhere else, and cannot be moved without harm');
    for (const node of absent) this.#empty(node);
    for (const node of absent) hide(node as Element, temporary);
  }

  /** The `PastTree` must have been moved back to the present. */
  restore(): void {
    this.#leftOut.clear();
    this.#arrangeConnected(this.#tree.measureDepths());
    // Every connected node is back in its place by now, so the rest can be moved in any way.
    this.#hiddenNodes.close();
    const detached = [...this.#tree.unsettled].filter((parent) => !this.#protectedNodes.mustKeepChildren(parent));
    const changed = detached.filter((parent) => !isArranged(parent, this.#tree.childrenOf(parent)));
    for (const parent of changed) (parent as ParentNode).replaceChildren();
    for (const parent of changed) for (const child of this.#tree.childrenOf(parent)) parent.appendChild(child);
    this.#removedElements.restore();
  }

  /** Returns the nodes that are in the way and cannot be moved. */
  #arrangeConnected(depthOf: (node: Node) => number, temporary?: TemporaryChanges): Node[] {
    const { unsettled } = this.#tree;
    const unmoved: Node[] = [];
    // From the top down, so that no node is put inside one that it still holds.
    const parents = [...unsettled].filter((it) => depthOf(it) >= 0).sort((a, b) => depthOf(a) - depthOf(b));
    for (const parent of parents) {
      if (this.#protectedNodes.mustKeepChildren(parent)) continue;
      if (parent.isConnected && this.#arrange(parent, unmoved, temporary)) unsettled.delete(parent);
    }
    return unmoved;
  }

  /** Returns whether the parent has all the right children now. */
  #arrange(parent: Node, unmoved: Node[], temporary: TemporaryChanges | undefined): boolean {
    const wanted = this.#tree.childrenOf(parent);
    const mustNotMove = (node: Node): boolean => this.#protectedNodes.mustNotMove(node);
    const isWanted = (node: Node): boolean => this.#tree.parentOf(node) === parent && !standsAside(node);
    for (const child of Array.from(parent.childNodes)) {
      if (isWanted(child) || standsAside(child)) continue;
      if (mustNotMove(child)) unmoved.push(child);
      else this.#hiddenNodes.hide(child);
    }
    const nextWanted = (from: Node | null): Node | null => {
      while (from && !isWanted(from)) from = from.nextSibling;
      return from;
    };
    let cursor = nextWanted(parent.firstChild);
    for (const child of wanted) {
      if (mustNotMove(child)) {
        const isAhead = cursor && child.parentNode === parent && !comesBefore(child, cursor);
        if (isAhead) cursor = nextWanted(child.nextSibling);
        else if (child.parentNode === parent) unmoved.push(child);
        continue;
      }
      // A single node in the way is the one to move, when its turn comes.
      if (cursor && cursor.nextSibling === child && !mustNotMove(cursor)) cursor = child;
      if (child === cursor) cursor = nextWanted(child.nextSibling);
      else if (this.#admit(child, temporary) && !child.contains(parent))
        this.#hiddenNodes.place(child, parent, cursor ?? firstAside(parent));
    }
    if (wanted.some((child) => this.#leftOut.has(child))) temporary?.inexact.set(parent, LEFT_OUT);
    return isArranged(parent, wanted);
  }

  /** Gets a node that the app has removed ready to come back. Returns whether it may. */
  #admit(node: Node, temporary: TemporaryChanges | undefined): boolean {
    if (node.isConnected || !isElement(node)) return true;
    for (const unsafe of this.#removedElements.prepare(node)) {
      this.#leftOut.add(unsafe);
      if (unsafe === node) continue;
      temporary?.inexact.set(unsafe.parentNode!, LEFT_OUT);
      this.#tree.unsettle(unsafe.parentNode!);
      unsafe.remove();
    }
    return !this.#leftOut.has(node);
  }

  /** Hides the descendants of a node that must not move, except those that must not move either. */
  #empty(node: Node): void {
    if (this.#protectedNodes.mustKeepChildren(node) || !node.firstChild) return;
    this.#tree.unsettle(node);
    for (const child of Array.from(node.childNodes)) {
      if (this.#protectedNodes.mustNotMove(child)) this.#empty(child);
      else this.#hiddenNodes.hide(child);
    }
  }
}

const LEFT_OUT = 'lacks a custom element that was defined only after its removal';

function hide(element: Element, temporary: TemporaryChanges): void {
  if (/^(link|style|base|meta)$/.test(element.localName)) return;
  const scope = element.getRootNode() as Scope;
  if (scope !== element.ownerDocument) temporary.setAttribute(element, ABSENT);
  const selector = scope === element.ownerDocument ? pathTo(element) : `[${ABSENT}]`;
  // An important declaration in a layer wins over all those outside layers.
  temporary.addRule(scope, `@layer{${selector}{display:none!important}}`);
}

function isArranged(parent: Node, wanted: Node[]): boolean {
  const real = [...parent.childNodes].filter((child) => !standsAside(child));
  return real.length === wanted.length && real.every((child, i) => child === wanted[i]);
}

function comesBefore(node: Node, other: Node): boolean {
  return (other.compareDocumentPosition(node) & Node.DOCUMENT_POSITION_PRECEDING) !== 0;
}

/** The first of the overlays at the end of `parent`, which must stay last in `html`. */
function firstAside(parent: Node): Node | null {
  let first: Node | null = null;
  for (let at = parent.lastChild; standsAside(at); at = at!.previousSibling) first = at;
  return first;
}
