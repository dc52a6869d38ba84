import type { PointerPosition } from '../../core/rerun/player.ts';
import type { Target } from '../../core/tape/format.ts';
import { nodeLabel } from '../page/describe-dom.ts';
import { nextFrames } from '../page/frames.ts';
import { drawnParent, isTag, lineageOf, toViewport } from '../page/nodes.ts';
import { CONTROL } from '../page/input-target.ts';
import { boxOf, pointedAt } from '../tape/targets.ts';

/** Tried when the recorded point is covered, as shares of the width and height. */
const OTHER_POINTS = [0.5, 0.1, 0.9].flatMap((x) => [0.5, 0.15, 0.85].map((y) => [x, y] as const));

interface Point {
  x: number;
  y: number;
}

type Span = readonly [start: number, size: number];

/** The innermost element there, in open shadow trees and the page's own frames too. */
export function elementAt({ x, y }: Point): Element | undefined {
  let found = document.elementFromPoint(x, y);
  while (found) {
    const content = isTag(found, 'iframe') ? found.contentDocument : undefined;
    const origin = content?.documentElement
      ? toViewport(new DOMRect(), content.documentElement)
      : toViewport(new DOMRect(), found);
    const inner = (content ?? found.shadowRoot)?.elementFromPoint(x - origin.x, y - origin.y);
    if (!inner || inner === found) return found;
    found = inner;
  }
  return undefined;
}

/** Whether the point stays on an element that has only grown or shrunk, around one of its edges or its middle. */
function staysOn(point: number, [start, size]: Span, [wasStart, wasSize]: Span): boolean {
  const isAnchored = [0, 0.5, 1].some((share) => Math.abs(start + share * size - wasStart - share * wasSize) < 1);
  return isAnchored && point >= start && point <= start + size;
}

/** The same distance from the corner while the size is the same, and otherwise the same share of it. */
export function pointIn(element: Element, { box: [x, y, width, height] }: Target, offset: Point): Point {
  const box = boxOf(element);
  const isPage = element === document.body || element === document.documentElement;
  const along = (distance: number, was: Span, is: Span): number => {
    if (isPage || was[1] === 0 || Math.abs(was[1] - is[1]) < 1) return is[0] + distance;
    // The recorded box is that under the pointer, and `:hover` may give another size.
    if (!element.matches(':hover') && staysOn(was[0] + distance, is, was)) return was[0] + distance;
    return is[0] + (distance / was[1]) * is[1];
  };
  return { x: along(offset.x, [x, width], [box.x, box.width]), y: along(offset.y, [y, height], [box.y, box.height]) };
}

function reaches(point: Point, element: Element): boolean {
  const hit = elementAt(point);
  if (!hit) return false;
  // Text that a web component shows in a slot counts as its host, and not as the button around the slot.
  if (hit.shadowRoot && lineageOf(element).includes(hit)) return true;
  const around = lineageOf(hit, drawnParent);
  const control = pointedAt(hit);
  // Another control inside it would take the press.
  return around.includes(element) && !(control.matches(CONTROL) && around.indexOf(control) < around.indexOf(element));
}

/** Where a press reaches the element, once that has stopped moving. */
export async function aimToPress(element: Element, target: Target, offset: Point): Promise<PointerPosition> {
  const place = (): string => JSON.stringify(boxOf(element));
  const { x, y, width, height } = boxOf(element);
  const isAsRecorded = [x, y, width, height].every((it, i) => Math.abs(it - target.box[i]!) < 0.5);
  if (!isAsRecorded) {
    const before = place();
    await nextFrames();
    if (place() !== before) return { problem: 'it does not stop moving' };
  }
  for (const mayScroll of [false, true]) {
    if (mayScroll) element.scrollIntoView({ block: 'center', inline: 'nearest', behavior: 'instant' });
    const box = boxOf(element);
    const others = OTHER_POINTS.map(([across, down]) => ({
      x: box.x + across * box.width,
      y: box.y + down * box.height,
    }));
    const point = [pointIn(element, target, offset), ...others].find((it) => reaches(it, element));
    if (point) return point;
    const cover = elementAt(others[0]!);
    // Scrolling does not help against a dialog that is still fading out, and would move the page for nothing.
    if (cover && (mayScroll || isAsRecorded)) return { problem: `<${nodeLabel(cover)}> covers it` };
  }
  return { problem: 'it lies outside the window' };
}
