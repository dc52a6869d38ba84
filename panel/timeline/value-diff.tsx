import type { JSX } from 'preact';
import { type Difference, diffValues, formatPath, lacksItems } from '../../core/value/diff.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';

const MAX_DIFFERENCES = 50;
const SIGNS = { added: '+', removed: '−', changed: '•', moved: '↕' };

function DifferenceLine({ name, difference }: { name: string; difference: Difference }): JSX.Element {
  const { kind, path, before, after, from } = difference;
  return (
    <li class="difference" data-change={kind}>
      <span class="difference-sign" role="img" aria-label={kind}>
        {SIGNS[kind]}
      </span>
      <span class="difference-path clipped">{name + formatPath(path)}</span>{' '}
      {(kind === 'removed' || kind === 'changed') && (
        <del class="clipped">
          <ValuePreview value={before} />
        </del>
      )}
      {kind === 'changed' && <span class="muted"> → </span>}
      {(kind === 'added' || kind === 'changed') && (
        <ins class="clipped">
          <ValuePreview value={after} />
        </ins>
      )}
      {kind === 'moved' && <span class="muted">moved from {from}</span>}
    </li>
  );
}

/** The parts that differ. Of a large value, only the levels on the way to them are fetched. */
export function ValueDiff({ name, before, after }: { name: string; before: Value; after: Value }): JSX.Element {
  const { session } = usePanel();
  session.watch();
  const differences = diffValues(before, after, MAX_DIFFERENCES + 1);
  for (const difference of differences) {
    for (const side of [difference.before, difference.after]) if (lacksItems(side)) session.open(side);
  }
  return (
    <ul class="value-diff" aria-label={`Changes to ${name}`}>
      {differences.slice(0, MAX_DIFFERENCES).map((difference, i) => (
        <DifferenceLine key={i} name={name} difference={difference} />
      ))}
      {differences.length === 0 && <li class="muted">{name} is a new value, equal to the one before.</li>}
      {differences.length > MAX_DIFFERENCES && (
        <li class="muted">Only the first {MAX_DIFFERENCES} differences are listed.</li>
      )}
    </ul>
  );
}
