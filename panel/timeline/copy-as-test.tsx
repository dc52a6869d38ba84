import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import {
  planSpec,
  type SpecPlan,
  type SpecSource,
  specSourceOf,
  specText,
  type StepRange,
} from '../../core/spec/write-spec.ts';
import { groupBy } from '../../core/value/group.ts';
import { IconButton } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { copyText } from '../value/copy-text.ts';
import { Dialog } from './dialog.tsx';
import { useTimeline } from './timeline-model.ts';

const FLASK = 'M6 2.5h4M6.8 2.5v4L3.2 12.3a.8.8 0 0 0 .7 1.2h8.2a.8.8 0 0 0 .7-1.2L9.2 6.5v-4M5 10h6';

function attemptPlan(source: SpecSource | Error | undefined, range: StepRange): SpecPlan | Error | undefined {
  if (!source || source instanceof Error) return source;
  try {
    return planSpec(source, range);
  } catch (error) {
    return error as Error;
  }
}

interface CheckListProps {
  checks: SpecPlan['checks'];
  leftOut: ReadonlySet<string>;
  onChange: (leftOut: ReadonlySet<string>) => void;
}

function CheckList({ checks, leftOut, onChange }: CheckListProps): JSX.Element {
  const toggle = (id: string): void =>
    onChange(new Set(leftOut.has(id) ? [...leftOut].filter((it) => it !== id) : [...leftOut, id]));
  return (
    <div class="spec-checks" role="group" aria-label="Assertions">
      {Array.from(
        groupBy(checks, ({ gesture }) => gesture),
        ([gesture, ofGesture]) => (
          <fieldset key={gesture}>
            <legend>{ofGesture[0]!.after}</legend>
            {ofGesture.map(({ id, label }) => (
              <label key={id} title={label}>
                <input type="checkbox" checked={!leftOut.has(id)} onChange={() => toggle(id)} />
                <span>{label}</span>
              </label>
            ))}
          </fieldset>
        ),
      )}
    </div>
  );
}

function SpecDialog({ initial, onClose }: { initial: StepRange; onClose: () => void }): JSX.Element {
  const { session } = usePanel();
  const { recordings } = useTimeline();
  const [range, setRange] = useState(initial);
  const [source, setSource] = useState<SpecSource | Error>();
  useEffect(() => {
    // The picture has the page's text, and tells a message that the page displayed from a secret.
    const options = { ...recordings.masking, picture: true, leaveOut: recordings.leftOut.peek() };
    const gathered = recordings.loads.gather(options);
    void gathered.then(({ loads, shown }) => specSourceOf(loads, shown, recordings.masking)).then(setSource, setSource);
  }, []);
  const [leftOut, setLeftOut] = useState<ReadonlySet<string>>(new Set());
  const plan = useMemo(() => attemptPlan(source, range), [source, range]);
  const spec = plan instanceof Error ? plan : plan && specText(plan, leftOut);
  const copy = async (text: string): Promise<void> => {
    await copyText(text);
    session.say(`Copied steps ${range.from} to ${range.to} as a Playwright test.`);
  };
  const field = (label: string, end: keyof StepRange): JSX.Element => (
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
      {source && !(source instanceof Error) && !!source.main && (
        <p class="muted">
          These are steps of page load {source.main + 1}. The test goes through the earlier ones first.
        </p>
      )}
      {spec instanceof Error && <p role="alert">{spec.message}</p>}
      <div class="spec-panes">
        {plan && !(plan instanceof Error) && <CheckList checks={plan.checks} leftOut={leftOut} onChange={setLeftOut} />}
        <textarea
          class="spec"
          aria-label="Test"
          readOnly
          wrap="off"
          placeholder={spec ? '' : 'Reading the history…'}
          value={typeof spec === 'string' ? spec : ''}
        />
      </div>
    </Dialog>
  );
}

/** Offers the steps up to the one on show. */
export function CopyAsTest(): JSX.Element {
  const { session } = usePanel();
  const { travel } = useTimeline();
  const [range, setRange] = useState<StepRange>();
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
