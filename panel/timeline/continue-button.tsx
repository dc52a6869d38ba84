import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { withShownNames } from '../../core/history/names.ts';
import { usePanel } from '../model/panel-model.ts';
import { Dialog } from './dialog.tsx';
import { useTimeline } from './timeline-model.ts';

/** Makes the past the present. If some state cannot follow, says which and asks first. */
export function ContinueButton(): JSX.Element {
  const { session } = usePanel();
  const { travel } = useTimeline();
  const [stuck, setStuck] = useState<readonly string[]>([]);
  const proceed = (force: boolean): void => {
    travel.pause();
    session.attempt(async () => {
      await travel.settled();
      const cells = await session.client.perform({ type: 'continue', force });
      if (!force) setStuck([...new Set(cells.map((it) => withShownNames(session.client.tree, it)))]);
    });
  };
  return (
    <>
      <button
        type="button"
        class="button"
        title="Make this step the present, and drop the steps after it"
        onClick={() => proceed(false)}
      >
        Continue from here
      </button>
      {stuck.length > 0 && (
        <Dialog
          title="Some state cannot follow"
          isAlert
          onClose={() => setStuck([])}
          buttons={
            <>
              <button class="button">Cancel</button>
              <button class="button primary" onClick={() => proceed(true)}>
                Continue anyway
              </button>
            </>
          }
        >
          <p>
            This is kept outside the views, in a store, a library or the page itself. It will stay as it is now, not as
            it was at step {session.step}:
          </p>
          <ul>
            {[...new Set(stuck)].map((cell) => (
              <li key={cell}>{cell}</li>
            ))}
          </ul>
        </Dialog>
      )}
    </>
  );
}
