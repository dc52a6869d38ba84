import type { Asset, SavedNode, StandIn } from '../../core/picture/format.ts';
import { isTag } from '../page/nodes.ts';
import { isDrawnUnheard, isWipedWhenShown } from './canvas-drawing.ts';

type Drawable = HTMLCanvasElement | HTMLVideoElement | HTMLImageElement;

/** Undefined if the browser forbids reading it, or it has no pixels. */
export function stillOf(source: Drawable): Asset | undefined {
  const [width, height] = isTag(source, 'video')
    ? [source.videoWidth, source.videoHeight]
    : isTag(source, 'img')
      ? [source.naturalWidth, source.naturalHeight]
      : [source.width, source.height];
  if (!width || !height || isWipedWhenShown(source)) return undefined;
  try {
    // A copy, since asking the app's canvas for its context would decide which kind it has.
    const copy = Object.assign(document.createElement('canvas'), { width, height });
    const context = copy.getContext('2d')!;
    context.drawImage(source, 0, 0, width, height);
    const type = isTag(source, 'video') ? 'image/jpeg' : 'image/png';
    return { type, base64: copy.toDataURL(type).split(',')[1] };
  } catch {
    return undefined;
  }
}

/** What stands for an element whose content is not in the journal. Undefined for all others. */
export function standInFor(node: SavedNode, original: unknown, keep: (asset: Asset) => number): StandIn | undefined {
  if (node.standIn) return node.standIn;
  if (isTag(original, 'object') || isTag(original, 'embed')) return { why: 'unreadable', size: sizeOf(original) };
  if (!isTag(original, 'video') && !(isTag(original, 'canvas') && isDrawnUnheard(original))) return undefined;
  // A video that has not started shows its poster, or nothing.
  if (isTag(original, 'video') && original.played.length === 0 && (original.poster || !original.videoWidth))
    return undefined;
  const still = stillOf(original);
  const size = isTag(original, 'canvas') ? ([original.width, original.height] as const) : sizeOf(original);
  return still ? { why: 'still', asset: keep(still) } : { why: 'unreadable', size };
}

/** The size of the element's border box. Undefined for an element that is not on show. */
export function sizeOf(element: Element): [number, number] | undefined {
  const { width, height } = element.getBoundingClientRect();
  return width > 0 || height > 0 ? [width, height] : undefined;
}
