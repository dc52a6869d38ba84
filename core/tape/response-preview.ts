import { bytesOf } from './bodies.ts';
import type { Exchange } from './format.ts';

/** Enough to read. The whole body stays on the tape. */
const MAX_SHOWN = 200_000;

export const LACKS: Record<NonNullable<Exchange['lacks']>, string> = {
  asset: 'it is code or an asset',
  'too large': 'it is over the size limit',
  'left out': 'responses were left out of the file',
  secret: 'it holds a secret that cannot be masked',
  unreadable: 'the app read it in a form that cannot be kept',
};

export interface ShownResponse {
  headers: [string, string][];
  body?: string | undefined;
  /** What is not shown, and why. */
  remark?: string | undefined;
}

/** What the timeline shows of a response. */
export function shownResponse({ status, headers = [], body, lacks }: Exchange): ShownResponse | null {
  if (status === undefined) return null;
  if (lacks) return { headers, remark: `The body is not kept: ${LACKS[lacks]}.` };
  if (!body) return { headers, remark: 'The app has not read the body.' };
  if (body.binary) return { headers, remark: `${bytesOf(body).length.toLocaleString('en')} bytes of binary data.` };
  const remark = body.data.length > MAX_SHOWN ? `The first ${MAX_SHOWN.toLocaleString('en')} characters.` : undefined;
  return { headers, body: body.data.slice(0, MAX_SHOWN), remark };
}

/** What the app's own server can give again: its code, which must be today's, or an image, audio or video. */
export function assetKindOf({ method, url, headers }: Exchange, origin: string): 'code' | 'media' | undefined {
  const type = headers?.find(([name]) => name === 'content-type')?.[1] ?? '';
  if (method !== 'GET' || !url.startsWith(`${origin}/`)) return undefined;
  if (/^font\/|^(text|application)\/(css|javascript|wasm)\b/.test(type)) return 'code';
  return /^(image|audio|video)\//.test(type) ? 'media' : undefined;
}
