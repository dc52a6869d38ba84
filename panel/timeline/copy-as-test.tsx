import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { readSpecSource, type SpecSource, writeSpec } from '../../core/spec/write-spec.ts';
import { IconButton } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { copyText } from '../value/copy-text.ts';
import { Dialog } from './dialog.tsx';
import { useTimeline } from './timeline-model.ts';

const FLASK = 'M6 2.5h4M6.8 2.5v4L3.2 12.3a.8.8 0 0 0 .7 1.2h8.2a.8.8 0 0 0 .7-1.2L9.2 6.5v-4M5 10h6';

interface Range {
  from: number;
  to: number;
}

function attemptSpec(source: SpecSource | Error | undefined, range: Range): string | Error | undefined {
  if (!source || source instanceof Error) return source;
  try {
    return writeSpec(source, range);
  } catch (error) {
    return error as Error;
  }
}

function SpecDialog({ initial, onClose }: { initial: Range; onClose: () => void }): JSX.Element {
  const { session } = usePanel();
  const { recordings } = useTimeline();
  const [range, setRange] = useState(initial);
  const [source, setSource] = useState<SpecSource | Error>();
  useEffect(() => void readSpecSource(session.client, recordings.masking).then(setSource, setSource), []);
  const spec = useMemo(() => attemptSpec(source, range), [source, range]);
  const copy = async (text: string): Promise<void> => {
    await copyText(text);
    session.say(`Copied steps ${range.from} to ${range.to} as a Playwright test.`);
  };
  const field = (label: string, end: keyof Range): JSX.Element => (
    <label>
      {label}
      <input
        type="number"
        min={session.history.first}
        max={session.history.last}
        defaultValue={initial[end]}
        onInput={({ currentTarget }) => setRange({ ...range, [end]: Number(currentTarget.value) })}
      />
    </label>
  );
  return (
    <Dialog
      title="Copy as test"
      onClose={onClose}
      buttons={
        <>
          <button
            type="button"
            class="button"
            onClick={({ currentTarget }) => currentTarget.closest('dialog')!.close()}
          >
            Cancel
          </button>
          <button
            class="button primary"
            disabled={typeof spec !== 'string'}
            onClick={() => typeof spec === 'string' && session.attempt(() => copy(spec))}
          >
            Copy
          </button>
        </>
      }
    >
      <div class="step-range">
        {field('From step', 'from')}
        {field('To step', 'to')}
      </div>
      {spec instanceof Error && <p role="alert">{spec.message}</p>}
      <textarea
        class="spec"
        aria-label="Test"
        readOnly
        placeholder={spec ? '' : 'Reading the history…'}
        value={typeof spec === 'string' ? spec : ''}
      />
    </Dialog>
  );
}

/** Offers the steps up to the one on show. */
export function CopyAsTest(): JSX.Element {
  const { session } = usePanel();
  const { travel } = useTimeline();
  const [range, setRange] = useState<Range>();
  const { first, last } = session.history;
  return (
    <>
      <IconButton
        icon={FLASK}
        label="Copy as test"
        disabled={first === last || !session.client.connected}
        onClick={() => setRange({ from: Math.min(first + 1, travel.step), to: travel.step })}
      />
      {range && <SpecDialog initial={range} onClose={() => setRange(undefined)} />}
    </>
  );
}
