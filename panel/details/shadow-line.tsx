import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { type Difference, diffValues, formatPath } from '../../core/value/diff.ts';
import { isSnapshot, type Value } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';

const AT_FIRST = 3;
const MAX_PARTS = 100;

interface ShadowLineProps {
  verb: string;
  /** The outer value, and the one that the view gets instead. */
  shadowed: Value;
  value: Value;
  /** Who set the outer value. */
  children: ComponentChildren;
}

/** A changed text or number says more than an object that one side lacks. */
function weightOf({ kind, before, after }: Difference): number {
  return Number(kind !== 'changed') + Number(isSnapshot(before) || isSnapshot(after));
}

/** The parts in which two objects differ. Undefined if they are not of one kind, or are still in the page. */
function useDifferences(before: Value, after: Value): Difference[] | undefined {
  const { client } = usePanel().session;
  const [loaded, setLoaded] = useState<readonly Value[]>([]);
  const areAlike =
    isSnapshot(before) && isSnapshot(after) && before.type === after.type && before.size + after.size > 0;
  useEffect(() => {
    if (!areAlike) return;
    let isCurrent = true;
    // After a failure the preview stays.
    client.load([before, after]).then(
      () => isCurrent && setLoaded([before, after]),
      () => {},
    );
    return () => void (isCurrent = false);
  }, [client, before, after, areAlike]);
  const isLoaded = areAlike && loaded[0] === before && loaded[1] === after;
  return useMemo(() => {
    const parts = isLoaded ? diffValues(before, after, MAX_PARTS) : undefined;
    return parts?.every(({ path }) => path.length > 0) ? parts.sort((a, b) => weightOf(a) - weightOf(b)) : undefined;
  }, [before, after, isLoaded]);
}

function Part({ kind, path, before, after }: Difference): JSX.Element {
  const name = formatPath(path).replace(/^\./, '');
  return (
    <li class="subline">
      <code class="subject clipped" title={name}>
        {name}
      </code>{' '}
      {kind === 'moved' ? (
        'has moved'
      ) : (
        <>
          {kind === 'added' ? 'absent' : <ValuePreview value={before} width={40} />} there,{' '}
          {kind === 'removed' ? 'absent' : <ValuePreview value={after} width={40} />} here
        </>
      )}
    </li>
  );
}

/** An outer value that does not reach the view. Two large objects start alike, so it shows how they differ. */
export function ShadowLine({ verb, shadowed, value, children }: ShadowLineProps): JSX.Element {
  const { session } = usePanel();
  const [showsAll, setShowsAll] = useState(false);
  // `session.shown` makes a new copy of a value that holds signals on each call, so such a value is previewed and not
  // diffed.
  const isPlain = session.shown(shadowed) === shadowed && session.shown(value) === value;
  const parts = useDifferences(isPlain ? shadowed : undefined, value);
  const rest = parts && !showsAll ? parts.length - AT_FIRST : 0;
  return (
    <>
      <p class="subline wrapping">
        {verb}{' '}
        {parts ? parts.length > 0 ? 'the value' : 'an equal value' : <ValuePreview value={shadowed} width={60} />}{' '}
        {children}
      </p>
      {parts && parts.length > 0 && (
        <ul class="shadow-parts" aria-label="How it differs">
          {parts.slice(0, showsAll ? undefined : AT_FIRST).map((part, i) => (
            <Part key={i} {...part} />
          ))}
          {rest > 0 && (
            <li class="subline">
              <button type="button" class="link muted" onClick={() => setShowsAll(true)}>
                and {rest}
                {parts.length === MAX_PARTS && '+'} more
              </button>
            </li>
          )}
        </ul>
      )}
    </>
  );
}
