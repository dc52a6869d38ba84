import { captureSite } from './site.ts';
import { KNOWN_TOOLS } from './known-tools.ts';

// Tells a development tool's own roots, requests, sockets and storage from the app's. What is a tool's is neither
// recorded nor held, so that hot reloading goes on while the page is in the past.

/** The agent's proxy, and two frames of whoever called it. */
const CALLER_FRAMES = 3;

const column = <K extends keyof (typeof KNOWN_TOOLS)[number]>(key: K) => KNOWN_TOOLS.flatMap((tool) => tool[key] ?? []);
const DOCUMENTS = column('document').join();
const UI = column('ui').join();
const ADDRESSES = column('address');
const LABELS = column('label');
const MESSAGES = column('message');
const SIGNALS = column('signal');
const CALLERS = column('caller');
const REFETCHES = column('refetches');
const REFRESH_TIMERS = column('refreshTimer');
const EDIT_HEADERS = column('editHeader');
const ASIDES = column('aside');

let isToolsDocument: boolean | undefined;
let edits = 0;

/** The whole document is a tool's, such as the frame around a story. */
export function isToolDocument(): boolean {
  if (isToolsDocument !== undefined) return isToolsDocument;
  const found = document.head?.querySelector(DOCUMENTS) != null;
  // The head is complete once there is a body.
  if (found || document.body) isToolsDocument = found;
  return found;
}

/** For a root's container or an event's target. Looks out through shadow roots. */
export function isToolUi(node: unknown): boolean {
  let at = node;
  while (at instanceof Node) {
    if (at instanceof Element && at.closest(UI)) return true;
    const top = at.getRootNode();
    at = top instanceof ShadowRoot ? top.host : undefined;
  }
  return isToolDocument();
}

export function isToolElement(element: Element): boolean {
  return element.matches(UI);
}

/** For a socket's subprotocol, or the name of a header or storage key. */
export function isToolLabel(label: unknown): boolean {
  return typeof label === 'string' && LABELS.some((it) => it.test(label));
}

/** For a request or socket, asked inside `interceptor` as it is made. */
export function isToolTraffic(url: string, labels: unknown[], interceptor: (...args: never[]) => unknown): boolean {
  if (labels.some((label) => EDIT_HEADERS.includes(String(label).toLowerCase()))) {
    edits++;
    return true;
  }
  const address = url.replace(/[?#].*/s, '');
  if (isToolDocument() || ADDRESSES.some((it) => it.test(address)) || labels.some(isToolLabel)) return true;
  if (REFETCHES.some((refetches) => refetches(address))) return true;
  // Firefox ignores `Error.stackTraceLimit`, so the text is cut here.
  const stack =
    captureSite(interceptor, CALLER_FRAMES)
      .stack?.split('\n', CALLER_FRAMES + 1)
      .join('\n') ?? '';
  return CALLERS.some((it) => it.test(stack));
}

/** The part of a response that a message on a tool's socket holds, if it is one. */
export function splitAside(message: Uint8Array): { header: string; id: string; bytes: Uint8Array } | undefined {
  const aside = ASIDES.find(({ firstByte }) => message[0] === firstByte);
  const start = 2 + (message[1] ?? 0);
  return (
    aside && {
      header: aside.header,
      id: new TextDecoder().decode(message.subarray(2, start)),
      bytes: message.subarray(start),
    }
  );
}

/** The inverse of `splitAside`: the socket messages that bring these bytes to the request with these headers. */
export function asideMessages(headers: readonly (readonly [string, string])[], bytes: Uint8Array): ArrayBuffer[] {
  return ASIDES.flatMap(({ header, firstByte }) => {
    const id = new TextEncoder().encode(headers.find(([name]) => name === header)?.[1] ?? '');
    const last = Uint8Array.of(firstByte, id.length, ...id);
    const first = new Uint8Array(last.length + bytes.length);
    first.set(last);
    first.set(bytes, last.length);
    return id.length > 0 ? [first.buffer, last.buffer] : [];
  });
}

/** For the first argument of a call of the console. */
export function isToolMessage(first: unknown): boolean {
  return typeof first === 'string' && MESSAGES.some((it) => it.test(first));
}

export function isToolSignal(errorText: string): boolean {
  return SIGNALS.some((it) => it.test(errorText));
}

export function isRefreshTimer(stack: string | undefined): boolean {
  return REFRESH_TIMERS.some((it) => it.test(stack ?? ''));
}

/** Grows whenever the server's code has been edited. */
export const editsSeen = (): number => edits;

export function isToolServerView(name: string): boolean {
  return KNOWN_TOOLS.some((tool) => tool.serverView?.test(name));
}

export function serverMapAddress(file: string): string | undefined {
  return KNOWN_TOOLS.map((tool) => tool.serverMap?.(file)).find(Boolean);
}
