import type { JSX } from 'preact';
import { countOverrides } from '../../core/client/overrides.ts';
import { counted } from '../../core/text/numbers.ts';
import { usePanel } from '../model/panel-model.ts';

export function ClearOverrides({ label }: { label?: string | undefined }): JSX.Element | null {
  const { session } = usePanel();
  const count = session.hasApp ? countOverrides(session.client) : 0;
  if (count === 0) return null;
  return (
    <button type="button" class="button clear-overrides" onClick={() => session.perform({ type: 'clearOverride' })}>
      {label ?? `Clear ${counted(count, 'override')}`}
    </button>
  );
}
