import { detailText } from '../causes/acts.ts';
import type { EventRecord } from '../history/model.ts';
import { isRead, sentData } from '../rerun/request-rules.ts';
import { Capturer } from '../value/capture.ts';
import type { Assertion } from './action.ts';
import { objectText, partsText, quote, textMatcher } from './code-text.ts';
import { ExpectedValues } from './expected-value.ts';
import { type Gesture, isHttp } from './gesture.ts';
import type { Varying } from './varying.ts';

const MAX_REQUESTS = 5;
const MAX_BODY_CODE = 2_000;

const methodOf = (request: EventRecord): string => detailText(request, 'method') ?? 'GET';

function bodyCode(request: EventRecord, varying: Varying): string | undefined {
  const body = detailText(request, 'body');
  if (body === undefined) return undefined;
  const value = new Capturer().capture(sentData(body) ?? body);
  return new ExpectedValues(varying, MAX_BODY_CODE).after(undefined, value, '');
}

/** Checks the requests of a test's gestures, in their order. */
export class RequestAssertions {
  readonly #varying: Varying;
  /** How often each write has been checked. Sending it once must not satisfy two checks. */
  readonly #counts = new Map<string, number>();

  constructor(varying: Varying) {
    this.#varying = varying;
  }

  /** `isTyping`: a test fills a field at once, and so sends only what the last key did. */
  of(gesture: Gesture, isTyping: boolean): Assertion[] {
    const sent = gesture.events.filter(
      (it) => isHttp(it) && gesture.isOwn(it) && !(isTyping && gesture.rootOf(it).step <= gesture.lastInput),
    );
    const writes = sent.filter((it) => !isRead(methodOf(it)));
    const reads = sent.filter((it) => isRead(methodOf(it)) && it.outcome !== 'cancelled');
    const chosen = new Set([...writes, ...reads].slice(0, MAX_REQUESTS));
    const calls = new Map(sent.filter((it) => chosen.has(it)).map((it) => [this.#expected(it), it]));
    return Array.from(calls, ([expected, request]) => {
      const times = isRead(methodOf(request)) ? 1 : (this.#counts.get(expected) ?? 0) + 1;
      this.#counts.set(expected, times);
      return {
        label: `Sends ${methodOf(request)} ${partsText(this.#varying.partsOf(detailText(request, 'url') ?? '', true))}`,
        code: `await expect(strata).toHaveSent(${expected}${times > 1 ? `, { times: ${times} }` : ''});`,
      };
    });
  }

  #expected(request: EventRecord): string {
    const body = bodyCode(request, this.#varying);
    return objectText([
      ['method', quote(methodOf(request))],
      ['url', textMatcher(this.#varying.partsOf(detailText(request, 'url') ?? '', true))],
      ...(body === undefined ? [] : [['body', body] as const]),
    ]);
  }
}
