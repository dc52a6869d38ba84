import { isDrawnUnheard, isWipedWhenShown } from '../../journal/canvas-drawing.ts';
import { queryAll, type Scope } from '../../journal/scopes.ts';
import { isDocument } from '../../page/nodes.ts';
import { isInOwnUi } from '../../page/own-ui.ts';
import { type TemporaryChanges, pathTo } from './temporary-changes.ts';
import { isVisible } from './inexact-elements.ts';
import type { Past } from './past-values.ts';

const NUMBERED = 'data-strata-canvas';
const DEFAULT_SIZE = { width: 300, height: 150 };
const FITS: Record<string, string> = { fill: '100% 100%', cover: 'cover', none: 'auto' };
const ONE_PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';

const PRESENT = 'shows what was last drawn on it, not what was there at this step';
const EARLIER = 'is shown as it was earlier: it was still being drawn on at this step';

let policyCheck: Promise<unknown> | undefined;
let areImagesRefused = false;

/** Finds out, once, whether the page's Content Security Policy lets the images through. */
export function checkImagePolicy(): Promise<unknown> {
  return (policyCheck ??= Object.assign(new Image(), { src: ONE_PIXEL })
    .decode()
    .catch(() => (areImagesRefused = true)));
}

/**
 * Gives each canvas the look of a step. Drawing on it would destroy the present, so a rule moves its own pixels out of
 * sight, and makes the step's image its background.
 */
export function showCanvases(past: Past, scopes: readonly Scope[], temporary: TemporaryChanges): void {
  const changed = past.changed('pixels');
  for (const [i, canvas] of queryAll<HTMLCanvasElement>(scopes, 'canvas').entries()) {
    if (isInOwnUi(canvas) || !canvas.checkVisibility()) continue;
    // A WebGL canvas that the app has removed may have lost its context.
    const isCovered = changed.has(canvas) || (isWipedWhenShown(canvas) && past.valueOf(canvas, 'pixels')?.isExact);
    const pixels = isCovered ? past.valueOf(canvas, 'pixels') : undefined;
    const url = pixels?.image?.url;
    const isMissing = isDrawnUnheard(canvas) || (pixels?.image && (!url || areImagesRefused));
    const scope = canvas.getRootNode() as Scope;
    const selector = (): string => {
      if (isDocument(scope)) return pathTo(canvas);
      temporary.setAttribute(canvas, NUMBERED, String(i));
      return `[${NUMBERED}="${i}"]`;
    };
    const styles = sizeStyles(canvas, past) + (isCovered && !isMissing ? imageStyles(canvas, url) : '');
    if (styles) temporary.addRule(scope, `@layer{${selector()}{${styles}}}`);
    if ((isMissing || pixels?.isExact === false) && isVisible(canvas))
      temporary.inexact.set(canvas, isMissing ? PRESENT : EARLIER);
  }
}

/** Its `width` and `height` are left as they are, since setting them would clear it. */
function sizeStyles(canvas: HTMLCanvasElement, past: Past): string {
  const [width, height] = (['width', 'height'] as const).map((name) => {
    const side = Number.parseInt(past.attributeOf(canvas, name) ?? '');
    return side >= 0 ? side : DEFAULT_SIZE[name];
  });
  if (width === canvas.width && height === canvas.height) return '';
  return `contain:size;contain-intrinsic-size:${width}px ${height}px;aspect-ratio:${width}/${height};`;
}

/** The image is laid over the backgrounds that the canvas has. With none, the canvas is blank. */
function imageStyles(canvas: HTMLCanvasElement, url: string | null | undefined): string {
  const style = getComputedStyle(canvas);
  const layer = {
    image: url ? `url("${url}")` : 'none',
    size: FITS[style.objectFit] ?? 'contain',
    position: style.objectPosition,
    repeat: 'no-repeat',
    attachment: 'scroll',
    origin: 'content-box',
    clip: 'content-box',
  };
  const backgrounds = Object.entries(layer).map(
    ([part, value]) => `background-${part}:${value},${style.getPropertyValue(`background-${part}`)}`,
  );
  return [...backgrounds, 'object-position:-99999px 0', 'overflow:clip', ''].join('!important;');
}
