import { fromBase64, toBase64 } from '../value/base64.ts';
import type { Body } from './format.ts';

/** Text wherever the bytes are UTF-8, so that it can be read and masked. */
export function bodyOf(bytes: Uint8Array): Body {
  try {
    return { data: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    return { data: toBase64(bytes), binary: true };
  }
}

export function bytesOf({ data, binary }: Body): Uint8Array<ArrayBuffer> {
  return binary ? fromBase64(data) : new TextEncoder().encode(data);
}
