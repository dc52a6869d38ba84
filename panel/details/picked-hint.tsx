import type { JSX } from 'preact';
import { refOf } from '../../core/query/views.ts';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';

/** Says that a tab answers for the library's view or the provider that was picked, and not only for the selected one around it. */
export function PickedHint(): JSX.Element | null {
  const { session, selection } = usePanel();
  const picked = selection.picked.value;
  if (!picked) return null;
  return (
    <p class="hint picked">
      You picked <ViewLink view={refOf(session, picked)} />, inside this view.
    </p>
  );
}
