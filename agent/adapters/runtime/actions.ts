import { isThenable } from '../../../core/value/thenable.ts';
import type { Site } from '../../../core/history/model.ts';
import type { ActionReport, Entry } from '../../../runtime/inspector.ts';
import type { Activity, EventSpec } from '../cause-contract.ts';
import type { ReplayHost } from '../replay-contract.ts';
import { renderingView } from '../preact/annotations.ts';
import type { Models } from './models.ts';
import type { States } from './states.ts';
import { reasonOf } from './work.ts';

/** What a function returns: a promise, a value (`answers`) or nothing. */
type Manner = 'async' | 'answers' | 'void';

const RETURNS_VALUE = /\breturn\b\s*[^\s;}]|^[^{]*=>\s*[^\s{]/;
const manners = new WeakMap<Entry, Manner>();

// Guessed from the function's source, because whether a call can be held must be known before it is made.
function mannerOf(callee: Entry): Manner {
  let manner = manners.get(callee);
  if (!manner) {
    const text = Function.prototype.toString.call(callee);
    manners.set(callee, (manner = /^async\b/.test(text) ? 'async' : RETURNS_VALUE.test(text) ? 'answers' : 'void'));
  }
  return manner;
}

/** Calls of methods and environment actions, and what is sent to stores and channels. */
export class Actions {
  readonly #host: ReplayHost;
  readonly #states: States;
  readonly #models: Models;

  constructor(host: ReplayHost, states: States, models: Models) {
    this.#host = host;
    this.#states = states;
    this.#models = models;
  }

  run<R>(report: ActionReport, body: () => R, site?: Site): R {
    const host = this.#host;
    const { name, kind, detail, entry, callee, subject } = report;
    const manner = callee ? mannerOf(callee) : 'void';
    const event: EventSpec = { kind: 'action', name, named: true, tag: kind, detail };
    // A method that returns a value is mostly a query, made in every render. It is an action only if it causes
    // something.
    if (kind === 'method' && manner === 'answers') {
      return host.withCause(host.recordIfCause(event), () => this.#models.group(body));
    }
    site ??= host.site(entry);
    if (host.inPast) return this.#inPast(report, manner, body, site);

    this.#models.report();
    const outcome = manner === 'async' ? 'started' : undefined;
    const activity = host.record({ ...event, site, outcome, cell: this.#states.cellOf(subject) });
    try {
      const result = host.withCause(activity, () => this.#models.group(body));
      return manner === 'async' && isThenable(result) ? (endWith(activity, result) as R) : result;
    } catch (error) {
      activity.end('failed', reasonOf(error));
      throw error;
    } finally {
      this.#models.report();
    }
  }

  #inPast<R>(report: ActionReport, manner: Manner, body: () => R, site: Site): R {
    const view = renderingView();
    const isSetUp = report.kind === 'method' && !this.#models.isRecorded(report.subject!);
    // A render or a constructor needs the call to run now. What the call writes to recorded state is still held.
    if (manner !== 'async' && (isSetUp || (view && report.callee))) return body();
    // The caller of a void function ignores the promise.
    return new Promise((resolve) => {
      this.#models.hold(() => {
        if (!view || view.mounted) resolve(this.run(report, body, site));
      });
    }) as R;
  }
}

/** Gives a new promise, so that a rejection which the app does not handle is still reported as unhandled. */
async function endWith(activity: Activity, result: Promise<unknown>): Promise<unknown> {
  try {
    const value = await result;
    activity.end('finished');
    return value;
  } catch (error) {
    const isAbort = error instanceof DOMException && error.name === 'AbortError';
    activity.end(isAbort ? 'cancelled' : 'failed', isAbort ? undefined : reasonOf(error));
    throw error;
  }
}
