import { type EventId, type EventRecord, NONE, type Outcome, type Reason } from '../../core/history/model.ts';
import type { Activity, Cause, EventSpec } from '../adapters/cause-contract.ts';
import type { EffectRun } from '../adapters/contract.ts';
import { now } from '../page/clock.ts';
import type { Draft, View } from './live.ts';
import { type OpenStep, RECHECK_BUDGET } from './open-step.ts';

/** Kept as an action event's `original`, so that later state can be computed again without it. */
export interface Reducible {
  readonly action: unknown;
  readonly reduce: (state: unknown, action: unknown) => unknown;
}

/** The browser fires these after the click that caused them has been rendered; they belong to the click's step. */
function followsClick({ kind, tag, detail }: EventSpec): boolean {
  if (kind !== 'input') return false;
  return tag === 'change' || (tag === 'input' && (detail as { checked?: boolean } | undefined)?.checked !== undefined);
}

/** Records every event that is not a change to the tree, and knows what is causing the code that now runs. */
export class Events {
  readAmbient: () => Cause | undefined = () => undefined;
  #entered: Cause | undefined;
  readonly #step: OpenStep;

  constructor(step: OpenStep) {
    this.#step = step;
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
    const event = this.#add(spec, cause, now());
    const { history, muted } = this.#step;
    let hasEnded = false;
    const end = (outcome: Outcome, status?: string): void => {
      if (hasEnded || muted || history !== this.#step.history) return;
      hasEnded = true;
      this.#step.addEnding({ event: event.id, outcome, status, duration: now() - event.time });
    };
    return { event: muted ? NONE : event.id, inferred: false, view: spec.view ?? cause?.view, end };
  }

  recordIfCause(spec: EventSpec): Cause {
    let cause = this.#causeOf(spec);
    let id: EventId | undefined;
    const time = now();
    const add = (): EventId => {
      id ??= this.#add(spec, cause, time).id;
      cause = undefined;
      return id;
    };
    return {
      get event() {
        return add();
      },
      inferred: false,
      view: spec.view ?? cause?.view,
    };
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

  #causeOf(spec: EventSpec): Cause | undefined {
    return spec.cause === undefined ? this.current : (spec.cause ?? undefined);
  }

  #add(spec: EventSpec, cause: Cause | undefined, time: number): Draft<EventRecord> {
    const event = this.#step.addEvent(spec.kind, spec.name, cause?.event ?? NONE, time);
    if (typeof spec.detail === 'object') this.#step.capturer.recheck(RECHECK_BUDGET);
    event.named = spec.named;
    event.site = spec.site;
    event.view = (spec.view ?? cause?.view)?.id;
    event.inferred = cause?.inferred || undefined;
    event.tag = spec.tag;
    event.detail = this.#step.capturer.capture(spec.detail);
    event.cell = spec.cell?.id;
    event.why = spec.why;
    event.outcome = spec.outcome;
    if (spec.since !== undefined) event.duration = time - (event.time = spec.since);
    if (spec.cell?.reduce) event.original = { action: spec.detail, reduce: spec.cell.reduce } satisfies Reducible;
    return event;
  }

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
