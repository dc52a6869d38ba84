import { NONE, type ViewId } from '../../core/history/model.ts';
import type { PaperNode } from '../../core/picture/paper-page.ts';
import { lineageIn } from '../../core/picture/walk.ts';
import type { Tree } from '../../core/history/tree.ts';
import type { Drawing } from './drawing.ts';

/** Finds the boxes of a view, and the view at a point, in a drawing. Places are in the recorded viewport. */
export class Pointing {
  readonly drawing: Drawing;
  readonly #nodes = new Map<ViewId, PaperNode[]>();
  readonly #views = new Map<PaperNode, ViewId[]>();

  constructor(drawing: Drawing) {
    this.drawing = drawing;
    for (const [view, ...indexes] of drawing.paper.picture.views) {
      const nodes = indexes.map((index) => drawing.paper.at(index)!);
      this.#nodes.set(view, nodes);
      for (const node of nodes) if (!this.#views.get(node)?.push(view)) this.#views.set(node, [view]);
    }
  }

  boxesOfView(tree: Tree, view: ViewId): DOMRect[] {
    const nodes = this.#nodes.get(view)?.filter((it) => this.drawing.shown.holders.has(it)) ?? [];
    // A view's nodes are those that it had at saving. If none is on the page at this step, its children's boxes stand
    // in.
    if (nodes.length === 0) return tree.childrenOf(view).flatMap((child) => this.boxesOfView(tree, child));
    return nodes.flatMap((node) => this.boxesOf(node));
  }

  boxesOf(node: PaperNode | undefined): DOMRect[] {
    const real = this.drawing.realOf(node);
    if (!node || !real?.isConnected) return [];
    const range = new Range();
    range.selectNodeContents(real);
    const isElement = real.nodeType === Node.ELEMENT_NODE;
    const box = isElement ? Element.prototype.getBoundingClientRect.call(real) : range.getBoundingClientRect();
    if (!box.width && !box.height) {
      const hasNoBox = isElement && getComputedStyle(real as Element).display === 'contents';
      return hasNoBox ? node.children().flatMap((child) => this.boxesOf(child)) : [];
    }
    const moved = DOMRect.fromRect(box);
    for (const outer of lineageIn(this.drawing.shown, node).slice(1)) {
      const [x, y] = outer.name === 'iframe' ? cornerOf(this.drawing.realOf(outer) as Element) : [0, 0];
      moved.x += x;
      moved.y += y;
    }
    return [moved];
  }

  /** What is drawn at a point, and all that holds it, from the inside out. */
  lineageAt(x: number, y: number): PaperNode[] {
    let found: PaperNode | undefined;
    for (let scope = this.drawing.scopes[0]?.real; scope;) {
      const element = scope.elementFromPoint(x, y);
      const node = element ? this.drawing.paperOf(element) : undefined;
      if (!element || !node || node === found) break;
      found = node;
      const content = (element as Partial<HTMLIFrameElement>).contentDocument;
      const [left, top] = content ? cornerOf(element) : [0, 0];
      [x, y, scope] = [x - left, y - top, content ?? element.shadowRoot ?? undefined];
    }
    return lineageIn(this.drawing.shown, found);
  }

  viewAt(tree: Tree, x: number, y: number): ViewId {
    // A view's id is higher than its parent's, so of the views that hold the node, the highest is the innermost.
    const holding = this.lineageAt(x, y).flatMap((node) => this.#views.get(node) ?? []);
    return holding.reduce((innermost, view) => (view > innermost && tree.views.has(view) ? view : innermost), NONE);
  }
}

function cornerOf(frame: Element): [number, number] {
  const { x, y } = frame.getBoundingClientRect();
  return [x + frame.clientLeft, y + frame.clientTop];
}
