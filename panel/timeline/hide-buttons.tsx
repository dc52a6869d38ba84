import type { JSX } from 'preact';
import { counted } from '../../core/text/numbers.ts';
import { IconButton } from '../controls/icon.tsx';
import { canHide } from './hidden-rows.ts';
import type { Row } from './rows.ts';
import { useTimeline } from './timeline-model.ts';

const ICON = 'M2 8s2.2-4 6-4s6 4 6 4s-2.2 4-6 4s-6-4-6-4M3 13L13 3';

export function HideButton({ row }: { row: Row }): JSX.Element | null {
  const timeline = useTimeline();
  const hide = (event: MouseEvent): void => {
    event.stopPropagation();
    timeline.hideLike(row);
  };
  return canHide(row) ? <IconButton icon={ICON} label="Hide rows like this" onClick={hide} /> : null;
}

export function HiddenCount(): JSX.Element | null {
  const timeline = useTimeline();
  if (timeline.hidden.examples.value.length === 0) return null;
  return (
    <div class="dropped-detail">
      <p>{counted(timeline.hiddenCount.value, 'row')} hidden</p>
      <button type="button" class="link" onClick={() => timeline.hidden.showAll()}>
        Show all rows
      </button>
    </div>
  );
}
