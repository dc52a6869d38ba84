import type { ViewId } from '../../core/history/model.ts';
import type { CommandOf } from '../../core/protocol/messages.ts';
import { now } from './clock.ts';
import { requestFrame } from './frames.ts';
import { rectsOf, union } from './highlight.ts';
import { createOverlay, type Overlay } from './overlay.ts';

const SHOWN_MS = 900;
const FADE_MS = 400;
const MAX_FLASHES = 400;
const LABEL_HEIGHT = 15;
const LABEL_PADDING = 4;
const NEEDED = '#1a73e8';
const NEEDLESS = '#c25e00';

type Rendered = NonNullable<CommandOf<'outline'>['views']>[number];

interface Flash extends Rendered {
  readonly nodes: Node[];
  readonly until: number;
}

interface Layer {
  readonly overlay: Overlay;
  readonly canvas: HTMLCanvasElement;
  readonly above: Element[];
}

const topLayer = (): Element[] => [...document.querySelectorAll('dialog:modal, body :popover-open')];

function createLayer(): Layer {
  const above = topLayer();
  const overlay = createOverlay();
  const canvas = document.createElement('canvas');
  canvas.style.cssText = 'display:block;width:100%;height:100%';
  overlay.root.append(canvas);
  return { overlay, canvas, above };
}

function overlaps(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** `labels` are those drawn so far: one that would cover another is left out. */
function paint(pen: CanvasRenderingContext2D, flash: Flash, box: DOMRect, labels: DOMRect[]): void {
  pen.strokeStyle = pen.fillStyle = flash.needless ? NEEDLESS : NEEDED;
  pen.strokeRect(box.x + 1, box.y + 1, box.width - 2, box.height - 2);
  const text = flash.renders > 1 ? `${flash.name} ×${flash.renders}` : flash.name;
  const width = pen.measureText(text).width + 2 * LABEL_PADDING;
  const label = new DOMRect(Math.max(0, box.x), Math.max(0, box.y - LABEL_HEIGHT + 1), width, LABEL_HEIGHT);
  if (box.bottom < 0 || box.right < 0 || labels.some((it) => overlaps(it, label))) return;
  labels.push(label);
  pen.fillRect(label.x, label.y, width, LABEL_HEIGHT);
  pen.fillStyle = '#fff';
  pen.fillText(text, label.x + LABEL_PADDING, label.bottom - LABEL_PADDING);
}

/** Outlines that fade, on one canvas. It stays between flashes, so that the document does not change with each. */
export class RenderOutlines {
  readonly #nodesOf: (view: ViewId) => Node[];
  readonly #flashes = new Map<ViewId, Flash>();
  #layer: Layer | undefined;
  #isDrawing = false;

  constructor(nodesOf: (view: ViewId) => Node[]) {
    this.#nodesOf = nodesOf;
  }

  flash(views: readonly Rendered[]): void {
    const until = now() + SHOWN_MS;
    for (const rendered of views) {
      const earlier = this.#flashes.get(rendered.view);
      if (!earlier && this.#flashes.size >= MAX_FLASHES) continue;
      const renders = rendered.renders + (earlier?.renders ?? 0);
      this.#flashes.set(rendered.view, { ...rendered, renders, until, nodes: this.#nodesOf(rendered.view) });
    }
    // The overlay has to enter the top layer after any dialog that the app has opened since.
    const layer = this.#layer;
    if (!layer?.canvas.isConnected || topLayer().some((it) => !layer.above.includes(it))) {
      layer?.overlay.remove();
      this.#layer = createLayer();
    }
    if (!this.#isDrawing) requestFrame(() => this.#draw());
    this.#isDrawing = true;
  }

  remove(): void {
    this.#flashes.clear();
    this.#layer?.overlay.remove();
    this.#layer = undefined;
  }

  #draw(): void {
    const time = now();
    for (const [view, { until }] of this.#flashes) if (until <= time) this.#flashes.delete(view);
    this.#isDrawing = this.#flashes.size > 0;
    if (this.#isDrawing) requestFrame(() => this.#draw());
    const canvas = this.#layer?.canvas;
    if (!canvas) return;
    // Setting the canvas's size clears it.
    const scale = this.#isDrawing ? devicePixelRatio : 0;
    canvas.width = canvas.clientWidth * scale;
    canvas.height = canvas.clientHeight * scale;
    const pen = canvas.getContext('2d');
    if (!pen) return;
    pen.scale(scale, scale);
    pen.lineWidth = 2;
    pen.font = '11px system-ui, sans-serif';
    const labels: DOMRect[] = [];
    for (const flash of this.#flashes.values()) {
      const rects = flash.nodes.flatMap(rectsOf);
      pen.globalAlpha = Math.min(1, (flash.until - time) / FADE_MS);
      if (rects.length > 0) paint(pen, flash, rects.reduce(union), labels);
    }
  }
}
