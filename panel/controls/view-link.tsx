import type { JSX } from 'preact';
import { writtenName } from '../../core/environment/owners.ts';
import { NONE, type ViewRecord } from '../../core/history/model.ts';
import { providingView } from '../../core/outline/outline.ts';
import { usePanel } from '../model/panel-model.ts';

interface ViewLinkProps {
  view: ViewRecord;
  namedAfter?: ViewRecord;
  /** Leaves out the element key, for a link that stands for a place in the code rather than one instance. */
  withoutElementKey?: boolean;
}

/** A view's name. Hovering highlights the view in the page; a click selects it. */
export function ViewLink({ view, namedAfter = view, withoutElementKey }: ViewLinkProps): JSX.Element {
  const { session, selection, names } = usePanel();
  names.want([namedAfter.site, namedAfter.placement]);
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
      {writtenName(session.tree, namedAfter)}
      {namedAfter.elementKey !== undefined && !withoutElementKey && (
        <span class="view-key"> key={JSON.stringify(namedAfter.elementKey)}</span>
      )}
    </button>
  );
}

/** Leads to a provider's row, under the name of the component that rendered it. */
export function ProviderLink({ view }: { view: ViewRecord }): JSX.Element {
  return <ViewLink view={view} namedAfter={providingView(usePanel().session.tree, view)} />;
}
