import type { JSX } from 'preact';
import { placementOf, sitesBehindView } from '../../core/environment/owners.ts';
import type { ViewRecord } from '../../core/history/model.ts';
import { usePanel } from '../model/panel-model.ts';
import { OriginLink } from './source-link.tsx';
import { ProviderLink, ViewLink } from './view-link.tsx';

/** A provider as the user knows it: `ThemeProvider in RegionChip, grid.jsx:9`. */
export function PlacedBy({ view }: { view: ViewRecord }): JSX.Element {
  const { session, names } = usePanel();
  const { tree } = session;
  names.want(sitesBehindView(tree, view));
  const placement = placementOf(tree, view);
  if (!placement) return <ProviderLink view={view} />;
  const { element, by, byName, origin } = placement;
  // A bare provider element has no name of its own, and goes by the component that wrote it.
  const isBare = element.kind === 'provider';
  return (
    <span class="placed-by">
      {isBare && by ? <ViewLink view={element} namedAfter={by} /> : <ViewLink view={element} withoutElementKey />}
      {byName && !(isBare && by) && <> in {by ? <ViewLink view={by} withoutElementKey /> : byName}</>}
      {origin && (
        <>
          , <OriginLink origin={origin} library={element.site?.origin} />
        </>
      )}
    </span>
  );
}
