import type { JSX } from 'preact';
import { NONE } from '../../core/history/model.ts';
import type { ViewRef } from '../../core/query/views.ts';
import { usePanel } from '../model/panel-model.ts';

/** A view's name. Hovering highlights the view in the page; a click selects it. */
export function ViewLink({ view: { id, label, elementKey } }: { view: ViewRef }): JSX.Element {
  const { session, selection } = usePanel();
  return (
    <button
      type="button"
      class="link clipped"
      onPointerEnter={() => session.highlight(id)}
      onPointerLeave={() => session.highlight(NONE)}
      onClick={() => {
        session.highlight(NONE);
        selection.select(id);
      }}
    >
      {label}
      {elementKey !== undefined && <span class="view-key"> key={JSON.stringify(elementKey)}</span>}
    </button>
  );
}
