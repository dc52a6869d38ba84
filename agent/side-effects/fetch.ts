import { ownValue } from '../../core/value/shape.ts';
import type { Activity, Cause, EventSpec } from '../adapters/cause-contract.ts';
import { watchBodyStreams } from '../tape/body-streams.ts';
import { type OpenExchange, sentText } from '../tape/exchanges.ts';
import {
  BODY_READERS,
  noteBody,
  noteBodyError,
  noteHead,
  rawReaderFor,
  readSentBody,
  watchWasmStreams,
} from '../tape/fetch-bodies.ts';
import { thenUnseen } from '../page/ambient-cause.ts';
import { explainError } from './errors.ts';
import { patchMethod } from '../page/patch.ts';
import { bodyGiven, watchRequestBodies } from './request-bodies.ts';
import { endWithStatus, requestEvent, type RequestFacts } from './request-event.ts';
import type { Watch } from './watch.ts';

/** Records `fetch` and `sendBeacon` for the timeline and the tape, and holds them while the page is in the past. */
export function watchFetch(watch: Watch): void {
  const { host, ambient, record, tape } = watch;
  const requests = new WeakMap<Response, { cause: Cause; exchange: OpenExchange | undefined }>();

  const openExchange = host.guard(({ method, url, headers = [], body }: RequestFacts, input: unknown) => {
    const exchange = tape.exchanges.open({ via: 'fetch', method, url, sent: sentText(body) });
    if (!exchange) return undefined;
    exchange.headers = [...headers];
    if (input instanceof Request && body === undefined) readSentBody(exchange, input);
    return exchange;
  });

  /**
   * The app gets a promise of ours. A `then` on the browser's own would mark it as handled, and hide the app's
   * unhandled rejections.
   */
  const follow = (
    send: () => unknown,
    event: EventSpec,
    signal: AbortSignal | undefined,
    open: () => OpenExchange | undefined,
  ): Promise<Response> =>
    new Promise((resolve, reject) => {
      let request: Activity | undefined;
      let exchange: OpenExchange | undefined;
      const abort = (): void => {
        (request ?? record(event)).end('cancelled');
        reject(signal!.reason as Error);
      };
      const fail = (error: unknown): void => {
        signal?.removeEventListener('abort', abort);
        if (signal?.aborted) return abort();
        exchange?.fail(String((error as Error | undefined)?.message));
        request?.end('failed', (error as Error).message);
        explainError(error, request);
        ambient.beginTurn(request);
        reject(error as Error);
      };
      const finish = (response: Response): void => {
        signal?.removeEventListener('abort', abort);
        if (request && !signal?.aborted) {
          requests.set(response, { cause: request, exchange });
          if (exchange && response instanceof Response) host.guard(noteHead)(exchange, response);
          endWithStatus(request, response.status);
          ambient.beginTurn(request);
        }
        resolve(response);
      };
      const start = (): void => {
        if (signal?.aborted) return;
        request = record(event);
        exchange = open();
        if (exchange) exchange.facts.event = request.event;
        // A mock that was installed before the agent may answer with a bare value.
        void thenUnseen(Promise.resolve(tape.exchanges.sending(exchange, send) as Promise<Response>), finish, fail);
      };
      // Rejecting from the `abort` event, as the browser does, keeps the order of the app's microtasks.
      if (signal?.aborted) return abort();
      signal?.addEventListener('abort', abort, { once: true });
      if (!host.hold(start)) start();
    });

  watchRequestBodies(watch);
  patchMethod(window, 'fetch', function fetch(proceed, _, args) {
    const [input, init] = args;
    const facts = host.guard(factsOf)(input, init);
    const body = host.guard(bodyGiven)(input, init);
    const event = facts && host.guard(requestEvent)(watch, 'fetch', fetch, { ...facts, body: body ?? facts.body });
    if (!event) return proceed(args);
    if (!URL.canParse(facts.url, document.baseURI)) {
      // The browser's promise is already rejected; ours would be a microtask later.
      record(event).end('failed', 'invalid URL');
      return proceed(args);
    }
    const signal = option(input, init, 'signal');
    let sent = args;
    try {
      // By the time that a held request is sent, the app may have changed its options or its URL object.
      if (host.inPast) sent = [new Request(input as RequestInfo, init as RequestInit)];
    } catch {
      return proceed(args);
    }
    return follow(
      () => proceed(sent),
      event,
      signal instanceof AbortSignal ? signal : undefined,
      () => openExchange(facts, input),
    );
  });

  const followBody = (
    body: unknown,
    cause: Cause,
    fetched?: { exchange: OpenExchange | undefined; parse: ((raw: never) => unknown) | undefined },
  ): Promise<unknown> => {
    fetched?.exchange?.beginReading();
    const onValue = (value: unknown): unknown => {
      if (fetched?.exchange) host.guard(noteBody)(fetched.exchange, value);
      ambient.beginTurn(cause);
      const parsed = fetched?.parse ? fetched.parse(value as never) : value;
      return parsed instanceof Promise ? thenUnseen(parsed, (it) => (ambient.beginTurn(cause), it), explain) : parsed;
    };
    const explain = (error: unknown): never => {
      if (fetched) explainError(error, cause);
      ambient.beginTurn(cause);
      throw error;
    };
    return thenUnseen(body as Promise<unknown>, onValue, (error) => {
      if (fetched?.exchange) noteBodyError(fetched.exchange, error);
      explain(error);
    });
  };
  /** For a body that the page made itself, the code after the read keeps the cause of the code that asked. */
  const readOwnBody = (proceed: (args: unknown[]) => unknown, message: Body, args: unknown[]): unknown => {
    const cause = !message.bodyUsed && host.currentCause;
    return cause ? followBody(proceed(args), cause) : proceed(args);
  };

  for (const reader of BODY_READERS) {
    patchMethod(Response.prototype, reader, (proceed, response, args) => {
      const request = !response.bodyUsed && requests.get(response);
      if (!request) return readOwnBody(proceed, response, args);
      const { cause, exchange } = request;
      const [readRaw, parse] = (exchange?.wantsBody && rawReaderFor(reader, response)) || [];
      return followBody(readRaw ? readRaw() : proceed(args), cause, { exchange, parse });
    });
    // A router hands a form to its action as a request.
    patchMethod(Request.prototype, reader, readOwnBody);
  }
  watchWasmStreams((response) => requests.get(response)?.exchange);
  watchBodyStreams((response) => {
    const { cause, exchange } = requests.get(response) ?? {};
    return exchange && { exchange, onRead: () => void ambient.beginTurn(cause) };
  });
  patchMethod(Response.prototype, 'clone', (proceed, response, args) => {
    const copy = proceed(args) as Response;
    const request = requests.get(response);
    if (request) requests.set(copy, request);
    return copy;
  });

  patchMethod(Navigator.prototype, 'sendBeacon', function sendBeacon(proceed, _, args) {
    const facts = (): RequestFacts => ({ method: 'POST', url: String(args[0]), body: args[1] });
    const event = host.guard(() => requestEvent(watch, 'beacon', sendBeacon, facts()))();
    const send = (): unknown => {
      const exchange = event && tape.exchanges.open({ via: 'beacon', method: 'POST', url: String(args[0]) });
      const isQueued = tape.exchanges.sending(exchange, () => proceed(args));
      if (event) record(event).end(isQueued ? 'finished' : 'failed', isQueued ? 'queued' : 'refused');
      return isQueued;
    };
    return (event && host.hold(send)) || send();
  });
}

/** Only data properties are read, so that none of the app's getters runs twice. */
function option(input: unknown, init: unknown, name: 'method' | 'headers' | 'signal' | 'body'): unknown {
  const given = init instanceof Request ? init[name] : init instanceof Object ? ownValue(init, name) : undefined;
  // Reading a Request's `body` makes a stream of it.
  return given === undefined && input instanceof Request && name !== 'body' ? input[name] : given;
}

function factsOf(input: unknown, init: unknown): RequestFacts {
  const method = option(input, init, 'method');
  const headers = option(input, init, 'headers');
  const pairs: unknown[][] =
    headers instanceof Headers || headers instanceof Map || Array.isArray(headers)
      ? [...(headers as Iterable<unknown[]>)]
      : Object.keys(headers ?? {}).map((name) => [name, ownValue(headers as object, name)]);
  return {
    method: typeof method === 'string' ? method : 'GET',
    url: input instanceof Request ? input.url : String(input),
    headers: pairs.map(([name, value]) => [String(name), String(value)] as const),
    body: option(input, init, 'body'),
  };
}
