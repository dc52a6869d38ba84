import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { thenUnseen } from '../page/ambient-cause.ts';
import { patchMethod } from '../page/patch.ts';
import type { OpenExchange } from './exchanges.ts';

// A body is taken from what the app itself reads. A second reader would keep a stream alive that the app has let go.

export const BODY_READERS = ['json', 'text', 'blob', 'arrayBuffer', 'bytes', 'formData'] as const;
const TEXT_TYPE = /json|^text\/|x-www-form-urlencoded/;
// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const { text: readRequest } = Request.prototype;
// oxlint-disable-next-line typescript/unbound-method -- Likewise.
const { text: readText, blob: readBlob, json: readJson, formData: readForm, clone: cloneResponse } = Response.prototype;
const { parse: parseJson } = JSON;

/** A library may hand `fetch` a whole request, whose body can only be read later, and from a copy. */
export function readSentBody(exchange: OpenExchange, request: Request): void {
  if (request.bodyUsed || !TEXT_TYPE.test(request.headers.get('content-type') ?? '')) return;
  const keep = (text: string): unknown => text && text.length <= TAPE_LIMITS.sentLength && (exchange.facts.sent = text);
  exchange.described = thenUnseen(readRequest.call(request.clone()), keep, () => {});
}

export function noteHead(exchange: OpenExchange, { status, statusText, headers, redirected, url }: Response): void {
  exchange.head({ status, statusText, headers: [...headers], redirectedTo: redirected ? url : undefined });
}

/**
 * Reads the body for `json` or `formData` in a form that can be kept, also when it does not parse. The second function
 * makes of that what the app asked for, or has the browser say why it cannot.
 */
export function rawReaderFor(
  reader: string,
  response: Response,
): [() => Promise<unknown>, (raw: never) => unknown] | undefined {
  if (reader === 'formData')
    return [
      () => readBlob.call(response),
      (blob: Blob) => readForm.call(new Response(blob, { headers: response.headers })),
    ];
  if (reader !== 'json') return undefined;
  const parse = (text: string): unknown => {
    try {
      return parseJson(text);
    } catch {
      return readJson.call(new Response(text));
    }
  };
  return [() => readText.call(response), parse];
}

/** Takes what `text`, `blob` or their like gave, before the app can change it. */
export function noteBody(exchange: OpenExchange, value: unknown): void {
  if (!exchange.wantsBody) exchange.end();
  else if (typeof value === 'string' || value instanceof Blob) exchange.end(value);
  else exchange.end(new Uint8Array(value as ArrayBuffer).slice());
}

export function noteBodyError(exchange: OpenExchange, error: unknown): void {
  const { name, message } = Object(error) as Error;
  // The network fails with this. Anything else is the reason for an abort, which the app will give again itself.
  if (name === 'TypeError') exchange.fail(String(message));
}

/** The browser reads a module's bytes by itself, so they are taken from a copy. */
export function watchWasmStreams(exchangeOf: (response: Response) => OpenExchange | undefined): void {
  const note = (response: Response): Response => {
    const exchange = exchangeOf(response);
    if (!exchange?.wantsBody || response.bodyUsed) return response;
    exchange.beginReading();
    const copy = readBlob.call(cloneResponse.call(response));
    void thenUnseen(
      copy,
      (blob) => noteBody(exchange, blob),
      (error) => noteBodyError(exchange, error),
    );
    return response;
  };
  for (const name of ['compileStreaming', 'instantiateStreaming'] as const) {
    patchMethod(globalThis.WebAssembly, name, (proceed, _, [source, ...rest]) =>
      proceed([thenUnseen(Promise.resolve(source as Response), note), ...rest]),
    );
  }
}
