import { NONE } from '../../core/history/model.ts';
import type { Activity, Cause, EventSpec } from '../adapters/cause-contract.ts';
import type { SideEffectsHost } from './host.ts';
import { now } from '../page/clock.ts';
import { isToolDocument } from '../page/tools.ts';
import type { TapeRecorder } from '../tape/tape.ts';
import { AmbientCause, inferred } from '../page/ambient-cause.ts';
import type { Prompt } from './loops.ts';
import { Secrets } from './secrets.ts';

/** Enough for the requests of a page that loads its framework late. A page that never does records no more. */
const EVENTS_BEFORE_FRAMEWORK = 100;
/** Within this time of a change, the browser has laid the page out and called its observers. */
const RECENT_MS = 250;
const UNRECORDED: Activity = { event: NONE, inferred: false, view: undefined, end() {} };

/** The latest change to the app's state, if its step lasted until that time or later. */
export type ChangeSince = (time: number) => Cause | undefined;

export interface OutgoingEvent extends EventSpec {
  /** What the app sent or stored, if `detail` does not hold all of it. It goes onto the tape. */
  readonly payload?: unknown;
}

/** What the watchers of each kind of side effect share. */
export class Watch {
  readonly host: SideEffectsHost;
  readonly tape: TapeRecorder;
  readonly ambient = new AmbientCause();
  readonly secrets = new Secrets();
  hasFramework = false;
  /**
   * Three recent inputs that could have caused what happens next: the latest that is always recorded, such as a click;
   * the latest other deliberate one; and the latest move of a passing pointer.
   */
  readonly prompts: (Prompt | undefined)[] = [];
  #earlyEvents = 0;
  readonly #changeSince: ChangeSince;
  readonly #addPayload: (event: number, payload: unknown) => void;

  constructor(host: SideEffectsHost, tape: TapeRecorder, changeSince: ChangeSince) {
    this.host = host;
    this.tape = tape;
    this.#changeSince = changeSince;
    this.#addPayload = host.guard((event: number, payload: unknown) => tape.payloads.add(event, payload));
    host.whenActive(() => (this.hasFramework = true));
    host.setAmbientCause(() => (this.hasFramework ? this.ambient.cause : undefined));
  }

  /** The most deliberate input since then. */
  promptSince(time: number): Prompt | undefined {
    return this.prompts.find((it) => it && it.time >= time);
  }

  /** A guess at what has just changed the page. */
  recentCause(): Cause | undefined {
    if (!this.hasFramework || this.host.inPast) return undefined;
    const time = now() - RECENT_MS;
    const change = this.#changeSince(time);
    const prompt = change ? undefined : this.promptSince(time);
    return inferred(change ?? (prompt?.isPassing ? undefined : prompt?.cause()));
  }

  readonly record = (event: OutgoingEvent): Activity => {
    if (!(this.hasFramework || this.#earlyEvents++ < EVENTS_BEFORE_FRAMEWORK) || isToolDocument()) return UNRECORDED;
    const activity = this.host.record(event);
    if (event.payload && activity.event) this.#addPayload(activity.event, event.payload);
    return activity;
  };
}
