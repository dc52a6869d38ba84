import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewGroup } from '../../core/query/views.ts';
import { usePanel } from '../model/panel-model.ts';
import { ViewLink } from './view-link.tsx';

const AT_FIRST = 6;
const MORE = 100;

/** `Price ×8`. The count lists the views, each under its element key or its number. */
function Group({ group: { view, ids } }: { group: ViewGroup }): JSX.Element {
  const { tree } = usePanel().session;
  const [listed, setListed] = useState(0);
  if (ids.length === 1) return <ViewLink view={view} />;
  const labelOf = (id: number, i: number): string => tree.views.get(id)?.elementKey ?? String(i + 1);
  return (
    <>
      <ViewLink view={{ ...view, elementKey: undefined }} />{' '}
      <button
        type="button"
        class="link muted"
        title={`List each ${view.label}`}
        aria-expanded={listed > 0}
        onClick={() => setListed(listed > 0 ? 0 : MORE)}
      >
        ×{ids.length.toLocaleString('en')}
      </button>
      {ids.slice(0, listed).map((id, i) => (
        <Fragment key={id}>
          {i === 0 ? ' (' : ', '}
          <ViewLink view={{ id, label: labelOf(id, i) }} />
        </Fragment>
      ))}
      {listed > 0 && ids.length > listed && (
        <button type="button" class="link" onClick={() => setListed(listed + MORE)}>
          , …
        </button>
      )}
      {listed > 0 && ')'}
    </>
  );
}

/** Views in running text, a few names at first. */
export function ViewLinks({ groups }: { groups: readonly ViewGroup[] }): JSX.Element {
  const [limit, setLimit] = useState(AT_FIRST);
  return (
    <>
      {groups.slice(0, limit).map((group, i) => (
        <Fragment key={group.view.label}>
          {i > 0 && ', '}
          <Group group={group} />
        </Fragment>
      ))}
      {groups.length > limit && (
        <>
          {' and '}
          <button type="button" class="link" onClick={() => setLimit(limit + MORE)}>
            {(groups.length - limit).toLocaleString('en')} more
          </button>
        </>
      )}
    </>
  );
}
