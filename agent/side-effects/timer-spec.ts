import { type EventId, HOT_EDIT, NONE, type Site } from '../../core/history/model.ts';
import type { Cause, EventSpec } from '../adapters/cause-contract.ts';
import { isRefreshTimer } from '../page/tools.ts';

// These are made each time a timer fires, and are classes because an object literal with a getter is slow to make.

/** The delays with which React Refresh debounces edits. No other timer's stack is read. */
const REFRESH_DELAYS = /^timeout (16|30) ms$/;

export class TimerSpec implements EventSpec {
  readonly kind = 'effect';
  readonly tag = 'timer';
  readonly named = true;
  readonly outcome = 'finished';
  readonly site: Site;
  readonly cause: Cause;
  readonly since: number;
  readonly #name: string;

  constructor(name: string, site: Site, cause: Cause, since: number) {
    this.#name = name;
    this.site = site;
    this.cause = cause;
    this.since = since;
  }

  get name(): string {
    return REFRESH_DELAYS.test(this.#name) && isRefreshTimer(this.site.stack) ? HOT_EDIT : this.#name;
  }
}

/** Asks `find` for a better cause than the usual one, but only if the timer is recorded. */
export class RoundCause implements Cause {
  #cause: Cause | undefined;
  #find: (() => Cause | undefined) | undefined;

  constructor(usual: Cause | undefined, find: () => Cause | undefined) {
    this.#cause = usual;
    this.#find = find;
  }

  get event(): EventId {
    return this.#resolve()?.event ?? NONE;
  }

  get inferred(): boolean {
    return this.#resolve()?.inferred ?? false;
  }

  get view(): Cause['view'] {
    return this.#cause?.view;
  }

  #resolve(): Cause | undefined {
    this.#cause = this.#find?.() ?? this.#cause;
    this.#find = undefined;
    return this.#cause;
  }
}
