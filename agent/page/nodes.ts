// A node of another frame fails every `instanceof`, so nodes are told apart by their type and name.

const nodeType = Object.getOwnPropertyDescriptor(Node.prototype, 'nodeType')!;

/** Safe for any value of the app's: it runs no getter, and is not fooled by a lookalike. */
export function isNode(value: unknown): value is Node {
  if (value instanceof Node) return true;
  if (typeof value !== 'object' || value === null || value instanceof Object) return false;
  try {
    return nodeType.get!.call(value) > 0;
  } catch {
    return false;
  }
}

export function isElement(value: unknown): value is Element {
  return (value as Partial<Node> | null | undefined)?.nodeType === Node.ELEMENT_NODE;
}

export function isDocument(value: unknown): value is Document {
  return (value as Partial<Node> | null | undefined)?.nodeType === Node.DOCUMENT_NODE;
}

export function isTag<Name extends keyof HTMLElementTagNameMap>(
  value: unknown,
  name: Name,
): value is HTMLElementTagNameMap[Name] {
  return (value as Partial<Element> | null | undefined)?.localName === name;
}

export function hostOf(node: Node): Element | null {
  return node.nodeType === Node.DOCUMENT_FRAGMENT_NODE ? ((node as Partial<ShadowRoot>).host ?? null) : null;
}

export function parentOrHost(node: Node): Node | null {
  return node.parentNode ?? hostOf(node);
}

/** The next node outward as the page is drawn: slotted content stands inside its `<slot>`. */
export function drawnParent(node: Node): Node | null {
  return (node as Partial<Element>).assignedSlot ?? containerOf(node);
}

/** The next node outward: the parent, a shadow root's host, or the frame that holds one of this page's documents. */
export function containerOf(node: Node): Node | null {
  if (!isDocument(node)) return parentOrHost(node);
  return node === document ? null : (node.defaultView?.frameElement ?? null);
}

/** The node and all that contains it, from the inside out. */
export function lineageOf(node: Node | null, outward = containerOf): Node[] {
  const lineage: Node[] = [];
  for (let at = node; at; at = outward(at)) lineage.push(at);
  return lineage;
}

/** Turns a box in a node's own frame into one in this page's viewport. */
export function toViewport(rect: DOMRect, node: Node): DOMRect {
  const frame = node.ownerDocument && (containerOf(node.ownerDocument) as Element | null);
  if (!frame) return rect;
  const { x, y } = frame.getBoundingClientRect();
  const moved = new DOMRect(rect.x + x + frame.clientLeft, rect.y + y + frame.clientTop, rect.width, rect.height);
  return toViewport(moved, frame);
}
