import type { JSX } from 'preact';
import { IconButton } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ContinueButton } from './continue-button.tsx';
import { CopyAsTest } from './copy-as-test.tsx';
import { useTimeline } from './timeline-model.ts';
import { SPEEDS } from './travel.ts';

const ICONS = {
  first: 'M4 4v8M11.5 4l-4 4l4 4',
  previous: 'M10 4L6 8l4 4',
  play: 'M5 3.5v9L12.5 8z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  next: 'M6 4l4 4l-4 4',
  last: 'M12 4v8M4.5 4l4 4l-4 4',
  lanes: 'M2.5 4h5M6 8h7.5M4 12h5.5',
};

function ModeButtons(): JSX.Element | null {
  const { session } = usePanel();
  const { travel, recordings } = useTimeline();
  const { mode, paused } = session.status;
  if (session.recording.value && session.page.connected && session.page.status.origin !== 'file') {
    const replay = async (): Promise<void> => {
      travel.pause();
      await recordings.loadIntoPage();
      travel.play(session.history.first);
    };
    return (
      <button
        type="button"
        class="button primary"
        title="Replace the page's history with this recording, and play it"
        onClick={() => session.attempt(replay)}
      >
        Replay in the page
      </button>
    );
  }
  if (!session.hasApp) return null;
  if (mode === 'live') return <span class={paused ? 'badge warning' : 'badge'}>{paused ? 'Paused' : 'Live'}</span>;
  return (
    <>
      <ContinueButton />
      <button type="button" class="button primary" title="Return to the present" onClick={() => travel.resume()}>
        Resume
      </button>
    </>
  );
}

export function TravelBar(): JSX.Element {
  const { session } = usePanel();
  const timeline = useTimeline();
  const { travel, showsLanes, sections, section } = timeline;
  const { first, last } = session.history;
  const { step, isPlaying } = travel;
  const load = sections.findIndex(({ id }) => id === section.id) + 1;
  // Not disabled at either end: a button that is disabled while it has the focus leaves the keyboard nowhere.
  const disabled = (first === last && sections.length === 1) || !session.client.connected;
  return (
    <div class="bar travel-bar">
      <IconButton icon={ICONS.first} label="First step" disabled={disabled} onClick={() => travel.goTo(first)} />
      <IconButton icon={ICONS.previous} label="Previous step" disabled={disabled} onClick={() => timeline.stepBy(-1)} />
      <IconButton
        icon={isPlaying ? ICONS.pause : ICONS.play}
        label={isPlaying ? 'Pause' : 'Play'}
        disabled={disabled}
        onClick={() => (isPlaying ? travel.pause() : travel.play())}
      />
      <IconButton icon={ICONS.next} label="Next step" disabled={disabled} onClick={() => timeline.stepBy(1)} />
      <IconButton icon={ICONS.last} label="Last step" disabled={disabled} onClick={() => travel.goTo(last)} />
      <select
        aria-label="Speed"
        title="Speed"
        value={travel.speed.value}
        onChange={(event) => travel.setSpeed(Number(event.currentTarget.value))}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {speed}×
          </option>
        ))}
      </select>
      <span class="travel-position clipped">
        {sections.length > 1 && load > 0 && `load ${load} of ${sections.length}, `}
        step {step} of {last}
      </span>
      <span class="travel-mode">
        <ModeButtons />
      </span>
      <CopyAsTest />
      <IconButton
        icon={ICONS.lanes}
        label="Lanes"
        pressed={showsLanes.value}
        onClick={() => (showsLanes.value = !showsLanes.value)}
      />
    </div>
  );
}
