import type { JSX } from 'preact';
import { useId } from 'preact/hooks';
import { PRIVATE_ATTRIBUTE } from '../../core/picture/leave-out.ts';
import { Dialog } from '../timeline/dialog.tsx';
import { HistoryLimitField } from '../timeline/history-limit-field.tsx';
import { useTimeline } from '../timeline/timeline-model.ts';

function linesOf(text: string, separator: RegExp): string[] {
  return text
    .split(separator)
    .map((line) => line.trim())
    .filter(Boolean);
}

export function RecordingOptions({ onClose }: { onClose: () => void }): JSX.Element {
  const { maskPatterns, savesPicture, savesResponses, leftOut } = useTimeline().recordings;
  const id = useId();
  return (
    <Dialog title="Recording options" onClose={onClose} buttons={<button class="button primary">Done</button>}>
      <HistoryLimitField />
      <div class="dialog-field">
        <label for={`${id}-patterns`}>Also mask these names in saved files</label>
        <textarea
          id={`${id}-patterns`}
          rows={2}
          spellcheck={false}
          placeholder={'email\ncard*number'}
          aria-describedby={`${id}-help`}
          defaultValue={maskPatterns.peek().join('\n')}
          onInput={(event) => (maskPatterns.value = linesOf(event.currentTarget.value, /[\n,]/))}
        />
        <p id={`${id}-help`} class="muted">
          One pattern a line. It matches any name that contains it, and * stands for any characters. Passwords, card
          numbers, one-time codes and tokens are always masked.
        </p>
      </div>
      <label>
        <input
          type="checkbox"
          checked={savesResponses.value}
          onChange={(event) => (savesResponses.value = event.currentTarget.checked)}
        />
        Save the responses and IndexedDB records, for a rerun
      </label>
      <label>
        <input
          type="checkbox"
          checked={savesPicture.value}
          onChange={(event) => (savesPicture.value = event.currentTarget.checked)}
        />
        Save a picture of the page at each step
      </label>
      <div class="dialog-field">
        <label for={`${id}-selectors`}>Leave these elements out of the picture</label>
        <textarea
          id={`${id}-selectors`}
          rows={2}
          spellcheck={false}
          placeholder=".customer-address"
          disabled={!savesPicture.value}
          aria-describedby={`${id}-selectors-help`}
          defaultValue={leftOut.peek().join('\n')}
          onInput={(event) => (leftOut.value = linesOf(event.currentTarget.value, /\n/))}
        />
        <p id={`${id}-selectors-help`} class="muted">
          One CSS selector a line. An element with the attribute {PRIVATE_ATTRIBUTE} is always left out.
        </p>
      </div>
    </Dialog>
  );
}
