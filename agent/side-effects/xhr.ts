import type { Activity, EventSpec } from '../adapter.ts';
import { patchMethod } from './patch.ts';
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
}

export function watchXhr(watch: Watch): void {
  const { host, ambient } = watch;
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
    // An earlier listener may already have sent the object again.
    if ((target as XMLHttpRequest).readyState !== prototype.OPENED) end(target as XMLHttpRequest, type);
  });

  patchMethod(prototype, 'open', (proceed, xhr, args) => {
    end(xhr, xhr.readyState !== prototype.DONE ? 'abort' : xhr.status ? 'load' : 'error');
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
      try {
        proceed(args);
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
