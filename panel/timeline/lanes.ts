import type { History } from '../../core/history/history.ts';
import { EVENT_KINDS, type EventKind, type EventRecord, type Step } from '../../core/history/model.ts';
import { lastAtOrBefore } from '../../core/value/sorted.ts';

/** Lanes are drawn on a grid this wide, so that their cost in the page does not grow with the steps. */
export const LANE_WIDTH = 1_000;
const MAX_MARK = 8;
const MIN_MARK = 2;

export interface Lane {
  readonly kind: EventKind;
  /** SVG paths: a mark at each step with such an event, and a line for as long as one lasted. */
  readonly marks: string;
  readonly spans: string;
}

interface Summary {
  readonly kinds: readonly EventKind[];
  readonly lasting: readonly EventRecord[];
}

const summaries = new WeakMap<Step, Summary>();

function summaryOf(step: Step): Summary {
  let summary = summaries.get(step);
  if (summary) return summary;
  summary = {
    kinds: [...new Set(step.events.map(({ kind }) => kind))],
    lasting: step.events.filter(({ outcome }) => outcome !== undefined),
  };
  summaries.set(step, summary);
  return summary;
}

/** How many steps into the history a time lies, with a fraction between two steps. */
function stepsBefore(steps: readonly Step[], time: number): number {
  const low = lastAtOrBefore(steps, time, (step) => step.time) + 1;
  const [before, after] = [steps[low - 1], steps[low]];
  return before && after ? low + (time - before.time) / (after.time - before.time) : low;
}

function pathOf(filled: Uint8Array): string {
  let path = '';
  for (let start = filled.indexOf(1); start >= 0;) {
    const end = filled.indexOf(0, start);
    path += `M${start} 0H${end}`;
    start = filled.indexOf(1, end);
  }
  return path;
}

/** One lane for each kind that has occurred. Steps are evenly spaced, as on the scrubber, whatever time lay between. */
export function lanesOf({ steps }: History): Lane[] {
  const stepWidth = LANE_WIDTH / steps.length;
  const markWidth = Math.max(MIN_MARK, Math.min(MAX_MARK, Math.floor(stepWidth * 0.7)));
  const grids = new Map<EventKind, { marks: Uint8Array; spans: Uint8Array }>();
  steps.forEach((step, i) => {
    const x = Math.max(markWidth, Math.round((i + 1) * stepWidth));
    const { kinds, lasting } = summaryOf(step);
    for (const kind of kinds) {
      // One more column, never filled, ends the last run.
      const grid = grids.get(kind) ?? { marks: new Uint8Array(LANE_WIDTH + 1), spans: new Uint8Array(LANE_WIDTH + 1) };
      grids.set(kind, grid);
      grid.marks.fill(1, x - markWidth, x);
    }
    for (const { kind, time, outcome, duration = 0 } of lasting) {
      const end = outcome === 'started' ? steps.length : stepsBefore(steps, time + duration);
      grids.get(kind)!.spans.fill(1, x, Math.min(LANE_WIDTH, Math.round(end * stepWidth)));
    }
  });
  return EVENT_KINDS.flatMap((kind) => {
    const grid = grids.get(kind);
    return grid ? [{ kind, marks: pathOf(grid.marks), spans: pathOf(grid.spans) }] : [];
  });
}
