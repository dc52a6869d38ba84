import type { Pixels } from '../../core/journal/entries.ts';
import {
  assetName,
  attributeName,
  namesImage,
  type Readdress,
  readdressCss,
  readdressSrcset,
} from '../../core/picture/addresses.ts';
import { assetOf, decodeDataAddress, MAX_ASSET_BYTES, MAX_ASSETS_BYTES, NOWHERE } from '../../core/picture/assets.ts';
import type { Asset, Picture } from '../../core/picture/format.ts';
import { everBelow, rewritePicture } from '../../core/picture/rewrite.ts';
import { hasLoaded } from '../journal/images.ts';
import type { Target } from '../journal/tracks.ts';
import { isTag } from '../page/nodes.ts';
import type { Download } from './download.ts';
import { bytesOfFont } from '../journal/kept-sources.ts';
import { stillOf } from '../journal/stills.ts';

const PLAIN_IMAGE = /^data:(image\/(?:webp|png));base64,/;
const firstAddress = location.href;

/** Reads each image and font that the page has shown, once, and puts its name where its address stood. */
export async function gatherAssets(
  picture: Picture,
  originals: Target[],
  loaded: Set<string>,
  download: Download,
): Promise<Picture> {
  const images = loadedImages(originals);
  const addresses = new Map<string, number>();
  // Once to learn the addresses, and again when it is known which of them hold the same bytes.
  nameAssets(picture, originals, loaded, (address) => addresses.set(address, -1).size);

  let room = MAX_ASSETS_BYTES;
  const read = async (address: string): Promise<Asset> => {
    const image = images.get(address);
    const size = sizeOfImage(image);
    if (isTrackingPixel(image)) return stillOf(image!) ?? { type: '', size };
    const plain = PLAIN_IMAGE.exec(address);
    if (plain && !address.includes('%') && address.length <= Math.min(MAX_ASSET_BYTES, room)) {
      room -= address.length;
      return { type: plain[1]!, base64: address.slice(plain[0].length) };
    }
    const blob = address.startsWith('data:') ? decode(address) : (bytesOfFont(address) ?? (await download(address)));
    if (!blob) return (image && stillOf(image)) ?? { type: '', size };
    if (blob.size > Math.min(MAX_ASSET_BYTES, room)) return { type: '', size };
    room -= blob.size;
    return assetIn(blob);
  };
  const assets = [...picture.assets];
  const byContents = new Map<unknown, number>();
  const found = await Promise.all([...addresses.keys()].map(async (it) => [it, await read(it)] as const));
  for (const [address, asset] of found) {
    const contents = asset.base64 ?? asset.svg ?? asset;
    if (!byContents.has(contents)) byContents.set(contents, assets.push(asset) - 1);
    addresses.set(address, byContents.get(contents)!);
  }
  return { ...nameAssets(picture, originals, loaded, (address) => addresses.get(address) ?? -1), assets };
}

export function loadedImages(originals: Target[]): Map<string, HTMLImageElement> {
  const images = new Map<string, HTMLImageElement>();
  for (const it of originals) if (isTag(it, 'img') && hasLoaded(it)) images.set(it.currentSrc, it);
  return images;
}

export function sizeOfImage(image: HTMLImageElement | undefined): Asset['size'] {
  return image && [image.naturalWidth, image.naturalHeight];
}

/** A 1×1 image is probably one, and fetching it again would count one more visit. */
export function isTrackingPixel(image: HTMLImageElement | undefined): boolean {
  return image?.naturalWidth === 1 && image.naturalHeight === 1;
}

export async function assetIn(blob: Blob): Promise<Asset> {
  return assetOf(blob.type, new Uint8Array(await blob.arrayBuffer()));
}

/** Puts the name of asset number `indexOf(address)` in place of each address that the page has loaded. */
export function nameAssets(
  picture: Picture,
  originals: Target[],
  loaded: Set<string>,
  indexOf: (address: string) => number,
): Picture {
  const images = loadedImages(originals);
  const ownBase = document.baseURI;
  const nameOf = (written: string, index: number): string | undefined => {
    const text = written.trim();
    if (text.startsWith('#')) return text;
    // A canvas's image may be megabytes long, and parsing it as an address would change nothing.
    if (PLAIN_IMAGE.test(text) && !text.includes('#')) return assetName(indexOf(text));
    // A router may have changed the document's address since the element read it.
    const { baseURI = ownBase, currentSrc = firstAddress } = originals[index] as Partial<HTMLImageElement>;
    for (const base of text ? [baseURI, firstAddress, currentSrc] : []) {
      if (!URL.canParse(text, base)) continue;
      const { href, hash } = new URL(text, base);
      const address = hash ? href.slice(0, -hash.length) : href;
      if (/^(data|blob|font):/.test(address) || loaded.has(address) || images.has(href))
        return assetName(indexOf(address), hash);
    }
    return undefined;
  };
  return withAddresses(picture, (index, otherwise) => (address) => nameOf(address, index) ?? otherwise);
}

function withAddresses(picture: Picture, readdressIn: (index: number, otherwise: string) => Readdress): Picture {
  const styles = picture.nodes.flatMap(({ name }, index) => (name === 'style' ? index : []));
  const inStyle = everBelow(picture, styles);
  return rewritePicture(picture, {
    rule: (text, index) => readdressCss(text, readdressIn(index, NOWHERE)),
    value(value, field, { name }, index) {
      if (field === 'pixels') {
        const { image, isExact } = value as Pixels;
        return image?.url ? { image: { url: readdressIn(index, NOWHERE)(image.url) }, isExact } : value;
      }
      if (typeof value !== 'string') return value;
      const attribute = field.startsWith('@') ? attributeName(field) : undefined;
      if (attribute === 'style' || (field === 'text' && inStyle.has(index)))
        return readdressCss(value, readdressIn(index, NOWHERE));
      if (attribute === 'srcset') return readdressSrcset(value, readdressIn(index, ''));
      return attribute && value && namesImage(name, attribute) ? readdressIn(index, NOWHERE)(value) : value;
    },
  });
}

function decode(address: string): Blob | undefined {
  const file = decodeDataAddress(address);
  return file && new Blob([file.bytes], { type: file.type });
}
