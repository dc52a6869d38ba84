import type { JSX } from 'preact';
import { diffValues, formatPath } from '../../core/value/diff.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from './value-preview.tsx';

/** One line: the first part that differs, before and after. */
export function ValueChange({ before, after }: { before: Value; after: Value }): JSX.Element {
  usePanel().session.watch();
  const [first, second] = diffValues(before, after, 2);
  const { kind, path, ...part } = first ?? { kind: 'changed', path: [], before, after };
  return (
    <span class="value-change">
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
      {second && ' and more'}
    </span>
  );
}
