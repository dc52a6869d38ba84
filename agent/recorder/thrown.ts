import { isState } from '../../core/history/model.ts';
import type { Cause } from '../adapters/cause-contract.ts';
import type { FailedRender, Thrown } from '../adapters/contract.ts';
import type { ErrorFacts } from '../side-effects/errors.ts';
import { cellRecord } from './cells.ts';
import { Cell, valueSeenBy, type View } from './live.ts';
import type { Recorder } from './recorder.ts';

/** For an adapter that reports a render before it is known to have failed. */
function lastRenderOf(view: View): FailedRender {
  return {
    props: view.props,
    state: view.cells,
    contexts: view.reads.map((key) => ({ key, value: valueSeenBy(view, key) })),
  };
}

/** The app's latest write in the open step. A boundary's own state is set by the framework, at no site. */
function latestWrite({ step, events }: Recorder): Cause | undefined {
  const write = step.contents.events.findLast(({ kind, site }) => kind === 'mutation' && site);
  return events.pendingWrites.latestCause ?? (write && { event: write.id, inferred: false, view: undefined });
}

/**
 * Keeps what a view had when it threw. The views that never mounted, and a copy of the state, come and go within the
 * open step: no tree has them, but they get their names and are masked like any other. `failedRenderOf` reads this.
 */
export function factsOfThrown(
  recorder: Recorder,
  { tag, view: live, render, site, cause, detail }: Thrown,
): ErrorFacts {
  const { step, views, events } = recorder;
  const view = live as View | undefined;
  const failedEffect = events.failedEffect?.view === view ? events.failedEffect : undefined;
  events.failedEffect = undefined;
  const facts = { tag, view, site, detail, cause: failedEffect ?? cause ?? latestWrite(recorder) };
  if (!view) return facts;

  views.recordNeverMounted(view);
  if (tag !== 'caught' && tag !== 'uncaught') return facts;
  const { props, state, contexts } = render ?? lastRenderOf(view);
  const cells = state
    .filter(isState)
    .map(
      ({ kind, name, named, site: place, value }) => new Cell({ owner: view, kind, name, named, site: place }, value),
    );
  for (const cell of cells)
    step.contents.cellLog.push(
      { ...cellRecord(cell, step.capturer.capture(cell.value)), original: undefined },
      cell.id,
    );
  return {
    ...facts,
    detail: {
      props: { ...props },
      state: cells.map(({ id, value }) => ({ cell: id, value })),
      contexts: contexts.map(({ key, value }) => ({ context: key.id, name: key.name, value })),
    },
  };
}
