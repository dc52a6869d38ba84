import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewRecord } from '../../core/history/model.ts';
import { ownersAt } from '../../core/query/views.ts';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';

const AT_FIRST = 3;

/** The components whose code created the view, nearest first, and the user's line that it all comes from. */
export function RenderedBy({ view }: { view: ViewRecord }): JSX.Element | null {
  const { session, outline } = usePanel();
  const [showsAllOf, setShowsAllOf] = useState<number>();
  const { owners, line: origin } = ownersAt(session, view);
  if (owners.length === 0 && !origin) return null;
  const first = owners.filter((it) => it.isPlaced || !it.isLibrary || !outline.foldsLibrary.value).slice(0, AT_FIRST);
  const shown = showsAllOf === view.id ? owners : owners.filter((it) => first.includes(it) || it.isWriter);
  const line = origin && <SourceLink line={origin} />;
  return (
    <p class="rendered-by" aria-label="Rendered by" role="group">
      {owners.length > 0 ? 'rendered by ' : 'rendered at '}
      {shown.map((owner, i) => (
        <Fragment key={owner.id}>
          {i > 0 && ' ‹ '}
          <ViewLink view={owner} />
          {owner.isWriter && line && <>, {line}</>}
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
      {line && !shown.some((it) => it.isWriter) && (
        <>
          {owners.length > 0 && ', at '}
          {line}
        </>
      )}
    </p>
  );
}
