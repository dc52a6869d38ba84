import type { JSX } from 'preact';
import { counted } from '../../core/text/numbers.ts';
import { Icon, ICONS } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from '../timeline/timeline-model.ts';

/** A press goes to the latest error, and each further one to the error before. */
export function ErrorCount(): JSX.Element | null {
  const { findings, layout } = usePanel();
  const timeline = useTimeline();
  const errors = findings.errors.value;
  if (errors.length === 0) return null;
  const go = (): void => {
    const selected = timeline.selected.peek();
    const shown = errors.findIndex(({ id }) => selected?.type === 'event' && selected.id === id);
    timeline.reveal(timeline.section, errors.at(Math.max(shown, 0) - 1)!);
    layout.showTab('Findings');
  };
  return (
    <button
      type="button"
      class="error-count"
      title={`Go to ${errors.length > 1 ? 'the latest error. Press again for the one before' : 'the error'}`}
      aria-label={counted(errors.length, 'error')}
      onClick={go}
    >
      <Icon path={ICONS.error} />
      {errors.length.toLocaleString('en')}
    </button>
  );
}
