import { ownValue } from '../../core/value/shape.ts';
import type { Activity, Cause, EventSpec } from '../adapter.ts';
import { thenUnseen } from './ambient-cause.ts';
import { explainError } from './errors.ts';
import { patchMethod } from './patch.ts';
import { endWithStatus, requestEvent, type RequestFacts } from './request-event.ts';
import type { Watch } from './watch.ts';

const BODY_READERS = ['json', 'text', 'blob', 'arrayBuffer', 'bytes', 'formData'] as const;

export function watchFetch(watch: Watch): void {
  const { host, ambient, record } = watch;
  const requests = new WeakMap<Response, Cause>();

  /**
   * The app gets a promise of ours. Listening to the browser's own would mark it as handled, and hide the app's
   * unhandled rejections.
   */
  const follow = (send: () => unknown, event: EventSpec, signal: AbortSignal | undefined): Promise<Response> =>
    new Promise((resolve, reject) => {
      let request: Activity | undefined;
      const abort = (): void => {
        (request ?? record(event)).end('cancelled');
        reject(signal!.reason as Error);
      };
      const fail = (error: unknown): void => {
        signal?.removeEventListener('abort', abort);
        if (signal?.aborted) return abort();
        request?.end('failed', (error as Error).message);
        explainError(error, request);
        ambient.beginTurn(request);
        reject(error as Error);
      };
      const finish = (response: Response): void => {
        signal?.removeEventListener('abort', abort);
        if (request && !signal?.aborted) {
          requests.set(response, request);
          endWithStatus(request, response.status);
          ambient.beginTurn(request);
        }
        resolve(response);
      };
      const start = (): void => {
        if (signal?.aborted) return;
        request = record(event);
        // A mock that was installed before the agent may answer with a bare value.
        void thenUnseen(Promise.resolve(send() as Promise<Response>), finish, fail);
      };
      // Rejecting from the event, as the browser does, keeps the order of the app's microtasks.
      if (signal?.aborted) return abort();
      signal?.addEventListener('abort', abort, { once: true });
      if (!host.hold(start)) start();
    });

  patchMethod(window, 'fetch', function fetch(proceed, _, args) {
    const [input, init] = args;
    const facts = host.guard(factsOf)(input, init);
    const event = facts && host.guard(requestEvent)(watch, 'fetch', fetch, facts);
    if (!event) return proceed(args);
    if (!URL.canParse(facts.url, document.baseURI)) {
      // The browser's promise is already rejected; ours would be a microtask later.
      record(event).end('failed', 'invalid URL');
      return proceed(args);
    }
    const signal = option(input, init, 'signal');
    let sent = args;
    try {
      // By the time that it is sent, the app may have changed its options or its address.
      if (host.inPast) sent = [new Request(input as RequestInfo, init as RequestInit)];
    } catch {
      return proceed(args);
    }
    return follow(() => proceed(sent), event, signal instanceof AbortSignal ? signal : undefined);
  });

  const followBody = (body: unknown, cause: Cause, isFetched: boolean): Promise<unknown> => {
    const resume = (value: unknown): unknown => (ambient.beginTurn(cause), value);
    return thenUnseen(body as Promise<unknown>, resume, (error) => {
      if (isFetched) explainError(error, cause);
      throw resume(error);
    });
  };
  /** A body that the page made itself is read for whoever asks. */
  const readOwnBody = (proceed: (args: unknown[]) => unknown, message: Body, args: unknown[]): unknown => {
    const cause = !message.bodyUsed && host.currentCause;
    return cause ? followBody(proceed(args), cause, false) : proceed(args);
  };

  for (const reader of BODY_READERS) {
    patchMethod(Response.prototype, reader, (proceed, response, args) => {
      const request = !response.bodyUsed && requests.get(response);
      return request ? followBody(proceed(args), request, true) : readOwnBody(proceed, response, args);
    });
    // A router hands a form to its action as a request.
    patchMethod(Request.prototype, reader, readOwnBody);
  }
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
      const isQueued = proceed(args);
      if (event) record(event).end(isQueued ? 'finished' : 'failed', isQueued ? 'queued' : 'refused');
      return isQueued;
    };
    return (event && host.hold(send)) || send();
  });
}

/** Only data properties are read, so that none of the app's getters runs twice. */
function option(input: unknown, init: unknown, name: 'method' | 'headers' | 'signal' | 'body'): unknown {
  const given = init instanceof Request ? init[name] : init instanceof Object ? ownValue(init, name) : undefined;
  // Asking a request for its body makes a stream of it.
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
