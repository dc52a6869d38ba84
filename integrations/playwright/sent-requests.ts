import type { ExpectMatcherState, MatcherReturnType } from '@playwright/test';
import { sentData } from '../../core/rerun/request-rules.ts';
import { printable } from '../../core/text/printable.ts';
import { type AsymmetricMatcher, isAsExpected, settleExpected } from './expected-value.ts';
import { poll } from './session.ts';
import type { Strata, StrataLoad } from './strata.ts';

const MAX_LISTED = 10;

export interface ExpectedRequest {
  method?: string;
  /** With no origin if that is the page's own. */
  url?: string | AsymmetricMatcher;
  /** JSON and encoded forms are compared as what they say. */
  body?: unknown;
}

interface Sent {
  readonly method: string;
  readonly url: string;
  readonly body?: unknown;
}

async function sentIn(load: Strata | StrataLoad): Promise<Sent[]> {
  const requests = (await load.events('kind:request')).filter(({ tag }) => /^(fetch|xhr|beacon)$/.test(tag ?? ''));
  return requests.map(({ detail }) => {
    const { method, url, body } = detail as Sent;
    return { method, url, body: typeof body === 'string' ? (sentData(body) ?? body) : body };
  });
}

/** Of a request, the parts that `expected` names. */
function partsAsked(request: Sent, expected: ExpectedRequest): Record<string, unknown> {
  return Object.fromEntries(Object.entries(request).filter(([name]) => name in expected));
}

export async function judgeRequests(
  { isNot, utils, timeout: usual }: ExpectMatcherState,
  strata: Strata,
  expected: ExpectedRequest,
  { times = 1, timeout = usual }: { times?: number; timeout?: number },
): Promise<MatcherReturnType> {
  const fits = (wanted: ExpectedRequest) => (request: Sent) => isAsExpected(partsAsked(request, wanted), wanted);
  const passes = (requests: readonly Sent[]): boolean => requests.filter(fits(expected)).length >= times;
  const read = async (): Promise<Sent[]> => {
    // A load with no app has no events to give.
    const earlier = (await Promise.all((await strata.loads()).map((it) => sentIn(it).catch(() => [])))).flat();
    return passes(earlier) ? earlier : [...earlier, ...(await sentIn(strata))];
  };
  const sent = await poll(timeout, read, (it) => passes(it) !== isNot);
  const message = (): string => {
    const { body: _, ...address } = expected;
    const near = sent.findLast((it) => fits(address)(it) && !fits(expected)(it));
    const actual = near && partsAsked(near, expected);
    const listed = sent.slice(-MAX_LISTED).map(({ method, url }) => `  ${printable(`${method} ${url}`)}`);
    return [
      `expect(strata)${isNot ? '.not' : ''}.toHaveSent() failed after ${timeout} ms`,
      actual ? utils.diff(settleExpected(expected, actual), actual) : `Request: ${utils.printExpected(expected)}`,
      `Expected: ${isNot ? 'fewer than' : 'at least'} ${times}\nReceived: ${sent.filter(fits(expected)).length}`,
      listed.length > 0 ? `The latest requests:\n${listed.join('\n')}` : 'No request was sent.',
    ].join('\n\n');
  };
  return { name: 'toHaveSent', pass: passes(sent), message };
}
