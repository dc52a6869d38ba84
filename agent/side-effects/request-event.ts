import { shorten } from '../page/shorten.ts';
import type { Activity } from '../adapters/cause-contract.ts';
import { isToolTraffic } from '../page/tools.ts';
import type { OutgoingEvent, Watch } from './watch.ts';

const MAX_TEXT_LENGTH = 10_000;

export interface RequestFacts {
  readonly method: string;
  readonly url: string;
  readonly headers?: Iterable<readonly [string, string]> | undefined;
  readonly body?: unknown;
}

/**
 * Call it inside `interceptor`, so that a held request keeps its cause and its site. Undefined for a dev tool's
 * request.
 */
export function requestEvent(
  watch: Watch,
  tag: string,
  interceptor: (...args: never[]) => unknown,
  facts: RequestFacts,
): OutgoingEvent | undefined {
  const { host, secrets } = watch;
  const given = [...(facts.headers ?? [])];
  const names = given.map(([name]) => name);
  if (isToolTraffic(facts.url, names, interceptor)) return undefined;
  const method = facts.method.toUpperCase();
  const url = secrets.maskUrl(facts.url);
  const headers = given.map(([name, value]) => [name, secrets.maskNamed(name, value)] as const);
  const body = describeBody(watch, facts.body);
  return {
    kind: 'request',
    tag,
    name: shorten(`${method} ${url}`),
    named: true,
    site: host.site(interceptor),
    cause: host.currentCause ?? null,
    outcome: 'started',
    payload: payloadOf(facts.body),
    detail: { method, url, ...(headers.length > 0 && { headers: Object.fromEntries(headers) }), ...(body && { body }) },
  };
}

export function endWithStatus(request: Activity, status: number): void {
  // An opaque response has status 0.
  request.end(status >= 400 ? 'failed' : 'finished', status ? String(status) : undefined);
}

/** The body, unless `describeBody` gives all of it. */
export function payloadOf(body: unknown): unknown {
  const isText = typeof body === 'string' || body instanceof URLSearchParams;
  return isText && String(body).length <= MAX_TEXT_LENGTH ? undefined : body;
}

/** Text is kept. Of anything else only the kind is, since reading it could use it up. */
export function describeBody({ secrets }: Watch, body: unknown): string | undefined {
  if (body === undefined || body === null) return undefined;
  if (typeof body === 'string' || body instanceof URLSearchParams) {
    // Masked before the last cut, which could split a password.
    return shorten(secrets.mask(String(body).slice(0, 2 * MAX_TEXT_LENGTH)), MAX_TEXT_LENGTH);
  }
  if (body instanceof FormData) return `FormData: ${[...body.keys()].join(', ')}`;
  if (body instanceof Blob) return `${body.size} bytes`;
  if (body instanceof ArrayBuffer || ArrayBuffer.isView(body)) return `${body.byteLength} bytes`;
  return body instanceof ReadableStream ? 'stream' : typeof body;
}
