import './recordings.css';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { IconButton } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from '../timeline/timeline-model.ts';
import { RecordingOptions } from './recording-options.tsx';
import { SaveDialog } from './save-dialog.tsx';
import { SavedDialog } from './saved-dialog.tsx';

const ICONS = {
  record: 'M8 4a4 4 0 1 0 0 8a4 4 0 0 0 0-8',
  clear: 'M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M4.2 4.2l7.6 7.6',
  open: 'M8 10V2.5M5 5.5l3-3l3 3M3 10.5v3h10v-3',
  save: 'M8 2.5V10M5 7l3 3l3-3M3 10.5v3h10v-3',
  options:
    'M2.5 5h6M11.5 5h2M2.5 11h2M7.5 11h6M10 3.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3M6 9.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3',
};

function useDroppedFile(onFile: (file: File) => void): void {
  useEffect(() => {
    const accept = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      const [file] = event.dataTransfer.files;
      if (event.type === 'drop' && file) onFile(file);
    };
    const stop = new AbortController();
    for (const type of ['dragover', 'drop'] as const) document.addEventListener(type, accept, { signal: stop.signal });
    return () => stop.abort();
  }, []);
}

function ProgressNote(): JSX.Element | null {
  const progress = useTimeline().recordings.progress.value;
  if (!progress) return null;
  return (
    <label class="recording-progress">
      <span class="clipped">{progress.label}…</span>
      <progress value={progress.fraction} />
    </label>
  );
}

export function RecordingButtons(): JSX.Element {
  const { session } = usePanel();
  const { recordings, travel } = useTimeline();
  const picker = useRef<HTMLInputElement>(null);
  const [showsOptions, setShowsOptions] = useState(false);
  const { hasApp, status } = session;
  const draft = recordings.draft.value;
  const open = (file: File | undefined): void => {
    travel.pause();
    if (file) session.attempt(() => recordings.open(file));
  };
  useDroppedFile(open);
  return (
    <>
      <span class="record-button">
        <IconButton
          icon={ICONS.record}
          label="Record"
          pressed={hasApp && !status.paused}
          disabled={!hasApp}
          onClick={() => session.perform({ type: 'pause', paused: !status.paused })}
        />
      </span>
      <IconButton
        icon={ICONS.clear}
        label="Clear history"
        disabled={!hasApp}
        onClick={() => {
          travel.pause();
          session.attempt(() => recordings.clear());
        }}
      />
      <IconButton icon={ICONS.open} label="Open recording" onClick={() => picker.current!.click()} />
      <IconButton
        icon={ICONS.save}
        label="Save recording"
        disabled={!recordings.loads.hasAny}
        onClick={() => session.attempt(() => recordings.prepareSave())}
      />
      <IconButton icon={ICONS.options} label="Recording options" onClick={() => setShowsOptions(true)} />
      {/* No `accept`: a renamed file opens the same. */}
      <input
        ref={picker}
        type="file"
        hidden
        onChange={({ currentTarget }) => {
          open(currentTarget.files?.[0]);
          currentTarget.value = '';
        }}
      />
      <ProgressNote />
      {draft && (
        <SaveDialog
          draft={draft}
          onSave={() => session.attempt(() => recordings.save(draft))}
          onClose={() => (recordings.draft.value = undefined)}
        />
      )}
      {!draft && recordings.saved.value && (
        <SavedDialog saved={recordings.saved.value} onClose={() => (recordings.saved.value = undefined)} />
      )}
      {showsOptions && <RecordingOptions onClose={() => setShowsOptions(false)} />}
    </>
  );
}
