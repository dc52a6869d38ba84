import { isToolTraffic, splitAside } from '../page/tools.ts';
import { patchClass, patchMethod } from '../page/patch.ts';
import type { Watch } from '../side-effects/watch.ts';
import type { OpenExchange, Part } from './exchanges.ts';

function partOf(data: unknown): Part {
  return data instanceof ArrayBuffer ? new Uint8Array(data).slice() : (data as string | Blob);
}

export function followSocket({ host }: Watch, socket: WebSocket, exchange: OpenExchange): void {
  socket.addEventListener(
    'open',
    host.guard(() => exchange.head({ protocol: socket.protocol || undefined })),
  );
  socket.addEventListener(
    'message',
    host.guard(({ data }) => exchange.message(partOf(data))),
  );
  socket.addEventListener(
    'close',
    host.guard(({ code, reason }) => exchange.end(undefined, { code, reason })),
  );
}

/** A dev server may send a part of a response over its own socket, without which the response cannot be read. */
export function followToolSocket({ host, tape }: Watch, socket: WebSocket): void {
  const onMessage = ({ data }: MessageEvent): void => {
    const aside = data instanceof ArrayBuffer && tape.isRunning ? splitAside(new Uint8Array(data)) : undefined;
    const isAsker = ({ headers }: OpenExchange): boolean =>
      headers.some(([name, id]) => name === aside!.header && id === aside!.id);
    const exchange = aside && tape.exchanges.all.findLast(isAsker);
    if (!exchange) return;
    (exchange.aside ??= []).push(aside.bytes.slice());
    tape.count(aside.bytes.length);
  };
  const { toolSockets } = tape.exchanges;
  toolSockets.push(socket);
  socket.addEventListener('message', host.guard(onMessage));
  socket.addEventListener('close', () => toolSockets.splice(toolSockets.indexOf(socket), 1));
}

export function watchEventSources({ host, tape }: Watch): void {
  const listeners = new WeakMap<EventSource, (event: Event) => void>();

  patchClass<EventSource>('EventSource', function connect(proceed, args) {
    const url = String(args[0]);
    const isTools = host.guard(isToolTraffic)(url, [], connect);
    const exchange = isTools ? undefined : tape.exchanges.open({ via: 'events', method: 'GET', url });
    const source = tape.exchanges.sending(exchange, () => proceed(args));
    if (!exchange) return source;
    const listener = host.guard((event: Event) => {
      if (event instanceof MessageEvent)
        exchange.message(event.data as string, { name: event.type, id: event.lastEventId });
      else if (event.type === 'open') exchange.head({});
      else if (source.readyState === source.CLOSED) exchange.fail('closed');
      else exchange.fail('connecting', false);
    });
    for (const type of ['open', 'message', 'error']) source.addEventListener(type, listener);
    listeners.set(source, listener);
    return source;
  });

  // A named event can be heard only by its name. Adding the same listener twice does nothing.
  patchMethod(EventSource.prototype as EventSource, 'addEventListener', (proceed, source, args) => {
    if (listeners.has(source)) proceed([args[0], listeners.get(source)]);
    return proceed(args);
  });
}
