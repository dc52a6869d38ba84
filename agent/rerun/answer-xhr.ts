import type { Reply } from '../../core/tape/format.ts';
import { patchBeneath } from '../page/patch.ts';
import type { Exchanges } from '../tape/exchanges.ts';
import { Answer, type Answers } from './answers.ts';

const [OPENED, HEADERS_RECEIVED, LOADING, DONE] = [1, 2, 3, 4];
const NOTHING = { loaded: 0, total: 0 };
const forcedTypes = new WeakMap<XMLHttpRequest, string>();

/** The browser's own parser, for the types that an XHR parses. */
function documentOf(text: string, contentType: string, parsesHtml: boolean): Document | null {
  const type = contentType.split(';')[0]!.trim().toLowerCase() || 'text/xml';
  if (type === 'text/html') return parsesHtml ? new DOMParser().parseFromString(text, type) : null;
  if (!/[/+]xml$/.test(type)) return null;
  const isKnown = /^(text\/xml|application\/xhtml\+xml|image\/svg\+xml)$/.test(type);
  const parsed = new DOMParser().parseFromString(text, isKnown ? (type as DOMParserSupportedType) : 'application/xml');
  return parsed.querySelector('parsererror') ? null : parsed;
}

function decode(xhr: XMLHttpRequest, bytes: Uint8Array<ArrayBuffer>, type: string): unknown {
  if (xhr.responseType === 'arraybuffer') return bytes.slice().buffer;
  if (xhr.responseType === 'blob') return new Blob([bytes], { type: type.split(';')[0]! });
  const text = new TextDecoder().decode(bytes);
  if (xhr.responseType === 'document') return documentOf(text, type, true);
  try {
    return xhr.responseType === 'json' ? JSON.parse(text) : text;
  } catch {
    return null;
  }
}

/** The request is never sent. Its object gets properties of its own that cover the browser's, and the events. */
function respond(xhr: XMLHttpRequest, answer: Answer, url: string, isAsync: boolean): { abort(): void; undo(): void } {
  const { bytes, exchange } = answer;
  const covered = new Set<string>();
  let headers: [string, string][] = [];
  let isOver = false;
  const cover = (parts: object): void => {
    for (const [name, value] of Object.entries(parts)) {
      Object.defineProperty(xhr, name, { value, configurable: true });
      covered.add(name);
    }
  };
  const header = (name: string): string | null => headers.find(([it]) => it === name.toLowerCase())?.[1] ?? null;
  const type = (): string => forcedTypes.get(xhr) ?? header('content-type') ?? '';
  const upload = answer.all.find((it) => it.type === 'progress' && it.upload);
  let isUploading = upload !== undefined;
  /** A tape of version 3 has no progress, so there it follows from the body. */
  const hasProgress = answer.all.some((it) => it.type === 'progress' && !it.upload);
  let last = { loaded: bytes.length, total: bytes.length };
  const tell = (name: string, { loaded, total } = NOTHING, target: EventTarget = xhr): unknown =>
    target.dispatchEvent(new ProgressEvent(name, { loaded, total, lengthComputable: total > 0 }));
  const enter = (readyState: number, parts: object = {}): void => {
    cover({ readyState, ...parts });
    xhr.dispatchEvent(new Event('readystatechange'));
  };
  const bodyUpTo = (end: number): object => {
    const isText = xhr.responseType === '' || xhr.responseType === 'text';
    const response = isText || end >= bytes.length ? decode(xhr, bytes.subarray(0, end), type()) : null;
    if (xhr.responseType === 'document') return { response, responseXML: response };
    const responseXML =
      xhr.responseType === '' && end >= bytes.length ? documentOf(response as string, type(), false) : null;
    return isText ? { response, responseText: response, responseXML } : { response };
  };
  const finish = (outcome: string, parts: object): void => {
    isOver = true;
    enter(DONE, parts);
    for (const name of isUploading ? [outcome, 'loadend'] : []) tell(name, NOTHING, xhr.upload);
    for (const name of [outcome, 'loadend']) tell(name, outcome === 'load' ? last : NOTHING);
  };
  const take = (reply: Reply): void => {
    if (isOver) return;
    if (reply.type === 'head') {
      headers = exchange.headers ?? [];
      enter(HEADERS_RECEIVED, {
        status: exchange.status,
        statusText: exchange.statusText ?? '',
        responseURL: exchange.redirectedTo ?? url,
      });
    } else if (reply.type === 'fail') finish(reply.reason === 'timeout' ? 'timeout' : 'error', { status: 0 });
    else if (reply.type === 'chunk') {
      enter(LOADING, bodyUpTo(reply.upTo));
      if (!hasProgress) tell('progress', { loaded: reply.upTo, total: bytes.length });
    } else if (reply.type === 'progress' && reply.upload) {
      isUploading = reply.upload !== 'load';
      for (const name of isUploading ? ['progress'] : ['load', 'loadend']) tell(name, reply, xhr.upload);
    } else if (reply.type === 'progress') {
      if (xhr.readyState < LOADING) enter(LOADING);
      tell('progress', (last = reply));
    } else finish('load', bodyUpTo(bytes.length));
  };
  cover({
    readyState: OPENED,
    getResponseHeader: header,
    getAllResponseHeaders: () => headers.map(([name, value]) => `${name}: ${value}\r\n`).join(''),
  });
  tell('loadstart');
  if (upload?.type === 'progress') tell('loadstart', { loaded: 0, total: upload.total }, xhr.upload);
  if (isAsync) answer.listen(take);
  else answer.all.forEach(take);
  return {
    abort() {
      if (!isOver) finish('abort', { status: 0 });
      cover({ readyState: 0 });
    },
    undo() {
      isOver = true;
      for (const name of covered) Reflect.deleteProperty(xhr, name);
    },
  };
}

export function answerXhr(exchanges: Exchanges, answers: Answers): void {
  const { prototype } = XMLHttpRequest;
  const answered = new WeakMap<XMLHttpRequest, ReturnType<typeof respond>>();
  const synchronous = new WeakSet<XMLHttpRequest>();
  patchBeneath(prototype, 'open', (proceed, xhr, args) => {
    answered.get(xhr)?.undo();
    answered.delete(xhr);
    if (args.length >= 3 && !args[2]) synchronous.add(xhr);
    else synchronous.delete(xhr);
    return proceed(args);
  });
  patchBeneath(prototype, 'overrideMimeType', (proceed, xhr, args) => {
    proceed(args);
    forcedTypes.set(xhr, String(args[0]));
  });
  patchBeneath(prototype, 'send', (proceed, xhr, args) => {
    const request = exchanges.outgoing;
    const found = request ? answers.find(request) : 'server';
    if (found === 'server') return proceed(args);
    const refusal: Reply = { type: 'fail', reason: 'error', exchange: 0, time: 0, step: 0 };
    const answer = found === 'blocked' ? new Answer(request!.facts, [refusal]).giveAll() : found;
    return void answered.set(xhr, respond(xhr, answer, request!.facts.url, !synchronous.has(xhr)));
  });
  patchBeneath(prototype, 'abort', (proceed, xhr, args) =>
    answered.has(xhr) ? answered.get(xhr)!.abort() : proceed(args),
  );
}
