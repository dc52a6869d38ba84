import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { ownersOf, placementOf, sitesBehindView } from '../../core/environment/owners.ts';
import { isLibrary } from '../../core/filter/scope.ts';
import type { ViewRecord } from '../../core/history/model.ts';
import { OriginLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';

const AT_FIRST = 3;

/** The components whose code created the view, nearest first, and the user's line that it all comes from. */
export function RenderedBy({ view }: { view: ViewRecord }): JSX.Element | null {
  const { session, names, outline } = usePanel();
  const [showsAllOf, setShowsAllOf] = useState<number>();
  const { tree } = session;
  names.want(sitesBehindView(tree, view));
  const owners = ownersOf(tree, view);
  const { element, by, origin } = placementOf(tree, view) ?? {};
  if (owners.length === 0 && !origin) return null;
  const leads = (it: ViewRecord): boolean => it === element || !isLibrary(it) || !outline.foldsLibrary.value;
  const first = owners.filter(leads).slice(0, AT_FIRST);
  const shown = showsAllOf === view.id ? owners : owners.filter((it) => first.includes(it) || it === by);
  const line = origin && <OriginLink origin={origin} />;
  return (
    <p class="rendered-by" aria-label="Rendered by" role="group">
      {owners.length > 0 ? 'rendered by ' : 'rendered at '}
      {shown.map((owner, i) => (
        <Fragment key={owner.id}>
          {i > 0 && ' ‹ '}
          <ViewLink view={owner} />
          {owner === by && line && <>, {line}</>}
        </Fragment>
      ))}
      {shown.length < owners.length && (
        <>
          {shown.length > 0 && ' and '}
          <button type="button" class="link muted" onClick={() => setShowsAllOf(view.id)}>
            {owners.length - shown.length} {shown.length > 0 ? 'more' : 'from libraries'}
          </button>
        </>
      )}
      {line && !shown.includes(by!) && (
        <>
          {owners.length > 0 && ', at '}
          {line}
        </>
      )}
    </p>
  );
}
