import { isTag } from '../page/nodes.ts';
import type { PageWatch } from './page-watch.ts';

const MAX_KEPT = 200;

/** Keeps the pictures that `img` elements have shown, so that showing one again makes no request. */
export class Images {
  readonly #loaded = new WeakMap<Element, string>();
  /** By the `src` or `srcset` that led to each. A browser reuses a picture for as long as an element holds it. */
  readonly #kept = new Map<string, HTMLImageElement>();

  constructor(watch: PageWatch) {
    const noteLoaded = (image: unknown): void => {
      if (isTag(image, 'img') && hasLoaded(image)) this.#loaded.set(image, image.currentSrc);
    };
    watch.listen('load', noteLoaded);
    watch.scopes.each((scope) => scope.querySelectorAll('img').forEach(noteLoaded));
  }

  /** Call it as soon as the attribute has changed, while the browser still has the old picture. */
  keepReplaced(image: HTMLImageElement, attribute: string): void {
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
