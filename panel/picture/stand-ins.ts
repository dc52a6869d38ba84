import { assetName, parseAssetName } from '../../core/picture/addresses.ts';
import type { PaperNode } from '../../core/picture/paper-page.ts';
import { isMissing, placeholder } from './asset-addresses.ts';
import { createSafeElement, plainName, safeAttributes, setAttributes, type Setting } from './safe-markup.ts';

// What is drawn for an element whose content is not in the journal.

const MAX_SYMBOL_ELEMENTS = 2_000;

export const FOREIGN_FRAME =
  '<!doctype html><body style="margin:0;height:100vh;display:grid;place-items:center;font:12px sans-serif;color:#3c4043;' +
  'background:repeating-linear-gradient(135deg,#dadce0 0 4px,#e8eaed 4px 10px)">Frame not recorded';

/** Adds to the attributes of an element that has a `standIn`. With scripts off, a canvas has neither pixels nor size. */
export function addStandIn({ saved }: PaperNode, attributes: Map<string, string>, { assets }: Setting): void {
  const { why, asset, size } = saved.standIn!;
  const still = asset === undefined ? undefined : assets.readdress(assetName(asset));
  const image = still ?? placeholder(why === 'left out' ? 'Left out' : `${kindOf(saved.name)} not saved`, size);
  if (saved.name === 'video') attributes.set('poster', image);
  const isMeasured = size && saved.name !== 'canvas';
  const box = isMeasured ? `box-sizing:border-box;width:${size[0]}px;height:${size[1]}px;padding:0;flex:none;` : '';
  const own = `${box}content:url("${image}");`.replaceAll(/;(?=[a-z-]+:|$)/g, '!important;');
  attributes.set('style', `${own}${attributes.get('style') ?? ''}`);
}

/** The address of the image that a canvas shows at this step. With none in the file it is blank, but has its size. */
export function canvasImage(node: PaperNode, { assets }: Setting): string {
  const name = node.get('pixels')?.image?.url;
  if (name && !isCanvasMissing(node, assets)) return assets.readdress(name);
  const side = (field: `@${string}`, usual: number): number =>
    Math.abs(Number.parseInt(node.get(field) ?? '') || usual);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${side('@width', 300)}" height="${side('@height', 150)}"/>`;
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

function isCanvasMissing(node: PaperNode, assets: Setting['assets']): boolean {
  const image = node.get('pixels')?.image;
  const asset = assets.named(image?.url ?? '');
  return image !== undefined && (!asset || isMissing(asset));
}

function kindOf(name: string): string {
  return name === 'canvas' ? 'Canvas' : name === 'video' ? 'Video' : 'Content';
}

/** Why an element is not as it was, if so. */
export function whyInexact(node: PaperNode, { assets }: Setting, takenAt: string): string | undefined {
  const { name, standIn } = node.saved;
  if (standIn?.why === 'left out') return 'Left out when the file was saved';
  if (standIn?.why === 'unreadable') return `${kindOf(name)} that could not be read`;
  if (standIn) return `${kindOf(name)} as it was at saving, ${new Date(takenAt).toLocaleTimeString()}`;
  if (name === 'canvas' && isCanvasMissing(node, assets)) return 'Canvas that could not be kept';
  if (node.get('pixels')?.isExact === false) return 'Canvas as it was earlier: it was still being drawn on';
  if (name === 'iframe') return node.get('content') ? undefined : 'Frame of a page that was not recorded';
  const image = name === 'img' ? assets.named(node.get('@src') ?? '') : undefined;
  return image && isMissing(image) ? 'Image that could not be read' : undefined;
}

/**
 * An SVG `use` cannot refer to a `data:` URL. So the symbol is copied into the `use`, whose children are not drawn, and
 * referred to by id.
 */
export function inlineSymbol(use: Element, attributes: Map<string, string>, node: PaperNode, setting: Setting): void {
  const name = node.get('@href') ?? node.get('@href http://www.w3.org/1999/xlink') ?? '';
  const { svg } = setting.assets.named(name) ?? {};
  use.replaceChildren();
  if (svg === undefined) return;
  const { index, fragment } = parseAssetName(name)!;
  const sprite = parseSprite(svg);
  const symbol = fragment ? sprite.getElementById(fragment.slice(1)) : sprite.documentElement;
  let room = MAX_SYMBOL_ELEMENTS;
  const copy = (source: Element, into: Element): void => {
    const kind = { name: source.localName, namespace: 'svg' } as const;
    if (room-- <= 0 || /^(style|foreignobject)$/.test(plainName(kind))) return;
    const element = into.appendChild(createSafeElement(use.ownerDocument, kind));
    const values = Array.from(source.attributes, (it): [string, string] => [`@${it.localName}`, it.value]);
    setAttributes(element, safeAttributes(kind, values, setting), true);
    if (!source.firstElementChild) element.textContent = source.textContent;
    for (const child of source.children) copy(child, element);
  };
  if (symbol) copy(symbol, use);
  const id = `strata-${index}-${fragment.replaceAll(/\W/g, '-')}`;
  use.firstElementChild?.setAttribute('id', id);
  attributes.set('href', `#${id}`);
}

let lastSprite: { svg: string; parsed: Document } | undefined;

function parseSprite(svg: string): Document {
  if (lastSprite?.svg !== svg) lastSprite = { svg, parsed: new DOMParser().parseFromString(svg, 'image/svg+xml') };
  return lastSprite.parsed;
}
