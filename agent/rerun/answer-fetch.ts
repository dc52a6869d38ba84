import { bytesOf } from '../../core/tape/bodies.ts';
import type { Exchange } from '../../core/tape/format.ts';
import { asideMessages } from '../page/tools.ts';
import { thenUnseen } from '../page/ambient-cause.ts';
import { patchBeneath, patchMethod } from '../page/patch.ts';
import type { Exchanges, OpenExchange } from '../tape/exchanges.ts';
import { BODY_READERS } from '../tape/fetch-bodies.ts';
import type { Answer, Answers } from './answers.ts';

const WITHOUT_BODY = new Set([204, 205, 304]);
/** Why the body of a made response broke off, if it has. */
const breaks = new WeakMap<Response, { error?: unknown }>();

/** Gives a made response the parts that only the network can set. */
function withNetworkParts(response: Response, url: string, exchange: Exchange, broken: { error?: unknown }): Response {
  const { status, redirectedTo } = exchange;
  breaks.set(response, broken);
  const type = status === 0 ? 'opaque' : url.startsWith(`${location.origin}/`) ? 'basic' : 'cors';
  const clone = (): Response => withNetworkParts(Response.prototype.clone.call(response), url, exchange, broken);
  const parts = {
    url: redirectedTo ?? url,
    redirected: redirectedTo !== undefined,
    type,
    clone,
    ...(status === 0 && { status, ok: false }),
  };
  for (const [name, value] of Object.entries(parts)) Object.defineProperty(response, name, { value });
  return response;
}

function respond(
  answer: Answer,
  request: OpenExchange,
  signal: AbortSignal | null | undefined,
  toolSockets: readonly WebSocket[],
): Promise<Response> {
  const { exchange, bytes } = answer;
  const { status, statusText, headers, aside } = exchange;
  return new Promise((resolve, reject) => {
    let stream: ReadableByteStreamController | undefined;
    let given = 0;
    const broken: { error?: unknown } = {};
    const give = (upTo: number): void => {
      if (upTo > given && given < bytes.length) stream?.enqueue(bytes.slice(given, (given = upTo)));
    };
    const close = (): void => {
      give(bytes.length);
      stream?.close();
      stream?.byobRequest?.respond(0);
      stream = undefined;
    };
    const fail = (error: unknown): void => {
      broken.error = error;
      stream?.error(error);
      stream = undefined;
      reject(error as Error);
    };
    signal?.addEventListener('abort', () => fail(signal.reason));
    answer.listen((reply) => {
      if (signal?.aborted) return;
      if (reply.type === 'chunk') give(reply.upTo);
      else if (reply.type === 'end') close();
      else if (reply.type === 'fail') fail(new TypeError(reply.reason));
      else if (reply.type === 'head') {
        const source = {
          type: 'bytes' as const,
          start: (it: ReadableByteStreamController) => void (stream = it),
          cancel: () => void (stream = undefined),
        };
        const body = WITHOUT_BODY.has(status!) ? null : new ReadableStream(source);
        try {
          resolve(
            withNetworkParts(
              new Response(body, { status: status || 200, statusText, headers }),
              request.facts.url,
              exchange,
              broken,
            ),
          );
        } catch (error) {
          return fail(error);
        }
        // The app did not read it.
        if (!exchange.body && answer.all.at(-1) === reply) close();
        for (const data of aside ? asideMessages(request.headers, bytesOf(aside)) : [])
          for (const socket of toolSockets) socket.dispatchEvent(new MessageEvent('message', { data }));
      }
    });
  });
}

export function answerFetch(exchanges: Exchanges, answers: Answers): void {
  patchBeneath(window, 'fetch', (proceed, _, args) => {
    const request = exchanges.outgoing;
    if (!request) return proceed(args);
    const [input, init] = args as Parameters<typeof fetch>;
    const send = (): unknown => {
      const answer = answers.find(request);
      if (answer === 'server') return proceed(args);
      if (answer === 'blocked') return Promise.reject(new TypeError('Failed to fetch'));
      return respond(
        answer,
        request,
        init?.signal ?? (input instanceof Request ? input.signal : undefined),
        exchanges.toolSockets,
      );
    };
    return request.described ? request.described.then(send) : send();
  });
  // Chromium makes a `TypeError` of whatever ends a script's stream, but the app looks for its own abort.
  for (const reader of BODY_READERS) {
    patchMethod(Response.prototype, reader, (proceed, response, args) => {
      const broken = breaks.get(response);
      if (!broken) return proceed(args);
      return thenUnseen(
        proceed(args) as Promise<unknown>,
        (body) => body,
        (error) => {
          throw 'error' in broken ? broken.error : error;
        },
      );
    });
  }
  patchBeneath(Navigator.prototype, 'sendBeacon', (proceed, _, args) => {
    const request = exchanges.outgoing;
    return request ? Boolean(answers.find(request)) : proceed(args);
  });
}
