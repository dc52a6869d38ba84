import { UI_ATTRIBUTE } from '../page/overlay.ts';

export const CAN_MOVE = 'moveBefore' in Element.prototype;

/** Keeps what `insertBefore` would lose: a frame's document, a video's place, an open dialog. */
export function move(node: Node, parent: Node, next: Node | null): void {
  const { moveBefore } = parent as { moveBefore?: (node: Node, next: Node | null) => void };
  const isWithinDocument = node.isConnected && parent.isConnected && node.ownerDocument === parent.ownerDocument;
  if (moveBefore && isWithinDocument) moveBefore.call(parent, node, next);
  else parent.insertBefore(node, next);
}

/** Where nodes wait that the step shown does not have: in the document, but out of sight and of every query. */
export class Parking {
  readonly #lots = new Map<Document, ShadowRoot>();
  readonly #onNewLot: (lot: ShadowRoot) => void;

  constructor(onNewLot: (lot: ShadowRoot) => void) {
    this.#onNewLot = onNewLot;
  }

  park(node: Node): void {
    move(node, this.#lotIn(node.ownerDocument!), null);
  }

  isLot(node: Node): boolean {
    return this.#lots.get(node.ownerDocument!) === node;
  }

  /** What is still parked by then is not in the present. */
  close(): void {
    for (const lot of this.#lots.values()) {
      lot.replaceChildren();
      lot.host.remove();
    }
    this.#lots.clear();
  }

  #lotIn(owner: Document): ShadowRoot {
    let lot = this.#lots.get(owner);
    if (lot) return lot;
    const host = owner.createElement('div');
    host.setAttribute(UI_ATTRIBUTE, '');
    host.style.setProperty('display', 'none', 'important');
    this.#lots.set(owner, (lot = host.attachShadow({ mode: 'closed' })));
    owner.documentElement.append(host);
    this.#onNewLot(lot);
    return lot;
  }
}
