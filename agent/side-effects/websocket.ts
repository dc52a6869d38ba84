import type { Site } from '../../core/history/model.ts';
import type { Activity, Cause } from '../adapters/cause-contract.ts';
import { isToolTraffic } from '../page/tools.ts';
import { followSocket, followToolSocket } from '../tape/connections.ts';
import { patchClass, patchMethod } from '../page/patch.ts';
import { shorten } from '../page/shorten.ts';
import { describeBody, payloadOf } from './request-event.ts';
import type { Watch } from './watch.ts';

const PREVIEW_LENGTH = 60;

export function watchWebSockets(watch: Watch): void {
  const { host, ambient, secrets, tape } = watch;
  const connections = new WeakMap<WebSocket, Activity>();

  const recordMessage = (tag: string, socket: WebSocket, data: unknown, site?: Site, cause?: Cause): Cause => {
    const text = describeBody(watch, data) ?? '';
    const name = `${tag} ${shorten(text, PREVIEW_LENGTH)}`;
    const detail = { url: secrets.maskUrl(socket.url), data: text };
    const payload = tag === 'send' ? payloadOf(data) : undefined;
    return watch.record({ kind: 'request', tag, name, named: true, site, cause, detail, payload, outcome: 'finished' });
  };

  const follow = host.guard((socket: WebSocket, site: Site) => {
    const url = secrets.maskUrl(socket.url);
    const connection = watch.record({
      kind: 'request',
      tag: 'websocket',
      name: shorten(`WebSocket ${url}`),
      named: true,
      site,
      detail: { url },
      outcome: 'started',
    });
    connections.set(socket, connection);
    ambient.explainTarget(socket, connection);
    const onMessage = (event: MessageEvent): void =>
      ambient.explainEvent(event, recordMessage('receive', socket, event.data, undefined, connection));
    const onClose = ({ wasClean, code }: CloseEvent): void =>
      connection.end(wasClean ? 'finished' : 'failed', String(code));
    socket.addEventListener('message', host.guard(onMessage));
    socket.addEventListener('close', host.guard(onClose));
  });

  patchClass<WebSocket>('WebSocket', function connect(proceed, args) {
    const url = String(args[0]);
    const isTools = host.guard(isToolTraffic)(url, [args[1]].flat(), connect);
    const exchange = isTools ? undefined : tape.exchanges.open({ via: 'socket', method: 'GET', url });
    const socket = tape.exchanges.sending(exchange, () => proceed(args));
    if (exchange) followSocket(watch, socket, exchange);
    if (isTools) followToolSocket(watch, socket);
    else follow(socket, host.site(connect));
    return socket;
  });

  patchMethod(WebSocket.prototype, 'send', function send(proceed, socket, args) {
    proceed(args);
    if (connections.has(socket)) host.guard(recordMessage)('send', socket, args[0], host.site(send));
  });
}
