import type { JSX } from 'preact';
import { type Field, MAX_FIELDS } from '../../core/query/fields.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { ValuePreview } from '../value/value-preview.tsx';

/** What one side has in a field that differs. */
export function FieldSide({
  field,
  side,
  width,
}: {
  field: Field;
  side: 'before' | 'after';
  width: number;
}): JSX.Element {
  const isAbsent = field.kind === (side === 'before' ? 'added' : 'removed');
  if (field.kind === 'moved' && side === 'after') return <span class="muted">moved here</span>;
  return <Shown value={field[side]} isAbsent={isAbsent} width={width} />;
}

export function Shown({ value, isAbsent, width }: { value: Value; isAbsent: boolean; width: number }): JSX.Element {
  return isAbsent ? <span class="muted">absent</span> : <ValuePreview value={value} width={width} />;
}

/** `and 32 more`, which lists the next ones. */
export function MoreFields({
  total,
  shown,
  onMore,
}: {
  total: number;
  shown: number;
  onMore: () => void;
}): JSX.Element {
  return (
    <button type="button" class="link muted" onClick={onMore}>
      and {(total - shown).toLocaleString('en')}
      {total === MAX_FIELDS && '+'} more
    </button>
  );
}

/** How many more fields each press lists. */
export const FIELD_PAGE = 100;
