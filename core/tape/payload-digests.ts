import { bytesOf } from './bodies.ts';
import type { Body } from './format.ts';

/** FNV-1a. Too short to give a content away, and enough to tell that one has changed. */
export function checksumOf(content: string | Uint8Array): string {
  let hash = 0x811c9dc5;
  const isText = typeof content === 'string';
  for (let i = 0; i < content.length; i++)
    hash = Math.imul(hash ^ (isText ? content.charCodeAt(i) : content[i]!), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** Stands for a content that is not kept. */
export function digestOf(content: string | Uint8Array): string {
  return `(${content.length} ${typeof content === 'string' ? 'characters' : 'bytes'}, checksum ${checksumOf(content)})`;
}

export function isDigest(text: string): boolean {
  return /^\(\d+ (characters|bytes), checksum \w{8}\)$/.test(text);
}

export function textOfPayload(payload: Body): string {
  return payload.binary ? digestOf(bytesOf(payload)) : payload.data;
}
