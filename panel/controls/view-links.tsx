import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewRecord } from '../../core/history/model.ts';
import { ProviderLink } from './view-link.tsx';

const AT_FIRST = 6;
const MORE = 100;

/** Views in running text, a few at first. */
export function ViewLinks({ views }: { views: readonly ViewRecord[] }): JSX.Element {
  const [limit, setLimit] = useState(AT_FIRST);
  return (
    <>
      {views.slice(0, limit).map((view, i) => (
        <Fragment key={view.id}>
          {i > 0 && ', '}
          <ProviderLink view={view} />
        </Fragment>
      ))}
      {views.length > limit && (
        <>
          {' and '}
          <button type="button" class="link" onClick={() => setLimit(limit + MORE)}>
            {(views.length - limit).toLocaleString('en')} more
          </button>
        </>
      )}
    </>
  );
}
