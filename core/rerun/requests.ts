import type { Exchange } from '../tape/format.ts';
import { readsAlike } from './generated.ts';

type Request = Pick<Exchange, 'via' | 'method' | 'url' | 'sent'>;

const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[::1\])$/;
/** Parameters that only get past a cache. */
const CACHE_BUSTER = /^(_|_rsc|_t|t|ts|timestamp|cb|nocache|rnd|rand)$/;
/** Next.js names each build in the addresses of its data. */
const BUILD_ID = /(?<=\/_next\/data\/)[^/]+/;
/** Base64 is no form, though it may end in `=`. */
const FORM = /^[^\s"<=&]+=(?!=?$)[^\s"<]*$/;
const OPERATION = /"(?:operationName|method|query)"\s*:\s*"([^"({]*)/;

export function isLoopback(url: string): boolean {
  return URL.canParse(url) && LOOPBACK.test(new URL(url).hostname);
}

/** A rerun goes only to this machine and to the host of the app's address. */
export function mayReach(url: string, app: string): boolean {
  return isLoopback(url) || (URL.canParse(url) && new URL(url).host === new URL(app).host);
}

export function isRead(method: string): boolean {
  return /^(GET|HEAD|OPTIONS)$/.test(method);
}

/** What a body says, if it is JSON or an encoded form. A form's field that comes more than once is a list. */
export function sentData(body = ''): unknown {
  try {
    return JSON.parse(body);
  } catch {
    if (!FORM.test(body)) return undefined;
    const fields = new Map<string, string[]>();
    for (const [name, value] of new URLSearchParams(body))
      if (!fields.get(name)?.push(value)) fields.set(name, [value]);
    return Object.fromEntries([...fields].map(([name, values]) => [name, values.length > 1 ? values : values[0]]));
  }
}

/** A fetch may have become an XHR, and a socket's address may be written with `http`. */
function kindOf({ via, method }: Request): string {
  return via === 'socket' || via === 'events' ? via : method;
}

function essentials(address: string): string {
  if (!URL.canParse(address)) return address;
  const url = new URL(address);
  const parameters = [...url.searchParams].filter(([name, value]) => !CACHE_BUSTER.test(name) || value.length < 5);
  // Another port on this machine is the same server, started again.
  const host = isLoopback(address) ? '' : url.host;
  return `${host}${url.pathname.replace(BUILD_ID, '')}?${parameters
    .map((it) => it.join('='))
    .sort()
    .join('&')}`;
}

/** One address serves all the queries of a GraphQL or RPC server, and the body says which is meant. */
function operationOf({ sent = '' }: Request): string | undefined {
  return /"(operationName|jsonrpc)"|"query"\s*:\s*"\s*(query|mutation)/.test(sent)
    ? OPERATION.exec(sent)?.[1]
    : undefined;
}

/** The indexes of the recorded requests that could be this one, likeliest first and else in their order. */
export function likesOf(request: Request, recorded: readonly Request[]): number[] {
  const address = essentials(request.url);
  const scored = recorded.flatMap((it, index) => {
    if (kindOf(it) !== kindOf(request)) return [];
    const own = essentials(it.url);
    if (!readsAlike(own, address)) return [];
    if (it.sent !== undefined && request.sent !== undefined && operationOf(it) !== operationOf(request)) return [];
    return [{ index, score: 2 * Number(own === address) + Number(readsAlike(it.sent ?? '', request.sent ?? '')) }];
  });
  const isExact = scored.some(({ score }) => score >= 2);
  return scored
    .filter(({ score }) => !isExact || score >= 2)
    .sort((a, b) => b.score - a.score)
    .map(({ index }) => index);
}
