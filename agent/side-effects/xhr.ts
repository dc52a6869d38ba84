import type { Activity, EventSpec } from '../adapters/cause-contract.ts';
import { sentText } from '../tape/exchanges.ts';
import { followXhr } from '../tape/xhr-bodies.ts';
import { patchMethod } from '../page/patch.ts';
import { endWithStatus, requestEvent } from './request-event.ts';
import type { Watch } from './watch.ts';

interface Opened {
  readonly method: string;
  readonly url: string;
  readonly isAsync: boolean;
  readonly headers: [string, string][];
  /** Set while the page is in the past and the request waits. */
  held?: EventSpec | undefined;
  inFlight?: Activity | undefined;
  stopTaping?: (() => void) | undefined;
}

/** Records XMLHttpRequests for the timeline and the tape, and holds them while the page is in the past. */
export function watchXhr(watch: Watch): void {
  const { host, ambient, tape } = watch;
  const { prototype } = XMLHttpRequest;
  // oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
  const { open: nativeOpen, send: nativeSend } = prototype;
  const opened = new WeakMap<XMLHttpRequest, Opened>();

  const end = (xhr: XMLHttpRequest, reason: string): void => {
    const state = opened.get(xhr);
    const request = state?.inFlight;
    if (!request) return;
    state.inFlight = undefined;
    if (reason === 'load') endWithStatus(request, xhr.status);
    else if (reason === 'abort') request.end('cancelled');
    else request.end('failed', reason === 'error' ? 'network error' : reason);
  };
  const onEnd = host.guard(({ target, type }: Event) => {
    // An earlier listener may already have reused the XMLHttpRequest for another request.
    if ((target as XMLHttpRequest).readyState !== prototype.OPENED) end(target as XMLHttpRequest, type);
  });

  patchMethod(prototype, 'open', (proceed, xhr, args) => {
    end(xhr, xhr.readyState !== prototype.DONE ? 'abort' : xhr.status ? 'load' : 'error');
    opened.get(xhr)?.stopTaping?.();
    const isAsync = args.length < 3 || Boolean(args[2]);
    opened.set(xhr, { method: String(args[0]), url: String(args[1]), isAsync, headers: [] });
    return proceed(args);
  });

  patchMethod(prototype, 'setRequestHeader', (proceed, xhr, args) => {
    proceed(args);
    opened.get(xhr)?.headers.push([String(args[0]), String(args[1])]);
  });

  patchMethod(prototype, 'send', function send(proceed, xhr, args) {
    const state = opened.get(xhr);
    if (!state || state.inFlight || xhr.readyState !== prototype.OPENED) return proceed(args);
    const event = host.guard(() => requestEvent(watch, 'xhr', send, { ...state, body: args[0] }))();
    if (!event) return proceed(args);
    const start = (): void => {
      state.held = undefined;
      state.inFlight = watch.record(event);
      ambient.explainTarget(xhr, state.inFlight);
      ambient.explainTarget(xhr.upload, state.inFlight);
      for (const type of ['load', 'error', 'abort', 'timeout']) xhr.addEventListener(type, onEnd);
      const exchange = tape.exchanges.open({
        via: 'xhr',
        method: state.method,
        url: state.url,
        sent: sentText(args[0]),
      });
      if (exchange) exchange.facts.event = state.inFlight.event;
      state.stopTaping = exchange && followXhr(xhr, exchange, (body) => host.guard(body));
      try {
        tape.exchanges.sending(exchange, () => proceed(args));
      } catch (error) {
        end(xhr, 'error');
        throw error;
      }
    };
    const release = (): unknown => opened.get(xhr) === state && state.held && start();
    // A synchronous request cannot wait.
    if (state.isAsync && host.hold(release)) state.held = event;
    else start();
    return undefined;
  });

  patchMethod(prototype, 'abort', (proceed, xhr, args) => {
    const state = opened.get(xhr);
    if (state?.held) {
      watch.record(state.held).end('cancelled');
      state.held = undefined;
      // Only a request that was sent fires the events of an abort, so one is sent that reaches no network.
      nativeOpen.call(xhr, 'GET', 'data:,', true);
      nativeSend.call(xhr);
    }
    return proceed(args);
  });
}
