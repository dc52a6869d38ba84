import type { WorkOutcome } from '../inspector.ts';
import { createWork, type Work } from '../work.ts';

const STEPS: unique symbol = /* @__PURE__ */ Symbol();

/** `send` does nothing once `signal` is aborted. */
export type EffectBody<A> = (send: (action: A) => void, signal: AbortSignal) => unknown;

interface Step<A> {
  readonly id: string;
  /** Without one, the step cancels. */
  readonly body?: EffectBody<A> | undefined;
  readonly delay?: number;
}

/** Work that a reducer asks for. It is only a description: the store runs it. */
export interface Effect<out A> {
  readonly [STEPS]: readonly Step<A>[];
}

/** Runs `body`. The `id` is its name in the panel, and what `cancelEffect` and `debounceEffect` go by. */
export function runEffect<A = never>(id: string, body: EffectBody<A>): Effect<A> {
  return { [STEPS]: [{ id, body }] };
}

/** Cancels the store's effects with this id, running or still waiting. */
export function cancelEffect(id: string): Effect<never> {
  return { [STEPS]: [{ id }] };
}

/** Cancels earlier effects with the same id, and starts `effect` after `ms` without another. */
export function debounceEffect<A>(ms: number, effect: Effect<A>): Effect<A> {
  return { [STEPS]: effect[STEPS].map((step) => ({ ...step, delay: ms })) };
}

/** Starts the effects in order, without waiting for each other. */
export function mergeEffects<A>(...effects: (Effect<A> | undefined)[]): Effect<A> {
  return { [STEPS]: effects.flatMap((effect) => effect?.[STEPS] ?? []) };
}

/** Turns a part's effect into the whole's. `prefix` keeps apart the ids of several parts with the same reducer. */
export function mapEffect<P, A>(effect: Effect<P> | undefined, embed: (action: P) => A, prefix = ''): Effect<A> {
  return {
    [STEPS]: (effect?.[STEPS] ?? []).map(({ id, body, ...rest }) => ({
      ...rest,
      id: prefix + id,
      body: body && ((send, signal) => body((action) => send(embed(action)), signal)),
    })),
  };
}

export interface Job {
  readonly id: string;
  readonly work: Work;
  /** Set while a debounce is waiting. */
  stopTimer?: (() => void) | undefined;
}

export interface EffectHost<A> {
  readonly name: string;
  readonly jobs: Set<Job>;
  send(action: A): void;
  /** Returns a function that stops the timer. */
  after(ms: number, callback: () => void): () => void;
  onEnd(outcome: WorkOutcome, error: unknown, id: string): void;
}

export function startEffect<A>(effect: Effect<A> | undefined, host: EffectHost<A>): void {
  const { jobs } = host;
  // Effects that are debounced together may share an id, and must not supersede each other.
  const earlier = new Set(jobs);
  for (const { id, body, delay } of effect?.[STEPS] ?? []) {
    const debounces = body && delay !== undefined;
    for (const job of body ? (debounces ? earlier : []) : jobs) {
      if (job.id === id) job.work.cancel(debounces && job.stopTimer ? 'debounced' : 'cancelled');
    }
    if (!body) continue;
    const work = createWork({
      name: `${host.name}.${id}`,
      kind: 'store',
      code: body,
      run(signal, resume) {
        job.stopTimer = undefined;
        return body((action) => resume(() => host.send(action)), signal);
      },
      onEnd(outcome, error) {
        job.stopTimer?.();
        jobs.delete(job);
        host.onEnd(outcome, error, id);
      },
    });
    const job: Job = { id, work };
    jobs.add(job);
    if (debounces) job.stopTimer = host.after(delay, () => work.start());
    else work.start();
  }
}
