import { toBase64 } from '../value/base64.ts';
import type { Asset } from './format.ts';

export const MAX_ASSET_BYTES = 8 * 2 ** 20;
/** In one picture. */
export const MAX_ASSETS_BYTES = 64 * 2 ** 20;
/** The address for a file that the page never loaded, or failed to. It fails in the picture too, with no request. */
export const NOWHERE = 'about:invalid';

export function assetOf(type: string, bytes: Uint8Array): Asset {
  if (type.includes('svg')) return { type: 'image/svg+xml', svg: new TextDecoder().decode(bytes) };
  return { type, base64: toBase64(bytes) };
}

/** Not through `fetch`, which a Content Security Policy may refuse for `data:`. */
export function decodeDataAddress(address: string): { type: string; bytes: Uint8Array<ArrayBuffer> } | undefined {
  const [match, type = '', isBase64, data = ''] = /^data:([^;,]*)[^,]*?(;base64)?,(.*)$/is.exec(address) ?? [];
  if (!match) return undefined;
  const text = data.replaceAll(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  try {
    return { type: type.toLowerCase(), bytes: Uint8Array.from(isBase64 ? atob(text) : text, (it) => it.charCodeAt(0)) };
  } catch {
    return undefined;
  }
}
