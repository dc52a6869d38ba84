import { hostOf } from '../../page/nodes.ts';
import { UI_ATTRIBUTE } from '../../page/overlay.ts';

export const CAN_MOVE = 'moveBefore' in Element.prototype;

/** Keeps what `insertBefore` would lose: a frame's document, a video's place, an open dialog. */
function move(node: Node, parent: Node, next: Node | null): void {
  const { moveBefore } = parent as { moveBefore?: (node: Node, next: Node | null) => void };
  const isWithinDocument = node.isConnected && parent.isConnected && node.ownerDocument === parent.ownerDocument;
  if (moveBefore && isWithinDocument) moveBefore.call(parent, node, next);
  else parent.insertBefore(node, next);
}

/**
 * Holds the nodes that the step shown does not have. Each document gets a "lot" for them, a hidden element in a closed
 * shadow root, so they stay in the document but out of sight and of every query.
 */
export class Parking {
  readonly #lots = new Map<Document, Element>();
  readonly #onNewLot: (lot: ShadowRoot) => void;

  constructor(onNewLot: (lot: ShadowRoot) => void) {
    this.#onNewLot = onNewLot;
  }

  park(node: Node): void {
    move(node, this.#lotIn(node.ownerDocument!), null);
  }

  /** Moves a node to its place in the page. */
  place(node: Node, parent: Node, next: Node | null): void {
    // Chromium keeps the old style and box of a node that is moved straight into a shadow root or its host.
    if (CAN_MOVE && node.isConnected && !this.isLot(node.parentNode!)) this.park(node);
    move(node, parent, next);
  }

  isLot(node: Node): boolean {
    return this.#lots.get(node.ownerDocument!) === node;
  }

  /** Removes the lots. A node that is still parked by then is not part of the present. */
  close(): void {
    for (const lot of this.#lots.values()) {
      lot.replaceChildren();
      hostOf(lot.parentNode!)!.remove();
    }
    this.#lots.clear();
  }

  #lotIn(owner: Document): Element {
    let lot = this.#lots.get(owner);
    if (lot) return lot;
    const host = owner.createElement('div');
    host.setAttribute(UI_ATTRIBUTE, '');
    host.style.cssText = 'position:fixed!important;visibility:hidden!important';
    const root = host.attachShadow({ mode: 'closed' });
    // A child of the shadow root and not the root itself, because of the Chromium bug in `place`.
    lot = root.appendChild(owner.createElement('div'));
    (lot as HTMLElement).style.display = 'none';
    this.#lots.set(owner, lot);
    owner.documentElement.append(host);
    this.#onNewLot(root);
    return lot;
  }
}
