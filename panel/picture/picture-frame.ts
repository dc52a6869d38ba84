import type { Picture } from '../../core/picture/format.ts';
import { Drawing } from './drawing.ts';
import { DynamicState } from './dynamic-state.ts';
import { frameAttributes, seal } from './sealed-frame.ts';
import { canvasImage } from './stand-ins.ts';

const USUAL_SIZE = [1280, 720] as const;
const MAX_SIDE = 16_384;

export interface FrameOptions {
  /** Nothing else is on show, so the picture may have the real focus. */
  readonly isAlone: boolean;
  /** Called after each drawing, and again when its frames, images and fonts have loaded. */
  onDrawn(isComplete: boolean): void;
}

/** A sandboxed frame that shows one step of a picture at its recorded size. */
export class PictureFrame {
  readonly element = document.createElement('iframe');
  drawing: Drawing | undefined;
  dynamicState: DynamicState | undefined;
  size: readonly [width: number, height: number] = USUAL_SIZE;
  /** Why the last drawing stopped short. */
  fault: string | undefined;
  readonly #options: FrameOptions;
  #step: number;
  #turn = 0;

  constructor(picture: Picture, step: number, options: FrameOptions) {
    this.#options = options;
    this.#step = step;
    const { element } = this;
    const page = picture.nodes[picture.nodes[picture.root]!.document ?? -1];
    for (const [name, value] of frameAttributes(page?.isQuirks)) element.setAttribute(name, value);
    element.title = 'The recorded page';
    element.style.cssText = 'display:block;border:0;background:Canvas;pointer-events:none';
    element.addEventListener('load', () => {
      const content = seal(element);
      if (!content) return;
      this.drawing?.setting.assets.release();
      // Deferred, because an iframe with no `src` fires `load` synchronously on insertion, in the middle of a drawing.
      this.drawing = new Drawing(picture, content, () => queueMicrotask(() => this.show(this.#step)));
      this.dynamicState = new DynamicState(this.drawing);
      this.show(this.#step);
    });
  }

  show(step: number): void {
    this.#step = step;
    const { drawing, dynamicState, element } = this;
    if (!drawing || !dynamicState || !element.isConnected) return;
    const focused = document.activeElement as HTMLElement | null;
    this.fault = undefined;
    try {
      drawing.paper.moveTo(step);
      const [width, height] = (drawing.page?.get('viewport') ?? USUAL_SIZE).map((it) =>
        Math.max(1, Math.min(it, MAX_SIDE)),
      );
      this.size = [width!, height!];
      const colorScheme = drawing.page?.get('colorScheme') ?? 'light';
      Object.assign(element.style, { width: `${width}px`, height: `${height}px`, colorScheme });
      dynamicState.closeSurplus();
      drawing.draw();
      if (this.#options.isAlone) element.contentWindow?.focus();
      dynamicState.apply(this.#options.isAlone);
    } catch (error) {
      this.fault = `This step's picture is damaged, and is shown in part: ${(error as Error).message}`;
    }
    if (!this.#options.isAlone && document.activeElement !== focused) {
      element.blur();
      focused?.focus({ preventScroll: true });
    }
    this.#options.onDrawn(false);
    void this.#finish(drawing, dynamicState, ++this.#turn);
  }

  remove(): void {
    this.#turn++;
    this.element.remove();
    this.drawing?.setting.assets.release();
  }

  async #finish(drawing: Drawing, dynamicState: DynamicState, turn: number): Promise<void> {
    if (drawing.waiting > 0) return;
    const loads = drawing.scopes.flatMap(({ real }) => {
      const { prototype } = real.nodeType === Node.DOCUMENT_NODE ? Document : DocumentFragment;
      const images = [...prototype.querySelectorAll.call(real, 'img')] as HTMLImageElement[];
      return [
        (real as Partial<Document>).fonts?.ready,
        ...images.filter((it) => !it.complete).map((it) => it.decode()),
      ];
    });
    for (const node of drawing.shown.holders.keys()) {
      if (node.get('pixels'))
        loads.push(Object.assign(new Image(), { src: canvasImage(node, drawing.setting) }).decode());
    }
    await Promise.allSettled(loads.filter((it) => it !== undefined));
    if (turn !== this.#turn) return;
    dynamicState.scroll();
    this.#options.onDrawn(true);
  }
}
