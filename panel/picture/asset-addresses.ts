import { parseAssetName } from '../../core/picture/addresses.ts';
import type { Asset } from '../../core/picture/format.ts';
import { fromBase64, toBase64 } from '../../core/value/base64.ts';

export const NOWHERE = 'about:invalid';
/** A larger asset gets a short `blob:` URL, since a `data:` URL is repeated in every element and rule that names it. */
const MAX_INLINE = 4096;
const SVG = 'image/svg+xml';

/** A hatched box that says what is missing. `label` is not escaped, so it must never come from the file. */
export function placeholder(label: string, [width, height]: readonly number[] = [160, 24]): string {
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">` +
    '<pattern id="p" width="10" height="10" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">' +
    '<path d="M0 0h10v10H0z" fill="#e8eaed"/><path d="M0 0h4v10H0z" fill="#dadce0"/></pattern>' +
    '<rect width="100%" height="100%" fill="url(#p)" stroke="#9aa0a6" stroke-width="2"/>' +
    `<text x="50%" y="50%" dy=".35em" text-anchor="middle" font-family="sans-serif" font-size="12" fill="#3c4043">${label}</text></svg>`;
  return `data:${SVG},${encodeURIComponent(svg)}`;
}

/** Gives each asset a `data:` or `blob:` URL. A picture's frame gets no other kind, so it never uses the network. */
export class AssetAddresses {
  readonly #assets: readonly Asset[];
  readonly #made = new Map<Asset, string>();

  constructor(assets: readonly Asset[]) {
    this.#assets = assets;
  }

  named(name: string): Asset | undefined {
    return this.#assets[parseAssetName(name)?.index ?? -1];
  }

  readonly readdress = (name: string): string => {
    const asset = this.named(name);
    if (!asset) return NOWHERE;
    if (!this.#made.has(asset)) this.#made.set(asset, addressOf(asset));
    return this.#made.get(asset)! + encodeURI(parseAssetName(name)!.fragment.replaceAll(/[^ -~]/g, ''));
  };

  release(): void {
    for (const address of this.#made.values()) if (address.startsWith('blob:')) URL.revokeObjectURL(address);
    this.#made.clear();
  }
}

export function isMissing({ base64, svg }: Asset): boolean {
  return base64 === undefined && svg === undefined;
}

function addressOf(asset: Asset): string {
  if (isMissing(asset)) return placeholder('Image not saved', asset.size);
  const { svg, base64 = '' } = asset;
  // A browser tells images and fonts apart by their first bytes, so the file's own word for the type is not needed.
  const type = svg === undefined ? 'application/octet-stream' : SVG;
  try {
    const bytes = svg === undefined ? fromBase64(base64) : new TextEncoder().encode(svg);
    if (bytes.length > MAX_INLINE) return URL.createObjectURL(new Blob([bytes], { type }));
    return `data:${type};base64,${toBase64(bytes)}`;
  } catch {
    return placeholder('Image damaged', asset.size);
  }
}
