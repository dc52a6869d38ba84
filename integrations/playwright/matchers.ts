import { expect as baseExpect, type ExpectMatcherState, type MatcherReturnType } from '@playwright/test';
import { ask } from '../../core/client/ask.ts';
import { atHand, type Query, type Reading } from '../../core/client/reading.ts';
import { parseFilter } from '../../core/filter/parse.ts';
import type { EventRecord, ViewRecord } from '../../core/history/model.ts';
import type { Client } from '../../core/client/client.ts';
import { causeChainOf, findEvents, nearestEvents } from '../../core/query/events.ts';
import { describeQuery } from '../../core/query/find-view.ts';
import { latestEventsText } from '../../core/text/event-log.ts';
import { listSome, nearestFirst } from '../../core/text/near-matches.ts';
import { resultText } from '../../core/rerun/result.ts';
import { printable } from '../../core/text/printable.ts';
import { rendersOf } from '../../core/causes/why.ts';
import { PREVIEW_DEPTH } from '../../core/text/tree-text.ts';
import { type AsymmetricMatcher, isAsExpected, isAsymmetric, settleExpected } from './expected-value.ts';
import { observeEnvironment, observeProps, type Observer, observeState } from './observations.ts';
import { rerunInTest } from './rerun-matcher.ts';
import type { RerunOptions } from './rerun/rerun.ts';
import { type ExpectedRequest, judgeRequests } from './sent-requests.ts';
import { poll, type Session } from './session.ts';
import { SESSIONS, type Strata } from './strata.ts';
import { resolveView, type View, VIEWS } from './view.ts';

export interface MatcherOptions {
  /** In milliseconds. Defaults to the timeout of `expect`. */
  timeout?: number;
}

interface Verdict {
  pass: boolean;
  /** Asked only for the try that fails the assertion. */
  explain: Query<string>;
}

interface Assertion extends MatcherOptions {
  name: string;
  state: ExpectMatcherState;
}

type Named = Record<string, unknown> | AsymmetricMatcher;

/** Source lines are worth reading only for a failure. If the page has gone since, it goes without them. */
function explain({ client }: Session, verdict: Verdict): Promise<string> {
  return ask(client, verdict.explain, PREVIEW_DEPTH).catch(() => verdict.explain(atHand(client)));
}

async function retry(
  { name, state, timeout = state.timeout }: Assertion,
  session: Session,
  subject: string,
  judge: (client: Client) => Promise<Verdict>,
): Promise<MatcherReturnType> {
  const { isNot } = state;
  const last = await poll(
    timeout,
    () => session.attempt(judge),
    (it) => 'value' in it && it.value.pass !== isNot,
  );
  // A view that is not there fails the assertion with `.not` too, or a misspelt name would always pass.
  const pass = 'value' in last ? last.value.pass : isNot;
  if (pass !== isNot) return { name, pass, message: () => '' };
  const explanation = 'value' in last ? await explain(session, last.value) : last.missing.message;
  const call = `expect(${printable(subject)})${isNot ? '.not' : ''}.${name}() failed after ${timeout} ms`;
  return { name, pass, message: () => `${call}\n\n${explanation}` };
}

function retryOnView(
  assertion: Assertion,
  view: View,
  judge: (client: Client, view: ViewRecord) => Promise<Verdict>,
): Promise<MatcherReturnType> {
  const parts = VIEWS.get(view);
  if (!parts) throw new TypeError(`${assertion.name}() takes a view, as in expect(strata.view('Badge')).`);
  const { session, query } = parts;
  return retry(assertion, session, describeQuery(query), async (client) =>
    judge(client, await resolveView(client, query)),
  );
}

function matchNamed(assertion: Assertion, view: View, expected: Named, observe: Observer): Promise<MatcherReturnType> {
  if (typeof expected !== 'object' || expected === null || Array.isArray(expected)) {
    throw new TypeError(`${assertion.name}() takes an object of names and values, as in { count: 1 }.`);
  }
  const { utils } = assertion.state;
  return retryOnView(assertion, view, async (client, record) => {
    const seen = await observe(client, record, isAsymmetric(expected) ? [] : Object.keys(expected));
    const names = isAsymmetric(expected) ? [...seen.values.keys()] : Object.keys(expected);
    const missing = names.filter((name) => !seen.values.has(name));
    const present = names.filter((name) => seen.values.has(name));
    const actual = Object.fromEntries(present.map((name) => [name, seen.values.get(name)]));
    // A prop that was not passed is undefined to the view. A key or cell that is not there is a mistake.
    const pass = isAsExpected(actual, expected) && (missing.length === 0 || observe === observeProps);
    const explain: Query<string> = (at) => {
      const wrong = isAsymmetric(expected) ? [] : present.filter((it) => !isAsExpected(actual[it], expected[it]));
      const comparison = pass
        ? `Expected: not ${utils.printExpected(expected)}\nReceived: ${utils.printReceived(actual)}`
        : utils.diff(settleExpected(expected, actual), actual);
      const unknown = missing.map(
        (name) => `There is no ${printable(name)}. The view has: ${listSome(nearestFirst(name, seen.values.keys()))}.`,
      );
      const origins = (pass && !isAsymmetric(expected) ? present : wrong).map((name) => seen.explain(at, name));
      return [comparison, ...unknown, ...origins].join('\n\n');
    };
    return { pass, explain };
  });
}

function listEvents(at: Reading, events: readonly EventRecord[]): string {
  return latestEventsText(events, (event) => causeChainOf(at, event, 0)[0]!);
}

function compareCounts({ utils, isNot }: ExpectMatcherState, actual: number, expected: unknown): string {
  return `Expected: ${isNot ? 'not ' : ''}${utils.printExpected(expected)}\nReceived: ${utils.printReceived(actual)}`;
}

/** Playwright's `expect`, with matchers that retry. Those that take names check only the names given. */
export const expect = baseExpect.extend({
  async toHaveEnvironment(view: View, expected: Named, options?: MatcherOptions) {
    return matchNamed({ ...options, name: 'toHaveEnvironment', state: this }, view, expected, observeEnvironment);
  },

  async toHaveState(view: View, expected: Named, options?: MatcherOptions) {
    return matchNamed({ ...options, name: 'toHaveState', state: this }, view, expected, observeState);
  },

  async toHaveProps(view: View, expected: Named, options?: MatcherOptions) {
    return matchNamed({ ...options, name: 'toHaveProps', state: this }, view, expected, observeProps);
  },

  async toHaveRenderCount(view: View, expected: number | AsymmetricMatcher, options?: MatcherOptions) {
    return retryOnView({ ...options, name: 'toHaveRenderCount', state: this }, view, async (_, record) => ({
      pass: isAsExpected(record.renders, expected),
      explain: (at) =>
        `${compareCounts(this, record.renders, expected)}\n\nIts renders:\n${listEvents(at, rendersOf(at.history, record, Infinity).reverse())}`,
    }));
  },

  /** It runs once, and does not retry. */
  async toRerun(strata: Strata, file: string, options?: RerunOptions) {
    const session = SESSIONS.get(strata);
    if (!session) throw new TypeError('toRerun() takes the handle, as in expect(strata).');
    const result = await rerunInTest(session, file, options ?? {}, this.isNot);
    const call = `expect(strata)${this.isNot ? '.not' : ''}.toRerun(${printable(JSON.stringify(file))}) failed`;
    return {
      name: 'toRerun',
      // What it cannot tell fails with `.not` too.
      pass: result.verdict === 'cannot tell' ? this.isNot : result.verdict === 'same',
      message: () => `${call}\n\n${resultText(result)}`,
    };
  },

  /** In this page load or an earlier one, at least `times` times. */
  async toHaveSent(strata: Strata, expected: ExpectedRequest, options: MatcherOptions & { times?: number } = {}) {
    if (!SESSIONS.has(strata)) throw new TypeError('toHaveSent() takes the handle, as in expect(strata).');
    return judgeRequests(this, strata, expected, options);
  },

  async toHaveEvent(strata: Strata, filter: string, options: MatcherOptions & { count?: number } = {}) {
    const session = SESSIONS.get(strata);
    if (!session) throw new TypeError('toHaveEvent() takes the handle, as in expect(strata).');
    const parsed = parseFilter(filter);
    const { count } = options;
    return retry({ ...options, name: 'toHaveEvent', state: this }, session, 'strata', async (client) => {
      const events = await ask(client, (at) => findEvents(at, parsed));
      const explain: Query<string> = (at) =>
        [
          `Filter: ${printable(filter)}`,
          ...(count === undefined ? [] : [compareCounts(this, events.length, count)]),
          events.length > 0 ? '\nThese events match:' : '\nNo event matches. The nearest are:',
          listEvents(at, events.length > 0 ? events : nearestEvents(at, parsed)),
        ].join('\n');
      return { pass: count === undefined ? events.length > 0 : events.length === count, explain };
    });
  },
});
