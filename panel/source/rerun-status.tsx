import type { JSX } from 'preact';
import { counted } from '../../core/text/numbers.ts';
import { usePanel } from '../model/panel-model.ts';
import { RerunOffer } from '../recordings/rerun-offer.tsx';
import { useTimeline } from '../timeline/timeline-model.ts';
import { SecretsForm } from './secrets-form.tsx';

const HOW_TO_RUN = "Save the recording, and run this in your project's folder, with the file's path for FILE.";

/** At the end of the pane's bar. */
export function RerunButton(): JSX.Element | null {
  const { reruns } = useTimeline();
  const progress = reruns.progress.value;
  if (!usePanel().home.rerunServer) return null;
  return (
    <>
      {progress && (
        <progress
          aria-label="Rerun"
          title={progress.input}
          {...(progress.total && { max: progress.total + 1, value: progress.number })}
        />
      )}
      <button type="button" class="button" onClick={() => (progress ? reruns.cancel() : reruns.start())}>
        {progress ? 'Cancel' : 'Rerun'}
      </button>
    </>
  );
}

/** What the user has to know or to do, above the file. */
export function RerunNotices(): JSX.Element {
  const { rerunServer } = usePanel().home;
  const { reruns } = useTimeline();
  const error = reruns.error.value;
  const differences = reruns.outcome.value?.differences ?? [];
  return (
    <>
      <SecretsForm />
      {(error !== undefined || (!rerunServer && reruns.logs.value.length > 0)) && (
        <div class="source-notice">
          {error !== undefined && (
            <p role="alert" class="log-problem">
              {error}
            </p>
          )}
          <RerunOffer advice={{ command: reruns.command, remarks: [HOW_TO_RUN] }} />
        </div>
      )}
      {differences.length > 0 && (
        <details class="source-notice warning">
          <summary>The rerun differs from the recording in {counted(differences.length, 'place')}.</summary>
          <pre class="code">{differences.join('\n\n')}</pre>
        </details>
      )}
    </>
  );
}
