import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { ClearOverrides } from '../controls/clear-overrides.tsx';
import { IconButton, ICONS } from '../controls/icon.tsx';
import type { FrameList } from '../home.ts';
import { usePanel } from '../model/panel-model.ts';
import { RecordingButtons } from '../recordings/recording-buttons.tsx';
import { ErrorCount } from './error-count.tsx';
import { FilterBox } from './filter-box.tsx';

function PickButton(): JSX.Element {
  const { session, picture } = usePanel();
  const { picking } = session.status;
  useEffect(() => {
    const cancel = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && picking) session.perform({ type: 'pick', picking: false });
    };
    addEventListener('keydown', cancel);
    return () => removeEventListener('keydown', cancel);
  }, [session, picking]);
  return (
    <IconButton
      icon={ICONS.pick}
      label="Pick a view in the page"
      pressed={picking}
      disabled={!session.hasApp && !picture.canPick}
      onClick={() => session.perform({ type: 'pick', picking: !picking })}
    />
  );
}

function FramePicker({ frames }: { frames: FrameList }): JSX.Element | null {
  if (frames.all.value.length < 2) return null;
  return (
    <select
      class="frame-picker"
      aria-label="Frame"
      value={frames.current.value}
      onChange={(event) => frames.choose(event.currentTarget.value)}
    >
      {frames.all.value.map(({ id, label }) => (
        <option key={id} value={id}>
          {label}
        </option>
      ))}
    </select>
  );
}

function PaneSwitch(): JSX.Element {
  const { layout } = usePanel();
  const showsProfile = layout.showsProfile.value;
  const showsSource = layout.showsSource.value;
  const showsFind = layout.finding.value !== undefined;
  return (
    <div class="pane-switch" role="group" aria-label="Show">
      <button
        type="button"
        aria-pressed={!showsProfile && !showsFind && !showsSource}
        onClick={() => layout.showTree()}
      >
        Tree
      </button>
      <button type="button" aria-pressed={showsProfile} onClick={() => layout.showProfile()}>
        Profile
      </button>
      <button
        type="button"
        title="Find a value"
        aria-pressed={showsFind}
        onClick={() => layout.showFind(layout.finding.value)}
      >
        Find
      </button>
      <button type="button" aria-pressed={showsSource} onClick={() => layout.showSource()}>
        Source
      </button>
    </div>
  );
}

export function Toolbar(): JSX.Element {
  const { home, outline } = usePanel();
  return (
    <div class="bar toolbar">
      <PickButton />
      {home.frames && <FramePicker frames={home.frames} />}
      <span class="divider" />
      <PaneSwitch />
      <FilterBox />
      <IconButton
        icon={ICONS.library}
        label="Fold library views away"
        pressed={outline.foldsLibrary.value}
        onClick={() => (outline.choseToFold.value = !outline.foldsLibrary.value)}
      />
      <ErrorCount />
      <ClearOverrides />
      <span class="divider" />
      <RecordingButtons />
    </div>
  );
}
