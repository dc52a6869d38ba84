import type { Page } from '@playwright/test';
import { KNOWN_TOOLS } from '../../../agent/page/known-tools.ts';

/** A content security policy that allows all but `ws:` and `wss:`. */
export const NO_SOCKETS = 'connect-src http: https: blob: data:';

interface Settings {
  policy: string;
  /** The sources of patterns for the addresses and subprotocols of dev servers' sockets. */
  tools: string[];
  isForPopups: boolean;
}

// Runs in the page.
function closeInPage({ policy, tools, isForPopups }: Settings): void {
  if (isForPopups && !window.opener) return;
  const guards = {
    // A policy holds for good, so it is put off until it is needed. By then the dev server has its socket.
    forbid(): void {
      const meta = Object.assign(document.createElement('meta'), {
        httpEquiv: 'content-security-policy',
        content: policy,
      });
      document.head?.appendChild(meta).remove();
    },
    before(name: string, change: (args: unknown[]) => unknown): void {
      const original = Reflect.get(window, name) as (new () => object) | undefined;
      if (!original) return;
      const proxy = new Proxy(original, {
        construct(target, args, subclass) {
          change(args);
          return Reflect.construct(target, args, subclass) as object;
        },
      });
      Reflect.set(window, name, proxy);
    },
  };
  // A worker with no address of its own gets the policy of its page.
  for (const name of ['Worker', 'SharedWorker'])
    guards.before(name, ([url]) => /^(blob|data):/i.test(String(url)) && guards.forbid());
  // The player answers the page's own WebSockets.
  for (const name of window === top && !isForPopups ? ['WebSocketStream'] : ['WebSocketStream', 'WebSocket']) {
    guards.before(name, ([url, protocols]) => {
      const signs = [String(url).split('?')[0], protocols].flat().map(String);
      if (!tools.some((tool) => signs.some((it) => new RegExp(tool).test(it)))) guards.forbid();
    });
  }
  guards.before('WebTransport', () => {
    throw new DOMException('A rerun opens no WebTransport.', 'SecurityError');
  });
  guards.before(
    'RTCPeerConnection',
    (args) => (args[0] = { ...(args[0] as object), iceServers: [], iceTransportPolicy: 'relay' }),
  );
  // It would be sent once the page has gone, and with it the rerun.
  if ('fetchLater' in window) window.fetchLater = () => ({ activated: false });
}

/** Closes the ways out that are not requests, in the page, its frames and its popups. Returns what opens them again. */
export async function closeSockets(page: Page): Promise<() => Promise<unknown>> {
  const tools = KNOWN_TOOLS.flatMap(({ address, label }) => [address ?? [], label ?? []].flat()).map((it) => it.source);
  const scripts = await Promise.all([
    page.addInitScript(closeInPage, { policy: NO_SOCKETS, tools, isForPopups: false }),
    page.context().addInitScript(closeInPage, { policy: NO_SOCKETS, tools, isForPopups: true }),
  ]);
  return () => Promise.allSettled(scripts.map((it) => it.dispose()));
}

/** The address of the socket, if this is the browser's message that the policy has stopped one. */
export function blockedSocketIn(message: string): string | undefined {
  return message.includes(NO_SOCKETS) ? /\bwss?:\/\/[^\s']+/.exec(message)?.[0] : undefined;
}
