import { stopEvent } from '../page/listeners.ts';
import { isTag } from '../page/nodes.ts';
import type { PageWatch } from './page-watch.ts';

const MAX_KEPT = 200;

/** Keeps the images that `img` elements have shown, so that showing one again makes no request. */
export class Images {
  readonly #loaded = new WeakMap<Element, string>();
  /** By the `src` or `srcset` that led to each. A browser reuses an image for as long as an element holds it. */
  readonly #kept = new Map<string, HTMLImageElement>();
  /** Travel has written their source since the app last did. */
  readonly #rewritten = new WeakSet<Element>();

  constructor(watch: PageWatch) {
    const noteLoaded = (image: unknown): void => {
      if (isTag(image, 'img') && hasLoaded(image)) this.#loaded.set(image, image.currentSrc);
    };
    watch.listen('load', (image, event) => {
      // Firefox may announce an image that travel put back long after the return. The app has heard of that one.
      const isEcho = isTag(image, 'img') && this.#rewritten.has(image) && this.#loaded.get(image) === image.currentSrc;
      if (isEcho && event.isTrusted) return stopEvent(event);
      this.#rewritten.delete(image as Element);
      noteLoaded(image);
    });
    watch.scopes.each((scope) => scope.querySelectorAll('img').forEach(noteLoaded));
  }

  noteRewritten(image: HTMLImageElement): void {
    this.#rewritten.add(image);
  }

  /** Call it as soon as the app has set the attribute, while the browser still has the old image. */
  keepReplaced(image: HTMLImageElement, attribute: string | null): void {
    this.#rewritten.delete(image);
    if (!attribute) return;
    const url = this.#loaded.get(image);
    const isItsSource = url && (image.srcset || attribute.includes(' ') || resolve(attribute, image) === url);
    if (isItsSource) this.keep(image, attribute, url);
  }

  keep(image: HTMLImageElement, attribute: string, url: string): void {
    if (url.startsWith('data:')) return;
    let holder = this.#kept.get(attribute);
    if (holder?.src !== url) {
      holder = image.ownerDocument.createElement('img');
      holder.crossOrigin = image.crossOrigin;
      holder.referrerPolicy = image.referrerPolicy;
      holder.src = url;
    }
    this.#kept.delete(attribute);
    this.#kept.set(attribute, holder);
    if (this.#kept.size > MAX_KEPT) this.#kept.delete(this.#kept.keys().next().value!);
  }

  canShow(attribute: string | null): boolean {
    return !attribute || attribute.startsWith('data:') || this.#kept.has(attribute);
  }
}

export function hasLoaded(image: HTMLImageElement): boolean {
  return image.complete && image.naturalWidth > 0;
}

function resolve(address: string, { baseURI }: Node): string | undefined {
  return URL.canParse(address, baseURI) ? new URL(address, baseURI).href : undefined;
}
