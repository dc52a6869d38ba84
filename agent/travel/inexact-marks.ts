import { requestFrame } from '../page/frames.ts';
import { isElement, toViewport } from '../page/nodes.ts';
import { createOverlay } from '../page/overlay.ts';

const BOX =
  'position:fixed;box-sizing:border-box;overflow:hidden;border:2px dashed #e8a100;font:11px/18px system-ui,sans-serif';
const HATCHING = 'repeating-linear-gradient(135deg,#e8a10026 0 8px,#0000 8px 16px)';
/** A box over more of the window than this is only outlined, so that the page stays readable. */
const MAX_HATCHED_SHARE = 1 / 8;
const LABEL =
  'display:inline-block;vertical-align:top;padding:0 6px;background:#e8a100;color:#202124;white-space:nowrap';

/** Draws a box over each element that is not as it was. The returned function takes them away. */
export function markInexact(nodes: Iterable<Node>): () => void {
  const elements = [...nodes].filter(isElement).filter((element) => element.getClientRects().length > 0);
  if (elements.length === 0) return () => {};
  const overlay = createOverlay();
  const boxes = elements.map(() => {
    const box = overlay.root.appendChild(document.createElement('div'));
    const label = box.appendChild(document.createElement('span'));
    box.style.cssText = BOX;
    label.style.cssText = LABEL;
    label.append('Not as it was');
    return box;
  });
  let frame = 0;
  // Measured on every frame, since the user may scroll.
  const follow = (): void => {
    const rects = elements.map(visiblePartOf);
    for (const [i, { x, y, width, height }] of rects.entries()) {
      const display = width > 0 && height > 0 ? '' : 'none';
      Object.assign(boxes[i]!.style, {
        left: `${x}px`,
        top: `${y}px`,
        width: `${width}px`,
        height: `${height}px`,
        display,
        background: width * height > innerWidth * innerHeight * MAX_HATCHED_SHARE ? '' : HATCHING,
      });
    }
    frame = requestFrame(follow);
  };
  follow();
  return () => {
    cancelAnimationFrame(frame);
    overlay.remove();
  };
}

function visiblePartOf(element: Element): DOMRect {
  let { left, top, right, bottom } = element.getBoundingClientRect();
  for (let at = element.parentElement; at && at !== element.ownerDocument.body; at = at.parentElement) {
    if (at.scrollHeight <= at.clientHeight && at.scrollWidth <= at.clientWidth) continue;
    if (getComputedStyle(at).overflow === 'visible') continue;
    const clip = at.getBoundingClientRect();
    [left, top] = [Math.max(left, clip.left), Math.max(top, clip.top)];
    [right, bottom] = [Math.min(right, clip.right), Math.min(bottom, clip.bottom)];
  }
  return toViewport(new DOMRect(left, top, right - left, bottom - top), element);
}
