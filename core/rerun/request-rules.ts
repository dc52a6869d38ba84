import type { Exchange } from '../tape/format.ts';
import { fitsMasked, plainMasks } from '../value/mask.ts';

type Request = Pick<Exchange, 'via' | 'method' | 'url' | 'sent'>;

const LOOPBACK = /^(localhost|.+\.localhost|127(\.\d{1,3}){3}|\[::1\])$/;
/** Next.js names each build in the addresses of its data, and adds a hash of the request's headers. */
const BUILD_PARTS = /(?<=\/_next\/data\/)[^/]+|[?&]_rsc(=[\w-]*)?$/g;
const WORD_END = /[/?&=]/;
/** Two shorter words are too often of one length by chance. */
const MIN_REPLACED = 8;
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

export function withoutBuildParts(address: string): string {
  return address.replace(BUILD_PARTS, '');
}

function essentials(address: string): string {
  if (!URL.canParse(address)) return address;
  const { host, pathname, searchParams } = new URL(withoutBuildParts(address));
  const parameters = [...searchParams].map((it) => it.join('=')).sort();
  // Another port on this machine is the same server, started again.
  return `${isLoopback(address) ? '' : host}${plainMasks(pathname)}?${parameters.join('&')}`;
}

/** The same but for words that others of their length have replaced. */
function isNear(recorded: string, now: string): boolean {
  const [olds, news] = [recorded.split(WORD_END), now.split(WORD_END)];
  const fits = (old: string, i: number): boolean =>
    fitsMasked(old, news[i]!) || (old.length >= MIN_REPLACED && old.length === news[i]!.length);
  return olds.length === news.length && olds.every(fits);
}

/** One address serves all the queries of a GraphQL or RPC server, and the body says which is meant. */
function operationOf({ sent = '' }: Request): string | undefined {
  return /"(operationName|jsonrpc)"|"query"\s*:\s*"\s*(query|mutation)/.test(sent)
    ? OPERATION.exec(sent)?.[1]
    : undefined;
}

/**
 * The indexes of the recorded requests that could be this one, likeliest first and else in their order. With `orNear`,
 * one whose address is nearly the same will do, so that a run with an id that the file does not hold goes on. Whether
 * that is a difference is decided later.
 */
export function likesOf(request: Request, recorded: readonly Request[], orNear = false): number[] {
  const address = essentials(request.url);
  const scored = recorded.flatMap((it, index) => {
    if (kindOf(it) !== kindOf(request)) return [];
    const own = essentials(it.url);
    const isSame = fitsMasked(own, address);
    if (!isSame && !(orNear && isNear(own, address))) return [];
    if (it.sent !== undefined && request.sent !== undefined && operationOf(it) !== operationOf(request)) return [];
    return [
      {
        index,
        score: 4 * Number(own === address) + 2 * Number(isSame) + Number(fitsMasked(it.sent ?? '', request.sent ?? '')),
      },
    ];
  });
  const best = Math.max(...scored.map(({ score }) => score >> 1));
  return scored
    .filter(({ score }) => score >> 1 === best)
    .sort((a, b) => b.score - a.score)
    .map(({ index }) => index);
}
