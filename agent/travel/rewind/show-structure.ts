import type { Scope } from '../../journal/scopes.ts';
import { isElement } from '../../page/nodes.ts';
import { standsAside } from '../../page/own-ui.ts';
import { type Dressing, pathTo } from './dressing.ts';
import type { Fragile } from './fragile.ts';
import type { Parking } from './parking.ts';
import type { PastTree } from './past-tree.ts';
import type { Revival } from './revival.ts';

const ABSENT = 'data-strata-absent';

/** Moves the real nodes to where a `PastTree` has them. A node of the present never leaves the document. */
export class ShownStructure {
  readonly #tree: PastTree;
  readonly #fragile: Fragile;
  readonly #parking: Parking;
  readonly #revival: Revival;
  readonly #leftOut = new Set<Node>();

  constructor(tree: PastTree, fragile: Fragile, parking: Parking, revival: Revival) {
    this.#tree = tree;
    this.#fragile = fragile;
    this.#parking = parking;
    this.#revival = revival;
  }

  show(dressing: Dressing): void {
    const depthOf = this.#tree.measureDepths();
    const stayers = this.#arrangeConnected(depthOf, dressing);
    const absent = stayers.filter((node) => depthOf(node) < 0);
    for (const node of stayers)
      if (depthOf(node) >= 0) dressing.gaps.set(node, 'was somewhere else, and cannot be moved without harm');
    for (const node of absent) this.#empty(node);
    for (const node of absent) hide(node as Element, dressing);
  }

  /** The `PastTree` must have been moved back to the present. */
  restore(): void {
    this.#leftOut.clear();
    this.#arrangeConnected(this.#tree.measureDepths());
    // Every connected node is back in its place by now, so the rest can be moved in any way.
    this.#parking.close();
    const detached = [...this.#tree.unsettled].filter((parent) => !this.#fragile.isSealed(parent));
    const changed = detached.filter((parent) => !isArranged(parent, this.#tree.childrenOf(parent)));
    for (const parent of changed) (parent as ParentNode).replaceChildren();
    for (const parent of changed) for (const child of this.#tree.childrenOf(parent)) parent.appendChild(child);
    this.#revival.restore();
  }

  /** Returns the nodes that are in the way and cannot be moved. */
  #arrangeConnected(depthOf: (node: Node) => number, dressing?: Dressing): Node[] {
    const { unsettled } = this.#tree;
    const stayers: Node[] = [];
    // From the top down, so that no node is put inside one that it still holds.
    const parents = [...unsettled].filter((it) => depthOf(it) >= 0).sort((a, b) => depthOf(a) - depthOf(b));
    for (const parent of parents) {
      if (this.#fragile.isSealed(parent)) continue;
      if (parent.isConnected && this.#arrange(parent, stayers, dressing)) unsettled.delete(parent);
    }
    return stayers;
  }

  /** Returns whether the parent has all the right children now. */
  #arrange(parent: Node, stayers: Node[], dressing: Dressing | undefined): boolean {
    const wanted = this.#tree.childrenOf(parent);
    const isAnchored = (node: Node): boolean => this.#fragile.isAnchored(node);
    const isWanted = (node: Node): boolean => this.#tree.parentOf(node) === parent && !standsAside(node);
    for (const child of Array.from(parent.childNodes)) {
      if (isWanted(child) || standsAside(child)) continue;
      if (isAnchored(child)) stayers.push(child);
      else this.#parking.park(child);
    }
    const nextWanted = (from: Node | null): Node | null => {
      while (from && !isWanted(from)) from = from.nextSibling;
      return from;
    };
    let cursor = nextWanted(parent.firstChild);
    for (const child of wanted) {
      if (isAnchored(child)) {
        const isAhead = cursor && child.parentNode === parent && !comesBefore(child, cursor);
        if (isAhead) cursor = nextWanted(child.nextSibling);
        else if (child.parentNode === parent) stayers.push(child);
        continue;
      }
      // A single node in the way is the one to move, when its turn comes.
      if (cursor && cursor.nextSibling === child && !isAnchored(cursor)) cursor = child;
      if (child === cursor) cursor = nextWanted(child.nextSibling);
      else if (this.#admit(child, dressing) && !child.contains(parent))
        this.#parking.place(child, parent, cursor ?? firstAside(parent));
    }
    if (wanted.some((child) => this.#leftOut.has(child))) dressing?.gaps.set(parent, LEFT_OUT);
    return isArranged(parent, wanted);
  }

  /** Gets a node that the app has removed ready to come back. Returns whether it may. */
  #admit(node: Node, dressing: Dressing | undefined): boolean {
    if (node.isConnected || !isElement(node)) return true;
    for (const unsafe of this.#revival.prepare(node)) {
      this.#leftOut.add(unsafe);
      if (unsafe === node) continue;
      dressing?.gaps.set(unsafe.parentNode!, LEFT_OUT);
      this.#tree.unsettle(unsafe.parentNode!);
      unsafe.remove();
    }
    return !this.#leftOut.has(node);
  }

  /** Parks the descendants of a node that must not move, except those that must not move either. */
  #empty(node: Node): void {
    if (this.#fragile.isSealed(node) || !node.firstChild) return;
    this.#tree.unsettle(node);
    for (const child of Array.from(node.childNodes)) {
      if (this.#fragile.isAnchored(child)) this.#empty(child);
      else this.#parking.park(child);
    }
  }
}

const LEFT_OUT = 'lacks a custom element that was defined only after its removal';

function hide(element: Element, dressing: Dressing): void {
  if (/^(link|style|base|meta)$/.test(element.localName)) return;
  const scope = element.getRootNode() as Scope;
  if (scope !== element.ownerDocument) dressing.setAttribute(element, ABSENT);
  const selector = scope === element.ownerDocument ? pathTo(element) : `[${ABSENT}]`;
  // An important declaration in a layer wins over all those outside layers.
  dressing.addRule(scope, `@layer{${selector}{display:none!important}}`);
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
