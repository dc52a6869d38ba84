import { bytesOf } from '../../core/tape/bodies.ts';
import type { Reply } from '../../core/tape/format.ts';
import { after } from '../page/clock.ts';
import { patchBeneath, patchClassBeneath } from '../page/patch.ts';
import type { Exchanges } from '../tape/exchanges.ts';
import { Answer, type Answers } from './answers.ts';

const [CONNECTING, OPEN] = [0, 1];
const ABNORMAL = 1006;
const UNSPECIFIED = 1005;

type Connection = EventTarget & { readyState: number; protocol: string; binaryType: string };

/** An object of the class that is connected to nothing. Its own properties cover the browser's accessors. */
function unconnected(subclass: { prototype: object }, parts: object): Connection {
  const target = Object.setPrototypeOf(new EventTarget(), subclass.prototype) as Connection;
  const handlers = Object.fromEntries(['open', 'message', 'error', 'close'].map((type) => [`on${type}`, null]));
  for (const [name, value] of Object.entries({ readyState: CONNECTING, ...handlers, ...parts }))
    Object.defineProperty(target, name, { value, writable: true });
  return target;
}

function tell(target: Connection, event: Event): void {
  const handler = Reflect.get(target, `on${event.type}`) as EventListener | null | undefined;
  if (handler)
    EventTarget.prototype.addEventListener.call(target, event.type, (it) => handler.call(target, it), { once: true });
  target.dispatchEvent(event);
}

export function answerConnections(exchanges: Exchanges, answers: Answers): void {
  const closers = new WeakMap<object, (code?: number, reason?: string) => void>();
  const answerFor = (refusal: Partial<Reply>): Answer | undefined => {
    const request = exchanges.outgoing;
    const found = request ? answers.find(request) : 'server';
    return found === 'server'
      ? undefined
      : found === 'blocked'
        ? new Answer(request!.facts, [refusal as Reply]).giveAll()
        : found;
  };

  patchClassBeneath('WebSocket', (_, subclass) => {
    const url = exchanges.outgoing?.facts.url.replace(/^http/, 'ws');
    const answer = answerFor({ type: 'end', code: ABNORMAL });
    if (!answer) return undefined;
    const socket = unconnected(subclass, { url, protocol: '', extensions: '', bufferedAmount: 0, binaryType: 'blob' });
    const close = (code = UNSPECIFIED, reason = ''): void => {
      if (socket.readyState === WebSocket.CLOSED) return;
      socket.readyState = WebSocket.CLOSED;
      if (code === ABNORMAL) tell(socket, new Event('error'));
      tell(socket, new CloseEvent('close', { code, reason, wasClean: code !== ABNORMAL }));
    };
    closers.set(socket, (code, reason) => {
      if (socket.readyState > OPEN) return;
      socket.readyState = WebSocket.CLOSING;
      if (!answer.waiting.some(({ type }) => type === 'end')) after(0, () => close(code, reason));
    });
    answer.listen((reply) => {
      if (reply.type === 'end') close(reply.code, reply.reason);
      else if (reply.type === 'head' && socket.readyState === CONNECTING) {
        Object.assign(socket, { readyState: OPEN, protocol: answer.exchange.protocol ?? '' });
        tell(socket, new Event('open'));
      } else if (reply.type === 'message' && socket.readyState === OPEN) {
        const data = !reply.binary
          ? reply.data
          : socket.binaryType === 'blob'
            ? new Blob([bytesOf(reply)])
            : bytesOf(reply).buffer;
        tell(socket, new MessageEvent('message', { data, origin: new URL(url!).origin }));
      }
    });
    return socket;
  });

  patchClassBeneath('EventSource', ([, options], subclass) => {
    const url = exchanges.outgoing?.facts.url;
    const answer = answerFor({ type: 'fail', reason: 'closed' });
    if (!answer) return undefined;
    const source = unconnected(subclass, {
      url,
      withCredentials: Boolean((options as EventSourceInit | undefined)?.withCredentials),
    });
    closers.set(source, () => (source.readyState = EventSource.CLOSED));
    answer.listen((reply) => {
      if (source.readyState === EventSource.CLOSED) return;
      if (reply.type === 'message')
        return tell(
          source,
          new MessageEvent(reply.name ?? 'message', {
            data: reply.data,
            lastEventId: reply.id,
            origin: new URL(url!).origin,
          }),
        );
      source.readyState = reply.type !== 'fail' ? OPEN : reply.reason === 'closed' ? EventSource.CLOSED : CONNECTING;
      tell(source, new Event(reply.type === 'fail' ? 'error' : 'open'));
    });
    return source;
  });

  for (const prototype of [WebSocket.prototype, EventSource.prototype]) {
    patchBeneath(prototype, 'close', (proceed, self, args) =>
      closers.has(self) ? closers.get(self)!(...(args as [])) : proceed(args),
    );
  }
  patchBeneath(WebSocket.prototype, 'send', (proceed, socket, args) => {
    if (!closers.has(socket)) return proceed(args);
    if (socket.readyState === CONNECTING) throw new DOMException('Still in CONNECTING state.', 'InvalidStateError');
    return undefined;
  });
}
