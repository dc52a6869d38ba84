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
 * Holds the nodes that the step shown does not have. Each document gets a holder for them, a hidden element in a closed
 * shadow root, so they stay in the document but out of sight and of every query.
 */
export class HiddenNodes {
  readonly #holders = new Map<Document, Element>();
  readonly #onNewHolder: (holder: ShadowRoot) => void;

  constructor(onNewHolder: (holder: ShadowRoot) => void) {
    this.#onNewHolder = onNewHolder;
  }

  hide(node: Node): void {
    move(node, this.#holderIn(node.ownerDocument!), null);
  }

  /** Moves a node to its place in the page. */
  place(node: Node, parent: Node, next: Node | null): void {
    // Chromium keeps the old style and box of a node that is moved straight into a shadow root or its host.
    if (CAN_MOVE && node.isConnected && !this.isHolder(node.parentNode!)) this.hide(node);
    move(node, parent, next);
  }

  isHolder(node: Node): boolean {
    return this.#holders.get(node.ownerDocument!) === node;
  }

  /** Removes the holders. A node that is still hidden by then is not part of the present. */
  close(): void {
    for (const holder of this.#holders.values()) {
      holder.replaceChildren();
      hostOf(holder.parentNode!)!.remove();
    }
    this.#holders.clear();
  }

  #holderIn(owner: Document): Element {
    let holder = this.#holders.get(owner);
    if (holder) return holder;
    const host = owner.createElement('div');
    host.setAttribute(UI_ATTRIBUTE, '');
    host.style.cssText = 'position:fixed!important;visibility:hidden!important';
    const root = host.attachShadow({ mode: 'closed' });
    // A child of the shadow root and not the root itself, because of the Chromium bug in `place`.
    holder = root.appendChild(owner.createElement('div'));
    (holder as HTMLElement).style.display = 'none';
    this.#holders.set(owner, holder);
    owner.documentElement.append(host);
    this.#onNewHolder(root);
    return holder;
  }
}
