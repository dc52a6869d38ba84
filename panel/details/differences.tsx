import './tables.css';
import { Fragment, type JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { compareEnvironments, type Seen } from '../../core/environment/compare.ts';
import type { KeyId } from '../../core/history/model.ts';
import { diffValues, formatPath } from '../../core/value/diff.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';

const MAX_PARTS = 8;

export interface Side {
  title: string;
  environment: Map<KeyId, Seen>;
}

function SeenCell({ seen }: { seen: Seen | undefined }): JSX.Element {
  if (!seen) return <td class="muted">not created yet</td>;
  const { value, source, providedBy } = seen;
  return (
    <td>
      <div>
        <ValuePreview value={value} width={60} />
      </div>{' '}
      <p class="muted clipped">{source === 'provider' ? `from ${providedBy}` : source}</p>
    </td>
  );
}

/** Two large values look alike on one line, so the parts that differ get rows of their own. */
function Parts({ left, right }: { left: Seen | undefined; right: Seen | undefined }): JSX.Element {
  usePanel().session.watch();
  const parts = diffValues(left?.value, right?.value, MAX_PARTS + 1).filter(({ path }) => path.length > 0);
  return (
    <>
      {parts.slice(0, MAX_PARTS).map(({ kind, path, before, after }, i) => (
        <tr key={i} class="part">
          <th scope="row" class="code clipped" title={formatPath(path)}>
            {formatPath(path)}
          </th>
          <td>
            <div>{kind === 'added' ? 'absent' : <ValuePreview value={before} width={60} />}</div>
          </td>
          <td>
            <div>
              {kind === 'removed' ? (
                'absent'
              ) : kind === 'moved' ? (
                'moved here'
              ) : (
                <ValuePreview value={after} width={60} />
              )}
            </div>
          </td>
        </tr>
      ))}
      {parts.length > MAX_PARTS && (
        <tr class="part">
          <td colSpan={3}>More parts differ.</td>
        </tr>
      )}
    </>
  );
}

export function Differences({ left, right }: { left: Side; right: Side }): JSX.Element {
  const { session, keys } = usePanel();
  const { client } = session;
  const differences = compareEnvironments(left.environment, right.environment);
  // Parts that are still in the page count as different until they are here. A failure leaves them so.
  useEffect(() => {
    client.load(differences.flatMap((it) => [it.left?.value, it.right?.value])).catch(() => {});
  });
  if (differences.length === 0) {
    return <EmptyState title="No differences">Every key has the same value on both sides.</EmptyState>;
  }
  return (
    <table class="matrix differences" aria-label="Differences">
      <thead>
        <tr>
          {['Key', left.title, right.title].map((title, i) => (
            <th key={i} scope="col" class="clipped">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {differences.map(({ key, ...sides }) => (
          <Fragment key={key}>
            <tr>
              <th scope="row" class="subject code clipped">
                {keys.label(key)}
              </th>
              <SeenCell seen={sides.left} />
              <SeenCell seen={sides.right} />
            </tr>
            <Parts {...sides} />
          </Fragment>
        ))}
      </tbody>
    </table>
  );
}
