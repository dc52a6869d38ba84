import type { JSX } from 'preact';
import { usersNotices } from '../../core/query/notices.ts';
import { counted } from '../../core/text/numbers.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from './timeline-model.ts';

const MAX_LISTED = 100;

/** The panel's notices are about the step on show. These are the ones that went by during playback. */
export function Misfits(): JSX.Element | null {
  const { travel } = useTimeline();
  const misfits = usersNotices(usePanel().session, travel.misfits.value);
  if (misfits.length === 0) return null;
  return (
    <div class="misfits" role="status" aria-label="Not restored">
      <ul>
        {misfits.slice(0, MAX_LISTED).map(({ step, text }) => (
          <li key={text}>
            <button type="button" class="link" onClick={() => travel.goTo(step)}>
              Step {step}
            </button>{' '}
            {text}
          </li>
        ))}
        {misfits.length > MAX_LISTED && <li>And {counted(misfits.length - MAX_LISTED, 'other')}.</li>}
      </ul>
      <IconButton icon={ICONS.close} label="Dismiss" onClick={() => (travel.misfits.value = [])} />
    </div>
  );
}
