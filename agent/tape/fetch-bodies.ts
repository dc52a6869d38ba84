import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { thenUnseen } from '../side-effects/ambient-cause.ts';
import type { OpenExchange } from './exchanges.ts';

// A body is taken from what the app itself reads. A second reader would keep a stream alive that the app has let go.

export const BODY_READERS = ['json', 'text', 'blob', 'arrayBuffer', 'bytes', 'formData'] as const;
const TEXT_TYPE = /json|^text\/|x-www-form-urlencoded/;
// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const { text: readRequest } = Request.prototype;

/** A library may hand `fetch` a whole request, whose body can only be read later, and from a copy. */
export function readSentBody(exchange: OpenExchange, request: Request): void {
  if (request.bodyUsed || !TEXT_TYPE.test(request.headers.get('content-type') ?? '')) return;
  const keep = (text: string): unknown => text && text.length <= TAPE_LIMITS.sentLength && (exchange.facts.sent = text);
  exchange.described = thenUnseen(readRequest.call(request.clone()), keep, () => {});
}

export function noteHead(exchange: OpenExchange, { status, statusText, headers, redirected, url }: Response): void {
  exchange.head({ status, statusText, headers: [...headers], redirectedTo: redirected ? url : undefined });
}

/** Takes what `json`, `text` or their like gave, before the app can change it. */
export function noteBody(exchange: OpenExchange, reader: string, value: unknown): void {
  if (!exchange.wantsBody) return exchange.end();
  if (reader === 'json') exchange.end(JSON.stringify(value));
  else if (reader === 'text' || reader === 'blob') exchange.end(value as string | Blob);
  else if (reader !== 'formData') exchange.end(new Uint8Array(value as ArrayBuffer).slice());
  else exchange.facts.lacks = 'unreadable';
}

/** A body that is not JSON cannot be had any more, but any such body fails in the same way. */
export function noteBodyError(exchange: OpenExchange, error: unknown): void {
  const { name, message } = Object(error) as Error;
  if (name === 'SyntaxError') exchange.endUnseen();
  // The network fails with this. Anything else is the reason for an abort, which the app will give again itself.
  else if (name === 'TypeError') exchange.fail(String(message));
}
