/** `String.fromCharCode` takes only so many arguments. */
const SLICE = 0x8000;
// Some fifty times quicker than `btoa`, but neither Node 20 nor Chromium before 140 has it.
const { toBase64: builtIn } = Uint8Array.prototype as { toBase64?: (this: Uint8Array) => string };

export function toBase64(bytes: Uint8Array): string {
  if (builtIn) return builtIn.call(bytes);
  let binary = '';
  for (let at = 0; at < bytes.length; at += SLICE) binary += String.fromCharCode(...bytes.subarray(at, at + SLICE));
  return btoa(binary);
}

export function fromBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
