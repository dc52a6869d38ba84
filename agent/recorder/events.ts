import { type EventId, type EventRecord, NONE, type Outcome, type Reason } from '../../core/history/model.ts';
import { propertyOf } from '../../core/value/snapshot.ts';
import type { Activity, Cause, EventSpec } from '../adapters/cause-contract.ts';
import type { EffectRun } from '../adapters/contract.ts';
import { now } from '../page/clock.ts';
import type { Draft, View } from './live.ts';
import { type OpenStep, RECHECK_BUDGET } from './open-step.ts';
import { PendingWrites } from './pending-writes.ts';

/** People log an object to see what it holds now, so it is searched further for changes in place. */
const LOGGED_BUDGET = 10_000;

/** Kept as an action event's `original`, so that later state can be computed again without it. */
export interface Reducible {
  /** The action, to be read with `originalOf`. */
  readonly original: unknown;
  readonly reduce: (state: unknown, action: unknown) => unknown;
}

/** The browser fires these after the click that caused them has been rendered; they belong to the click's step. */
function followsClick({ kind, tag, detail }: EventSpec): boolean {
  if (kind !== 'input') return false;
  return tag === 'change' || (tag === 'input' && (detail as { checked?: boolean } | undefined)?.checked !== undefined);
}

type AddEvent = (spec: EventSpec, cause: Cause | undefined, time: number) => Draft<EventRecord>;

/** An event that is recorded when its id is first read. A class, since an object literal with a getter is slow to make. */
class PossibleCause implements Cause {
  readonly inferred = false;
  readonly view: Cause['view'];
  readonly #time = now();
  readonly #add: AddEvent;
  #spec: EventSpec | undefined;
  #cause: Cause | undefined;
  #id: EventId = NONE;

  constructor(spec: EventSpec, cause: Cause | undefined, add: AddEvent) {
    this.view = spec.view ?? cause?.view;
    this.#spec = spec;
    this.#cause = cause;
    this.#add = add;
  }

  get event(): EventId {
    if (this.#spec) this.#id = this.#add(this.#spec, this.#cause, this.#time).id;
    this.#spec = this.#cause = undefined;
    return this.#id;
  }
}

/** Records every event that is not a change to the tree, and knows what is causing the code that now runs. */
export class Events {
  readAmbient: () => Cause | undefined = () => undefined;
  readonly pendingWrites: PendingWrites;
  /** The effect that threw last, until its error has been recorded. */
  failedEffect: Cause | undefined;
  /** Called once the address has changed, and its event is in the open step. */
  onNavigation: () => void = () => {};
  /** The latest input since `takeOnlyInput`, and whether there were inputs of another press or key stroke too. */
  #inputs: { id: EventId; act: unknown; areSeveral: boolean } | undefined;
  #entered: Cause | undefined;
  readonly #step: OpenStep;

  constructor(step: OpenStep) {
    this.#step = step;
    this.pendingWrites = new PendingWrites(step);
  }

  get current(): Cause | undefined {
    return this.#entered ?? this.readAmbient();
  }

  changeSince(time: number): Cause | undefined {
    const { lastChange, contents, sealedAt } = this.#step;
    const isInOpenStep = lastChange >= (contents.events[0]?.id ?? Infinity);
    return lastChange && (isInOpenStep || sealedAt >= time)
      ? { event: lastChange, inferred: false, view: undefined }
      : undefined;
  }

  /** The user's one act since the last call, if there was just one: the likely cause of what has changed unseen since. */
  takeOnlyInput(): EventId {
    const inputs = this.#inputs;
    this.#inputs = undefined;
    return inputs && !inputs.areSeveral ? inputs.id : NONE;
  }

  withCause<R>(cause: Cause | undefined, body: () => R): R {
    const outer = this.#entered;
    this.#entered = cause;
    try {
      return body();
    } finally {
      this.#entered = outer;
    }
  }

  record(spec: EventSpec): Activity {
    const cause = this.#causeOf(spec);
    const starts = spec.kind === 'input' || spec.kind === 'action' || spec.kind === 'navigation';
    if (starts && !followsClick(spec)) this.#step.begin();
    this.pendingWrites.placeBefore(spec);
    const event = this.#add(spec, cause, now());
    if (spec.kind === 'navigation') this.onNavigation();
    const { history, muted } = this.#step;
    if (spec.kind === 'input' && !muted) this.#noteInput(event);
    let hasEnded = false;
    const end = (outcome: Outcome, status?: string): void => {
      if (hasEnded || muted || history !== this.#step.history) return;
      hasEnded = true;
      this.#step.addEnding({ event: event.id, outcome, status, duration: now() - event.time });
    };
    return { event: muted ? NONE : event.id, inferred: false, view: spec.view ?? cause?.view, end };
  }

  recordIfCause(spec: EventSpec): Cause {
    return new PossibleCause(spec, this.#causeOf(spec), this.#add);
  }

  startEffect(run: EffectRun): Draft<EventRecord> {
    const view = run.view as View | undefined;
    const render = view?.mounted && !run.reactive ? view.lastRender : NONE;
    const event = this.#step.addEvent('effect', run.name, render || this.#step.lastChange);
    event.named = run.named;
    event.site = run.site;
    event.view = view?.id;
    event.tag = run.tag;
    event.why = this.#changedDependencies(run);
    return event;
  }

  #noteInput({ id, detail }: EventRecord): void {
    const act = propertyOf(detail, 'act');
    const before = this.#inputs;
    this.#inputs = { id, act, areSeveral: before !== undefined && (before.areSeveral || before.act !== act) };
  }

  #causeOf(spec: EventSpec): Cause | undefined {
    return spec.cause === undefined ? this.current : (spec.cause ?? undefined);
  }

  readonly #add: AddEvent = (spec, cause, time) => {
    const event = this.#step.addEvent(spec.kind, spec.name, cause?.event ?? NONE, time);
    const isLogged = spec.kind === 'console';
    if (typeof spec.detail === 'object') this.#step.capturer.known.recheck(isLogged ? LOGGED_BUDGET : RECHECK_BUDGET);
    event.named = spec.named;
    event.site = spec.site;
    event.view = (spec.view ?? cause?.view)?.id;
    event.inferred = cause?.inferred || undefined;
    event.tag = spec.tag;
    event.detail = this.#step.capturer.capture(spec.detail);
    if (isLogged) this.#step.capturer.known.recheck(RECHECK_BUDGET);
    event.cell = spec.cell?.id;
    event.why = spec.why;
    event.outcome = spec.outcome;
    if (spec.since !== undefined) event.duration = time - (event.time = spec.since);
    if (spec.cell?.reduce) {
      const original = this.#step.unseen.hold(spec.detail);
      event.original = { original, reduce: spec.cell.reduce } satisfies Reducible;
      // The app is done with an action at once, and no later one shares its parts.
      this.#step.unseen.replace(event, original, spec.detail, undefined);
    }
    return event;
  };

  #changedDependencies({ dependencies, previousDependencies }: EffectRun): Reason[] | undefined {
    if (!dependencies || !previousDependencies) return undefined;
    const { capturer } = this.#step;
    const reasons: Reason[] = [];
    for (let id = 0; id < dependencies.length; id++) {
      const [dependency, previous] = [dependencies[id], previousDependencies[id]];
      if (Object.is(dependency, previous)) continue;
      const equal = typeof dependency === 'object' && capturer.areEqual(previous, dependency);
      reasons.push({ kind: 'dependency', id, equal: equal || undefined });
    }
    return reasons;
  }
}
