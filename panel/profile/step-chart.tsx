import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { Cost } from '../../core/profile/costs.ts';
import { costText } from './cost-text.ts';
import { useProfile } from './profile-model.ts';

/** More steps than this share columns, each of which stands for its costliest. */
const MAX_COLUMNS = 120;

interface Column {
  readonly steps: readonly number[];
  readonly peak: number;
  readonly height: number;
}

function columnsOf(costs: Map<number, Cost>, heightOf: (cost: Cost) => number): Column[] {
  const all = [...costs.keys()];
  const size = Math.ceil(all.length / MAX_COLUMNS);
  const heightAt = (step: number): number => heightOf(costs.get(step)!);
  return Array.from({ length: Math.ceil(all.length / size) }, (_, i) => {
    const steps = all.slice(i * size, (i + 1) * size);
    const peak = steps.reduce((a, b) => (heightAt(b) > heightAt(a) ? b : a));
    return { steps, peak, height: heightAt(peak) };
  });
}

/** A column for each step with renders. A click opens its flame chart, and a drag chooses a range. */
export function StepChart(): JSX.Element {
  const profile = useProfile();
  const costs = profile.allSteps.value;
  const inScope = profile.steps.value;
  const current = profile.step.value!;
  const columns = columnsOf(costs, (it) => (profile.lacksTimes.value ? it.renders.length : it.duration));
  const tallest = Math.max(...columns.map(({ height }) => height)) || 1;
  const steps = [...inScope.keys()];
  const drag = useRef<{ from: Column; hasMoved: boolean } | undefined>(undefined);

  const columnAt = ({ currentTarget, clientX }: PointerEvent): Column => {
    const elements = [...(currentTarget as Element).children];
    return columns.at(elements.findIndex((it) => it.getBoundingClientRect().right > clientX))!;
  };
  const onPointerMove = (event: PointerEvent): void => {
    const dragged = drag.current;
    const column = dragged && columnAt(event);
    if (!column || !(dragged.hasMoved ||= column.peak !== dragged.from.peak)) return;
    const ends = [...dragged.from.steps, ...column.steps];
    profile.setScope({ type: 'steps', from: Math.min(...ends), to: Math.max(...ends) });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = steps.indexOf(current);
    const [before, after] = [Math.max(0, at - 1), Math.min(steps.length - 1, at + 1)];
    const moves: Record<string, number> = {
      ArrowLeft: before,
      ArrowDown: before,
      ArrowRight: after,
      ArrowUp: after,
      Home: 0,
      End: -1,
    };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    profile.showStep(steps.at(moves[event.key]!)!);
  };

  return (
    <div
      class="step-chart"
      role="slider"
      tabIndex={0}
      aria-label="Step of the flame chart"
      aria-valuemin={steps[0]}
      aria-valuemax={steps.at(-1)}
      aria-valuenow={current}
      aria-valuetext={`step ${current}: ${costText(inScope.get(current)!)}`}
      onKeyDown={onKeyDown}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { from: columnAt(event), hasMoved: false };
      }}
      onPointerMove={onPointerMove}
      onPointerUp={() => drag.current && !drag.current.hasMoved && profile.showStep(drag.current.from.peak)}
      onLostPointerCapture={() => (drag.current = undefined)}
    >
      {columns.map(({ steps: its, peak, height }) => (
        <span
          key={its[0]}
          title={`step ${peak}: ${costText(costs.get(peak)!)}`}
          data-outside={its.some((it) => inScope.has(it)) ? undefined : ''}
          data-current={its.includes(current) ? '' : undefined}
        >
          <i style={{ height: `${(100 * height) / tallest}%` }} />
        </span>
      ))}
    </div>
  );
}
