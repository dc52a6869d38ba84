import { NONE } from '../../core/model.ts';
import type { Activity, EventSpec, Host } from '../adapter.ts';
import { isToolDocument } from '../page/tools.ts';
import { AmbientCause } from './ambient-cause.ts';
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
  #earlyEvents = 0;

  constructor(host: Host) {
    this.host = host;
    host.whenActive(() => (this.hasFramework = true));
    host.setAmbientCause(() => (this.hasFramework ? this.ambient.cause : undefined));
  }

  readonly record = (event: EventSpec): Activity =>
    (this.hasFramework || this.#earlyEvents++ < EVENTS_BEFORE_FRAMEWORK) && !isToolDocument()
      ? this.host.record(event)
      : UNRECORDED;
}
