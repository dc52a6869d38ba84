import { NONE } from '../../core/model.ts';
import type { Activity, EventSpec, Host } from '../adapter.ts';
import { isToolDocument } from '../page/tools.ts';
import { AmbientCause } from './ambient-cause.ts';
import type { Prompt } from './loops.ts';
import { Secrets } from './secrets.ts';

/** Enough for the requests of a page that loads its framework late. A page that never does records no more. */
const EVENTS_BEFORE_FRAMEWORK = 100;
const UNRECORDED: Activity = { event: NONE, inferred: false, view: undefined, end() {} };

/** What the watchers of each kind of side effect share. */
export class Watch {
  readonly host: Host;
  readonly ambient = new AmbientCause();
  readonly secrets = new Secrets();
  hasFramework = false;
  /** The latest input of each rank: one that is always recorded, any other act, and a passing pointer. */
  readonly prompts: (Prompt | undefined)[] = [];
  #earlyEvents = 0;

  constructor(host: Host) {
    this.host = host;
    host.whenActive(() => (this.hasFramework = true));
    host.setAmbientCause(() => (this.hasFramework ? this.ambient.cause : undefined));
  }

  /** The most deliberate input since then. */
  promptSince(time: number): Prompt | undefined {
    return this.prompts.find((it) => it && it.time >= time);
  }

  readonly record = (event: EventSpec): Activity =>
    (this.hasFramework || this.#earlyEvents++ < EVENTS_BEFORE_FRAMEWORK) && !isToolDocument()
      ? this.host.record(event)
      : UNRECORDED;
}
