import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { Dialog } from '../timeline/dialog.tsx';
import { useTimeline } from '../timeline/timeline-model.ts';

export function RecordingOptions({ onClose }: { onClose: () => void }): JSX.Element {
  const { earlier, maskPatterns } = useTimeline().recordings;
  const id = useId();
  const setPatterns = (text: string): void => {
    maskPatterns.value = text
      .split(/[\n,]/)
      .map((line) => line.trim())
      .filter(Boolean);
  };
  return (
    <Dialog title="Recording options" onClose={onClose} buttons={<button class="button primary">Done</button>}>
      <label>
        <input
          type="checkbox"
          checked={earlier.isOn.value}
          onChange={(event) => (earlier.isOn.value = event.currentTarget.checked)}
        />
        Keep the history across reloads
      </label>
      <div class="dialog-field">
        <label for={`${id}-patterns`}>Also mask these keys in saved files</label>
        <textarea
          id={`${id}-patterns`}
          rows={4}
          spellcheck={false}
          placeholder={'email\ncard*number'}
          aria-describedby={`${id}-help`}
          defaultValue={maskPatterns.peek().join('\n')}
          onInput={(event) => setPatterns(event.currentTarget.value)}
        />
        <p id={`${id}-help`} class="muted">
          One pattern a line. It matches any name that contains it, and * stands for any characters. Passwords, card
          numbers, one-time codes and tokens are always masked.
        </p>
      </div>
    </Dialog>
  );
}
