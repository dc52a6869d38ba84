import type { Body } from './format.ts';

/** `String.fromCharCode` takes only so many arguments. */
const SLICE = 0x8000;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += SLICE) binary += String.fromCharCode(...bytes.subarray(at, at + SLICE));
  return btoa(binary);
}

/** Text wherever the bytes are UTF-8, so that it can be read and masked. */
export function bodyOf(bytes: Uint8Array): Body {
  try {
    return { data: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes) };
  } catch {
    return { data: toBase64(bytes), binary: true };
  }
}

export function bytesOf({ data, binary }: Body): Uint8Array<ArrayBuffer> {
  if (!binary) return new TextEncoder().encode(data);
  const text = atob(data);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
