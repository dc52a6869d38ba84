import type { JSX } from 'preact';
import { diffValues, formatPath } from '../../core/value/diff.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from './value-preview.tsx';

interface Props {
  before: Value;
  after: Value;
  /** How many of the parts that differ are shown. */
  most?: number;
}

/** A line for each part that differs, before and after. */
export function ValueChange({ before, after, most = 1 }: Props): JSX.Element {
  usePanel().session.watch();
  const found = diffValues(before, after, most + 1);
  const shown = found.length > 0 ? found.slice(0, most) : [{ kind: 'changed', path: [], before, after }];
  return (
    <>
      {shown.map(({ kind, path, ...part }, i) => (
        <span key={formatPath(path) + kind} class="value-change">
          {path.length > 0 && <code class="clipped">{formatPath(path)} </code>}
          {kind === 'changed' ? (
            <>
              <ValuePreview value={part.before} width={40} /> → <ValuePreview value={part.after} width={40} />
            </>
          ) : (
            <>
              {kind} <ValuePreview value={kind === 'removed' ? part.before : part.after} width={40} />
            </>
          )}
          {i === most - 1 && found.length > most && ' and more'}
        </span>
      ))}
    </>
  );
}
