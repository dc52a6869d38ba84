import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { usePanel } from '../model/panel-model.ts';
import { Dialog } from './dialog.tsx';
import { HistoryLimitField } from './history-limit-field.tsx';
import { useTimeline } from './timeline-model.ts';

/** Says which steps were thinned at the history's limit, and what they lost. */
export function DroppedDetail(): JSX.Element | null {
  const { session } = usePanel();
  const { travel } = useTimeline();
  const [isChanging, setChanging] = useState(false);
  const { first, thinnedTo, steps } = session.history;
  if (thinnedTo === first) return null;
  const dropped = steps.slice(0, thinnedTo - first).reduce((sum, step) => sum + (step.dropped ?? 0), 0);
  const limit = session.status.historyLimit;
  return (
    <div class="dropped-detail" role="note" aria-label="Dropped">
      <p>
        Up to{' '}
        <button type="button" class="link" onClick={() => travel.goTo(thinnedTo)}>
          step {thinnedTo}
        </button>
        , the history's limit dropped {dropped.toLocaleString('en')} renders and effects, the props and the page's look.
        Inputs, requests and state are kept.
      </p>
      {limit !== undefined && (
        <button type="button" class="link" onClick={() => setChanging(true)}>
          Limit: {limit} MB
        </button>
      )}
      {isChanging && (
        <Dialog
          title="The history's limit"
          onClose={() => setChanging(false)}
          buttons={<button class="button primary">Done</button>}
        >
          <HistoryLimitField />
        </Dialog>
      )}
    </div>
  );
}
