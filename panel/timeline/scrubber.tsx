import './scrubber.css';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { usePanel } from '../model/panel-model.ts';
import { LANE_WIDTH, lanesOf } from './lanes.ts';
import { useTimeline } from './timeline-model.ts';

/** The slider lies over the lanes, so that dragging anywhere in them scrubs. */
export function Scrubber(): JSX.Element {
  const { session } = usePanel();
  const { travel, showsLanes } = useTimeline();
  const { history } = session;
  const { first, last } = history;
  const { step } = travel;
  const isShown = showsLanes.value;
  const lanes = useMemo(() => (isShown ? lanesOf(history) : []), [history, first, history.thinnedTo, last, isShown]);
  const share = last > first ? (step - first) / (last - first) : 1;
  return (
    <div class={lanes.length > 0 ? 'scrubber with-lanes' : 'scrubber'} style={{ '--share': share }}>
      <div class="scrubber-track">
        {lanes.map(({ kind, marks, spans }) => (
          <div key={kind} class="lane" data-kind={kind} role="img" aria-label={`${kind} lane`}>
            <span class="lane-name">{kind}</span>
            <svg viewBox={`0 -5 ${LANE_WIDTH} 10`} preserveAspectRatio="none" aria-hidden="true">
              <path class="lane-spans" d={spans} />
              <path class="lane-marks" d={marks} />
            </svg>
          </div>
        ))}
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={`step ${step} of ${last}`}
          min={first}
          max={last}
          value={step}
          disabled={first === last || !session.client.connected}
          onInput={(event) => travel.goTo(event.currentTarget.valueAsNumber)}
        />
        <div class="scrubber-head" />
      </div>
    </div>
  );
}
