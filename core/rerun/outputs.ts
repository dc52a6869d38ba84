import type { History } from '../history/history.ts';
import type { EventRecord } from '../history/model.ts';
import { isInPageScript } from '../history/position.ts';
import type { Body } from '../tape/format.ts';
import { textOfPayload } from '../tape/payload-digests.ts';
import { revive } from '../value/revive.ts';
import { causesOf } from './unfinished-work.ts';
import { withoutBuildParts } from './request-rules.ts';

// What an app did that a server, a later visit or the console would notice. Both runs are recorded by the same agent,
// so both sides are read from their events.

const STORAGE_CALL = /^(\w+Storage)\.(\w+)/;
/** The browser's notice that a frame took two layouts. It comes of no line of the app. */
const LAYOUT_NOTICE = /^ResizeObserver loop/;
/** Next.js numbers its dev server's requests, for its own socket. */
const TOOL_HEADER = /^x-nextjs-(html-)?request-id$/;

const MOCK_SERVER = /\/(msw[/_]|@mswjs[/_])/;

interface Detail {
  readonly method?: string;
  readonly url?: string;
  readonly headers?: Record<string, string>;
  readonly body?: string;
  readonly data?: string;
  readonly key?: string;
  readonly value?: string;
  readonly isAssigned?: boolean;
}

export interface Output {
  readonly kind: 'request' | 'message' | 'storage' | 'error';
  readonly event: EventRecord;
  /** Such as `POST` or `localStorage`. Only outputs that share it can stand for each other. */
  readonly verb: string;
  /** `POST /api/pay`, `TypeError: …`, `localStorage "cart"`. */
  readonly title: string;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** As far as the event holds it. */
  readonly body?: string | undefined;
  /** All of it, if the event does not hold that. */
  readonly payload?: string | undefined;
  /** For Web Storage. With no `key` it is cleared. */
  readonly item?: { readonly key: string | undefined; readonly isRemoved: boolean } | undefined;
  /** Releases that saved format 3 did not record its like. */
  readonly isNewKind?: boolean | undefined;
}

/**
 * Whether a mock server in the page did it while it answered a request. In a rerun the file answers, and the mock does
 * not run. Its work begins with a service worker's message, so nothing of the app is among its causes.
 */
export function isMockServers(history: History, event: EventRecord, requests: readonly EventRecord[]): boolean {
  const isOut = ({ id, tag, time, duration = 0 }: EventRecord): boolean =>
    tag !== 'websocket' && id < event.id && event.time < time + duration;
  if (event.kind === 'error' || !requests.some(isOut)) return false;
  const causes = [...causesOf(history, event)];
  return MOCK_SERVER.test(event.site?.stack ?? '') || causes.every(({ tag }) => tag === 'timer');
}

export function mayBeOutput({ kind, tag }: EventRecord): boolean {
  return kind === 'error' || (kind === 'request' && tag !== 'receive') || tag === 'storage';
}

function storageOutput(event: EventRecord, { key: given, value, isAssigned }: Detail): Omit<Output, 'kind' | 'event'> {
  const [, area, method] = STORAGE_CALL.exec(event.name) ?? [];
  if (!area) return { verb: event.name, title: event.name };
  const key = method === 'clear' ? undefined : given;
  const title = key === undefined ? area : `${area} ${JSON.stringify(key)}`;
  return {
    verb: area,
    title,
    body: value ?? '',
    item: { key, isRemoved: method !== 'setItem' },
    isNewKind: isAssigned,
  };
}

/** The event's `detail` must have been loaded. Undefined for what a test or the console did. */
export function outputOf(event: EventRecord, whole: Body | undefined): Output | undefined {
  const { kind, tag, name, site } = event;
  if (kind === 'error') {
    const isNewKind = tag === 'caught' || tag === 'recovered';
    const title = tag === 'caught' ? `${name} (caught by a boundary)` : name;
    return LAYOUT_NOTICE.test(name) ? undefined : { kind, event, verb: 'error', title, isNewKind };
  }
  if (site && !isInPageScript(site)) return undefined;
  const detail = Object(revive(event.detail)) as Detail;
  const payload = whole && textOfPayload(whole);
  if (tag === 'storage') return { kind: 'storage', event, payload, ...storageOutput(event, detail) };
  if (detail.url === undefined) return undefined;
  const url = withoutBuildParts(String(detail.url));
  if (tag === 'send')
    return { kind: 'message', event, verb: 'send', title: `a message to ${url}`, body: detail.data, payload };
  const verb = tag === 'websocket' ? 'WebSocket' : String(detail.method);
  const given = Object.entries(detail.headers ?? {}).map(([header, value]) => [header.toLowerCase(), value] as const);
  const headers = Object.fromEntries(given.filter(([header]) => !TOOL_HEADER.test(header)));
  return { kind: 'request', event, verb, title: `${verb} ${url}`, headers, body: detail.body, payload };
}
