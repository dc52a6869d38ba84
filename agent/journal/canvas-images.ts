import type { CanvasImage } from '../../core/journal/entries.ts';
import { toBase64 } from '../../core/value/base64.ts';
import { afterTask } from '../page/clock.ts';
import type { Journal } from './journal.ts';

/** Lossless at this quality. Chromium compresses it on another thread, and PNG on the page's own. */
const FORMAT = ['image/webp', 1] as const;
/** The share of the history's limit for images that are the present's no more. */
const SHARE = 1 / 4;
/** WebP's own limit. */
const MAX_SIDE = 16_383;

// Taken before the app, or our own traps, replace them. They are always called with a receiver.
// oxlint-disable typescript/unbound-method
const { getContext, toBlob, toDataURL } = HTMLCanvasElement.prototype;
const { drawImage, clearRect } = CanvasRenderingContext2D.prototype;
const { arrayBuffer } = Blob.prototype;
// oxlint-enable typescript/unbound-method

/** Gives `copy` the size and pixels of `source`. */
export function copyPixels(source: HTMLCanvasElement, copy = document.createElement('canvas')): HTMLCanvasElement {
  const { width, height } = source;
  const context: unknown = Reflect.apply(getContext, copy, ['2d']);
  if (copy.width === width && copy.height === height) clearRect.call(context, 0, 0, width, height);
  else Object.assign(copy, { width, height });
  if (width > 0 && height > 0) Reflect.apply(drawImage, context, [source, 0, 0]);
  return copy;
}

interface Compression {
  readonly copy: HTMLCanvasElement;
  readonly previous: CanvasImage | undefined;
  readonly done: Promise<void>;
}

/** Compresses copies of canvases in the background, and keeps the past's images within their share of the limit. */
export class CanvasImages {
  hasAny = false;
  readonly #journal: Journal;
  readonly #byteLimit: () => number;
  readonly #compressions = new Map<CanvasImage, Compression>();
  /** Oldest first, each with the first step that no longer shows it. */
  readonly #past = new Map<CanvasImage, { readonly until: number; bytes: number }>();
  #bytes = 0;

  constructor(journal: Journal, byteLimit: () => number) {
    this.#journal = journal;
    this.#byteLimit = byteLimit;
  }

  get bytes(): number {
    this.#dropOldest();
    return this.#bytes;
  }

  /** Its `url` comes later, or never if the canvas cannot be read. `previous` is the same canvas's image before. */
  take(canvas: HTMLCanvasElement, previous: CanvasImage | undefined): CanvasImage {
    const image = { url: null };
    this.hasAny = true;
    if (Math.max(canvas.width, canvas.height) > MAX_SIDE) return image;
    const copy = copyPixels(canvas);
    const done = this.#compress(image, copy).then(
      (url) => this.#finish(image, url),
      // It holds an image of another origin.
      () => this.#finish(image, null),
    );
    this.#compressions.set(image, { copy, previous, done });
    return image;
  }

  /** From the journal's present step on, the image belongs to the past. */
  retire(image: CanvasImage): void {
    this.#past.set(image, { until: this.#journal.current.step, bytes: 0 });
    this.#weigh(image, image.url?.length ?? 0);
  }

  async untilCompressed(): Promise<void> {
    await Promise.all(Array.from(this.#compressions.values(), ({ done }) => done));
  }

  /** For a page that is leaving, and cannot wait. */
  compressNow(): void {
    for (const [image, { copy }] of this.#compressions) {
      try {
        this.#finish(image, toDataURL.call(copy, ...FORMAT));
      } catch {
        this.#finish(image, null);
      }
    }
  }

  async #compress(image: CanvasImage, copy: HTMLCanvasElement): Promise<string | null> {
    // Reading the pixels back may have to wait for the GPU, and the copy may have been made as a gesture began.
    await new Promise<void>(afterTask);
    if (!this.#compressions.has(image)) return null;
    const blob = await new Promise<Blob | null>((resolve) => toBlob.call(copy, resolve, ...FORMAT));
    return blob && `data:${blob.type};base64,${toBase64(new Uint8Array(await arrayBuffer.call(blob)))}`;
  }

  #finish(image: CanvasImage, url: string | null): void {
    const compression = this.#compressions.get(image);
    if (!compression) return;
    const { copy, previous } = compression;
    this.#compressions.delete(image);
    // Frees the pixels now. The garbage collector sees only a small object.
    copy.width = 0;
    const isSame = previous?.url === url;
    image.url = isSame ? previous.url : url;
    if (isSame) this.#weigh(previous, 0);
    this.#weigh(image, url?.length ?? 0);
  }

  #weigh(image: CanvasImage, bytes: number): void {
    const entry = this.#past.get(image);
    if (!entry) return;
    this.#bytes += bytes - entry.bytes;
    entry.bytes = bytes;
    this.#dropOldest();
  }

  #dropOldest(): void {
    for (const [image, { until, bytes }] of this.#past) {
      const isFolded = until <= this.#journal.first;
      if (!isFolded && this.#bytes <= this.#byteLimit() * SHARE) return;
      this.#past.delete(image);
      this.#compressions.delete(image);
      this.#bytes -= bytes;
      image.url = null;
    }
  }
}
