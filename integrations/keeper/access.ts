import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { isLoopbackName } from './protocol.ts';

/**
 * `program` has the token. `page` has the dev server's own origin, which a program can pretend, so it reaches only a tab
 * whose key it knows. `remote page` would be one, were it not on another machine.
 */
export type Caller = 'program' | 'page' | 'remote page' | 'stranger';

export function callerOf({ headers, socket }: Pick<IncomingMessage, 'headers' | 'socket'>, token: string): Caller {
  const { host = '', origin, authorization = '' } = headers;
  // Another site can point a name of its own at this machine, and is then of the same origin.
  if (!URL.canParse(`http://${host}`) || !isLoopbackName(new URL(`http://${host}`).hostname)) return 'stranger';
  const isLocal = /^(::1$|(::ffff:)?127\.)/.test(socket.remoteAddress ?? '');
  if (origin === undefined) return isLocal && isSame(authorization, `Bearer ${token}`) ? 'program' : 'stranger';
  if (origin !== `http://${host}` && origin !== `https://${host}`) return 'stranger';
  return isLocal ? 'page' : 'remote page';
}

function isSame(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}
