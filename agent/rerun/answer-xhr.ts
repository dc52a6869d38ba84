import { patchBeneath } from '../page/patch.ts';
import type { Exchanges } from '../tape/exchanges.ts';
import { Answer, type Answers, type Reply } from './answers.ts';

const [OPENED, HEADERS_RECEIVED, LOADING, DONE] = [1, 2, 3, 4];

function decode(xhr: XMLHttpRequest, bytes: Uint8Array<ArrayBuffer>, type: string): unknown {
  if (xhr.responseType === 'arraybuffer') return bytes.slice().buffer;
  if (xhr.responseType === 'blob') return new Blob([bytes], { type });
  const text = new TextDecoder().decode(bytes);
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
  const tell = (type: string, loaded = 0): unknown =>
    xhr.dispatchEvent(new ProgressEvent(type, { loaded, total: bytes.length, lengthComputable: loaded > 0 }));
  const enter = (readyState: number, parts: object = {}): void => {
    cover({ readyState, ...parts });
    xhr.dispatchEvent(new Event('readystatechange'));
  };
  const bodyUpTo = (end: number): object => {
    const isText = xhr.responseType === '' || xhr.responseType === 'text';
    const response =
      isText || end >= bytes.length ? decode(xhr, bytes.subarray(0, end), header('content-type') ?? '') : null;
    return isText ? { response, responseText: response } : { response };
  };
  const finish = (outcome: string, parts: object): void => {
    isOver = true;
    enter(DONE, parts);
    for (const type of [outcome, 'loadend']) tell(type, outcome === 'load' ? bytes.length : 0);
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
      tell('progress', reply.upTo);
    } else finish('load', bodyUpTo(bytes.length));
  };
  cover({
    readyState: OPENED,
    getResponseHeader: header,
    getAllResponseHeaders: () => headers.map(([name, value]) => `${name}: ${value}\r\n`).join(''),
  });
  tell('loadstart');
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
