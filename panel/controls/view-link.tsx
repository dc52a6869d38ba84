import type { JSX } from 'preact';
import { NONE, type ViewRecord } from '../../core/model.ts';
import { viewName } from '../../core/names.ts';
import { usePanel } from '../model/panel-model.ts';

/** A view's name. Hovering highlights the view in the page; a click selects it. */
export function ViewLink({ view }: { view: ViewRecord }): JSX.Element {
  const { session, selection, names } = usePanel();
  names.want([view.site]);
  return (
    <button
      type="button"
      class="link clipped"
      onPointerEnter={() => session.highlight(view.id)}
      onPointerLeave={() => session.highlight(NONE)}
      onClick={() => {
        session.highlight(NONE);
        selection.select(view.id);
      }}
    >
      {viewName(session.tree, view)}
    </button>
  );
}
