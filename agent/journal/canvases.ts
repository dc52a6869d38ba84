import type { Pixels } from '../../core/journal/entries.ts';
import { after, exactNow, inMicrotask } from '../page/clock.ts';
import { requestFrame } from '../page/frames.ts';
import { isInOwnUi } from '../page/own-ui.ts';
import { WeakList } from '../page/weak-list.ts';
import { isDrawnUnheard, isWipedWhenShown, takeEarlyCanvases, trapDrawing } from './canvas-drawing.ts';
import { CanvasImages, copyPixels } from './canvas-images.ts';
import type { Segment } from './journal.ts';
import type { PageWatch } from './page-watch.ts';
import { trackOf } from './tracks.ts';

/** A canvas that has not been drawn on for this long is at rest. It is also how often canvases are looked at. */
const REST_MS = 50;
/** A shorter pause in typing, dragging or scrolling does not end the gesture. A canvas that never rests waits as long. */
const PAUSE_MS = 250;

/** Work that may be done in bursts, but only so much of it on average. */
class Allowance {
  readonly #most: number;
  readonly #perMillisecond: number;
  #left: number;
  #at = 0;

  constructor(most: number, perSecond: number) {
    this.#left = this.#most = most;
    this.#perMillisecond = perSecond / 1000;
  }

  get isUsedUp(): boolean {
    const now = exactNow();
    this.#left = Math.min(this.#most, this.#left + (now - this.#at) * this.#perMillisecond);
    this.#at = now;
    return this.#left <= 0;
  }

  spend(amount: number): void {
    this.#left -= amount;
  }

  refill(): void {
    this.#left = this.#most;
  }
}

interface Drawn {
  readonly canvas: HTMLCanvasElement;
  /** The journal's present value, with the segment and the time in which it began. */
  pixels: Pixels;
  segment: number;
  since: number;
  /** Whether `pixels.image` was taken for these pixels, and not handed down from earlier ones. */
  hasOwnImage: boolean;
  isDrawing: boolean;
  drawnAt: number;
  keptAt: number;
  /** For a canvas that is wiped: a copy of one of the frames drawn since `since`, and whether that was the last. */
  frame?: HTMLCanvasElement;
  frameIs?: 'last' | 'earlier' | undefined;
}

/**
 * Notes the steps in which each canvas is drawn on. Its pixels are copied only once the drawing or the gesture has
 * ended, so a step in the middle of a gesture has the image from before, which is marked as not exact.
 */
export class Canvases {
  readonly images: CanvasImages;
  readonly #watch: PageWatch;
  readonly #all = new WeakMap<Element, Drawn>();
  /** Drawn on by the code that is running. */
  readonly #drawing: Drawn[] = [];
  /** Drawn on since their last copy: in the page, and outside it. */
  readonly #changed = new Set<Drawn>();
  #outside = new WeakList<Drawn>();
  /** Their frame is still to be shown, and then wiped. */
  readonly #unshown = new Set<Drawn>();
  /** For copies that no gesture asked for, in pixels; and for copies of frames, in milliseconds. */
  readonly #unasked = new Allowance(8e6, 2e6);
  readonly #frameTime = new Allowance(400, 20);
  #input = { type: '', time: 0 };
  #isLookDue = false;

  constructor(watch: PageWatch, byteLimit: () => number) {
    this.#watch = watch;
    this.images = new CanvasImages(watch.journal, byteLimit);
  }

  start(): void {
    const watch = this.#watch;
    const begin = watch.guard((canvas: HTMLCanvasElement) => this.#begin(canvas));
    const onDraw = (canvas: HTMLCanvasElement): void => {
      const drawn = this.#all.get(canvas);
      if (!drawn?.isDrawing || drawn.segment !== watch.journal.current.serial) begin(canvas);
    };
    watch.scopes.eachRealm((realm) => trapDrawing(realm, onDraw));
    for (const canvas of takeEarlyCanvases()) this.#begin(canvas, true);
    watch.readAtRest(() => this.#findAttached());
    watch.listen<PointerEvent>('pointerdown pointermove pointerup keydown wheel', (_, { type, buttons }) => {
      if (type === 'pointermove' && !buttons) return;
      const isNewGesture = type === 'pointerdown' || (type === 'keydown' && this.#input.type !== type);
      // The last chance for the gesture before, if this one follows too soon.
      if (isNewGesture) for (const drawn of this.#changed) if (this.#isOwed(drawn)) this.#keep(drawn);
      if (type !== 'pointermove' && type !== 'wheel') this.#frameTime.refill();
      this.#input = { type, time: exactNow() };
    });
  }

  /** Setting its `width` or `height` has cleared the canvas. */
  noteCleared(canvas: HTMLCanvasElement): void {
    if (this.#all.has(canvas)) this.#begin(canvas);
  }

  /** Copies each canvas that has changed, without waiting for it to come to rest. */
  keepAll(): void {
    this.#findAttached();
    for (const drawn of this.#changed) this.#keep(drawn);
  }

  #begin(canvas: HTMLCanvasElement, isFromStart = false): void {
    if (isInOwnUi(canvas) || isDrawnUnheard(canvas)) return;
    const watch = this.#watch;
    let drawn = this.#all.get(canvas);
    if (drawn?.segment !== watch.journal.current.serial) {
      watch.past?.beforeWrite(canvas);
      drawn = this.#renew(canvas, drawn, watch.journal.current, isFromStart);
    }
    if (drawn.frameIs) drawn.frameIs = 'earlier';
    if (drawn.isDrawing) return;
    drawn.isDrawing = true;
    if (isFromStart) return this.#end(drawn, true);
    if (this.#drawing.push(drawn) === 1)
      inMicrotask(watch.guard(() => this.#drawing.splice(0).forEach((it) => this.#end(it))));
  }

  #renew(canvas: HTMLCanvasElement, known: Drawn | undefined, { serial }: Segment, isFromStart: boolean): Drawn {
    const track = trackOf(canvas, 'pixels');
    const image = known?.pixels.image;
    // One that has never been in the page has no past. The images are weighed apart from the journal.
    if (!isFromStart && (canvas.isConnected || track.latest || image)) this.#watch.journal.note(track, track.value, 0);
    const pixels = (track.value = { image, isExact: false });
    const fresh = { pixels, segment: serial, since: exactNow(), hasOwnImage: false, frameIs: undefined };
    const drawn = Object.assign(known ?? { canvas, isDrawing: false, drawnAt: 0, keptAt: 0 }, fresh);
    this.#all.set(canvas, drawn);
    return drawn;
  }

  #end(drawn: Drawn, isShown = false): void {
    drawn.isDrawing = false;
    drawn.drawnAt = exactNow();
    if (!drawn.canvas.isConnected) {
      this.#changed.delete(drawn);
      return void this.#outside.add(drawn);
    }
    this.#noteChanged(drawn);
    if (isShown || !isWipedWhenShown(drawn.canvas)) return;
    // What an event's listener has drawn stays until the next frame, so the input need not wait for the copy.
    if (!window.event) return this.#copyFrame(drawn);
    if (this.#unshown.size === 0) requestFrame(this.#watch.guard(() => this.#copyUnshown()));
    this.#unshown.add(drawn);
  }

  #copyUnshown(): void {
    for (const drawn of this.#unshown) this.#copyFrame(drawn);
  }

  /** Nothing says which frame will be the last, so each is copied for as long as that stays cheap. */
  #copyFrame(drawn: Drawn): void {
    this.#unshown.delete(drawn);
    if (this.#frameTime.isUsedUp) return;
    const start = exactNow();
    drawn.frame = copyPixels(drawn.canvas, drawn.frame);
    drawn.frameIs = 'last';
    this.#frameTime.spend(exactNow() - start);
  }

  #findAttached(): void {
    const outside = this.#outside.list();
    if (!outside.some(({ canvas }) => canvas.isConnected)) return;
    this.#outside = new WeakList();
    for (const drawn of outside) {
      if (drawn.canvas.isConnected) this.#noteChanged(drawn);
      else this.#outside.add(drawn);
    }
  }

  #noteChanged(drawn: Drawn): void {
    this.#changed.add(drawn);
    this.#lookSoon();
  }

  #lookSoon(): void {
    if (!this.#isLookDue)
      after(
        REST_MS,
        this.#watch.guard(() => this.#look()),
      );
    this.#isLookDue = true;
  }

  /** Whether a gesture has come since its last copy. */
  #isOwed({ keptAt }: Drawn): boolean {
    return this.#input.time > keptAt;
  }

  #look(): void {
    this.#isLookDue = false;
    const now = exactNow();
    const pause = now - this.#input.time;
    for (const drawn of pause >= PAUSE_MS || this.#input.type === 'pointerup' ? this.#changed : []) {
      const isOwed = this.#isOwed(drawn);
      const hasWaited = isOwed ? pause >= PAUSE_MS : !drawn.hasOwnImage && now - drawn.since >= PAUSE_MS;
      if ((now - drawn.drawnAt < REST_MS && !hasWaited) || (!isOwed && this.#unasked.isUsedUp)) continue;
      if (!isOwed) this.#unasked.spend(drawn.canvas.width * drawn.canvas.height);
      this.#keep(drawn);
    }
    if (this.#changed.size > 0) this.#lookSoon();
  }

  #keep(drawn: Drawn): void {
    const { canvas, pixels } = drawn;
    if (this.#unshown.has(drawn)) this.#copyFrame(drawn);
    this.#changed.delete(drawn);
    const source = isWipedWhenShown(canvas) ? drawn.frameIs && drawn.frame : canvas;
    if (!source) return;
    const previous = pixels.image;
    if (previous && !drawn.hasOwnImage) this.images.retire(previous);
    drawn.keptAt = exactNow();
    drawn.hasOwnImage = true;
    pixels.image = this.images.take(source, previous);
    // Of an animation that is still running, any frame of this step will do.
    pixels.isExact = drawn.frameIs !== 'earlier' || drawn.keptAt - drawn.drawnAt < REST_MS;
  }
}
