import {
  assetName,
  attributeName,
  namesImage,
  type Readdress,
  readdressCss,
  readdressSrcset,
} from '../../core/picture/addresses.ts';
import type { Asset, Picture } from '../../core/picture/format.ts';
import { everBelow, rewritePicture } from '../../core/picture/rewrite.ts';
import { hasLoaded } from '../journal/images.ts';
import type { Target } from '../journal/tracks.ts';
import { isTag } from '../page/nodes.ts';
import type { Download } from './download.ts';
import { bytesOfFont } from './kept-sources.ts';
import { stillOf } from './stills.ts';

const MAX_ASSET_BYTES = 8 * 2 ** 20;
const MAX_TOTAL_BYTES = 64 * 2 ** 20;
/** The address for a file that the page never loaded, or failed to. It fails in the picture too, with no request. */
const NOWHERE = 'about:invalid';
const firstAddress = location.href;

/** Reads each image and font that the page has shown, once, and puts its name where its address stood. */
export async function gatherAssets(
  picture: Picture,
  originals: Target[],
  loaded: Set<string>,
  download: Download,
): Promise<Picture> {
  const images = new Map<string, HTMLImageElement>();
  for (const it of originals) if (isTag(it, 'img') && hasLoaded(it)) images.set(it.currentSrc, it);

  const ownBase = document.baseURI;
  const addresses = new Map<string, number>();
  const nameOf = (written: string, index: number): string | undefined => {
    const text = written.trim();
    if (text.startsWith('#')) return text;
    // A router may have changed the document's address since the element read it.
    const { baseURI = ownBase, currentSrc = firstAddress } = originals[index] as Partial<HTMLImageElement>;
    for (const base of text ? [baseURI, firstAddress, currentSrc] : []) {
      if (!URL.canParse(text, base)) continue;
      const { href, hash } = new URL(text, base);
      const address = hash ? href.slice(0, -hash.length) : href;
      if (!/^(data|blob|font):/.test(address) && !loaded.has(address) && !loaded.has(href) && !images.has(href))
        continue;
      if (!addresses.has(address)) addresses.set(address, -1);
      return assetName(addresses.get(address)!, hash);
    }
    return undefined;
  };
  // Runs once to learn the addresses, and again when it is known which of them hold the same bytes.
  const rename = (): Picture =>
    withAddresses(picture, (index, otherwise) => (address) => nameOf(address, index) ?? otherwise);
  rename();

  let room = MAX_TOTAL_BYTES;
  const read = async (address: string): Promise<Asset> => {
    const image = images.get(address);
    const size = image && ([image.naturalWidth, image.naturalHeight] as const);
    // A 1×1 image is probably a tracking pixel, and fetching it again would count one more visit.
    if (size?.[0] === 1 && size[1] === 1) return stillOf(image!) ?? { type: '', size };
    const blob = address.startsWith('data:') ? decode(address) : (bytesOfFont(address) ?? (await download(address)));
    if (!blob) return (image && stillOf(image)) ?? { type: '', size };
    if (blob.size > Math.min(MAX_ASSET_BYTES, room)) return { type: '', size };
    room -= blob.size;
    const { type } = blob;
    return type.includes('svg')
      ? { type: 'image/svg+xml', svg: await blob.text() }
      : { type, base64: await toBase64(blob) };
  };
  const assets = [...picture.assets];
  const byContents = new Map<unknown, number>();
  const found = await Promise.all([...addresses.keys()].map(async (it) => [it, await read(it)] as const));
  for (const [address, asset] of found) {
    const contents = asset.base64 ?? asset.svg ?? asset;
    if (!byContents.has(contents)) byContents.set(contents, assets.push(asset) - 1);
    addresses.set(address, byContents.get(contents)!);
  }
  return { ...rename(), assets };
}

function withAddresses(picture: Picture, readdressIn: (index: number, otherwise: string) => Readdress): Picture {
  const styles = picture.nodes.flatMap(({ name }, index) => (name === 'style' ? index : []));
  const inStyle = everBelow(picture, styles);
  return rewritePicture(picture, {
    rule: (text, index) => readdressCss(text, readdressIn(index, NOWHERE)),
    value(value, field, { name }, index) {
      if (typeof value !== 'string') return value;
      const attribute = field.startsWith('@') ? attributeName(field) : undefined;
      if (attribute === 'style' || (field === 'text' && inStyle.has(index)))
        return readdressCss(value, readdressIn(index, NOWHERE));
      if (attribute === 'srcset') return readdressSrcset(value, readdressIn(index, ''));
      return attribute && value && namesImage(name, attribute) ? readdressIn(index, NOWHERE)(value) : value;
    },
  });
}

/** Not through `fetch`, which a Content Security Policy may refuse for `data:`. */
function decode(address: string): Blob | undefined {
  const [, type = '', isBase64, data = ''] = /^data:([^;,]*)[^,]*?(;base64)?,(.*)$/is.exec(address) ?? [];
  const text = data.replaceAll(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  try {
    return new Blob([Uint8Array.from(isBase64 ? atob(text) : text, (it) => it.charCodeAt(0))], { type });
  } catch {
    return undefined;
  }
}

async function toBase64(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}
