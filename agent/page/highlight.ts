import { requestFrame } from './frames.ts';
import { isElement, toViewport } from './nodes.ts';
import { createOverlay, type Overlay } from './overlay.ts';

const MAX_BOXES = 200;
const LABEL_HEIGHT = 22;
const BOX_STYLE = 'position:fixed;box-sizing:border-box;background:#4c8df640;border:1px solid #4c8df6';
const LABEL_STYLE =
  'position:fixed;max-width:90vw;padding:0 6px;border-radius:3px;overflow:hidden;text-overflow:ellipsis;' +
  'white-space:pre;background:#202124;color:#fff;font:11px/20px system-ui,sans-serif;box-shadow:0 0 0 1px #fff4';

let overlay: Overlay | undefined;
let frame = 0;

/** Draws a box over each node, under one label. An empty list removes them. */
export function highlight(nodes: Node[], label: string): void {
  cancelAnimationFrame(frame);
  // A new overlay each time: it has to enter the top layer after any dialog that the app has opened since.
  overlay?.remove();
  overlay = undefined;
  if (nodes.length === 0) return;
  const { root } = (overlay = createOverlay());
  let drawn = '';
  // Measured on every frame, which follows scrolling, resizing and animation alike.
  const follow = (): void => {
    const rects = nodes.flatMap(rectsOf);
    const layout = JSON.stringify(rects);
    if (layout !== drawn) draw(root, rects, label);
    drawn = layout;
    frame = requestFrame(follow);
  };
  follow();
}

export function rectsOf(node: Node): DOMRect[] {
  if (!node.isConnected) return [];
  let rect: DOMRect;
  if (isElement(node)) {
    rect = node.getBoundingClientRect();
    // With `display: contents` an element has no box, but its children do.
    if (!rect.width && !rect.height && getComputedStyle(node).display === 'contents') {
      return [...node.childNodes].flatMap(rectsOf);
    }
  } else {
    const range = new Range();
    range.selectNodeContents(node);
    rect = range.getBoundingClientRect();
  }
  return rect.width || rect.height ? [toViewport(rect, node)] : [];
}

function draw(root: ShadowRoot, rects: DOMRect[], label: string): void {
  if (rects.length === 0) return root.replaceChildren();
  const all = rects.reduce(union);
  const boxes = (rects.length > MAX_BOXES ? [all] : rects).map(({ x, y, width, height }) =>
    styled(`${BOX_STYLE};left:${x}px;top:${y}px;width:${width}px;height:${height}px`),
  );
  const top = all.top >= LABEL_HEIGHT ? all.top - LABEL_HEIGHT : all.bottom + 2;
  const tag = styled(`${LABEL_STYLE};top:${clamp(top, innerHeight - LABEL_HEIGHT)}px`);
  tag.textContent = `${label}  ${Math.round(all.width)} × ${Math.round(all.height)}`;
  root.replaceChildren(...boxes, tag);
  tag.style.left = `${clamp(all.left, innerWidth - tag.offsetWidth)}px`;
}

export function union(a: DOMRect, b: DOMRect): DOMRect {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  return new DOMRect(x, y, Math.max(a.right, b.right) - x, Math.max(a.bottom, b.bottom) - y);
}

function clamp(position: number, max: number): number {
  return Math.max(0, Math.min(position, max));
}

function styled(style: string): HTMLElement {
  const element = document.createElement('div');
  element.style.cssText = style;
  return element;
}
