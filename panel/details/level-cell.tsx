import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { LevelCell } from '../../core/query/levels.ts';
import { counted } from '../../core/text/numbers.ts';
import { isSnapshot } from '../../core/value/snapshot.ts';
import { ValueView } from '../value/value-view.tsx';
import { FIELD_PAGE, FieldSide, MoreFields, Shown } from './field-list.tsx';

const FIELDS_IN_CELL = 3;
const FIELDS_WHEN_OPENED = 12;

interface CellProps {
  cell: LevelCell;
  colour: string;
  /** The view's own level, which shows what arrives. */
  isLast: boolean;
  isOpen: boolean;
  onToggle: () => void;
}

function summaryOf({ from, fields }: NonNullable<LevelCell['differs']>): string {
  if (fields.length === 0) return `equal to the ${from === 'above' ? 'one above' : 'next'}`;
  return from === 'above'
    ? `changes ${counted(fields.length, 'field')}`
    : `${counted(fields.length, 'field')} changed below`;
}

/** What one level does to one key. Two objects start alike, so it shows the fields in which they differ. */
export function Cell({ cell, colour, isLast, isOpen, onToggle }: CellProps): JSX.Element {
  const { how, value, isAbsent, shadowed, differs } = cell;
  const showsValue = how !== 'inherited' || isLast;
  const summary = differs ? (
    <span class="muted clipped">{summaryOf(differs)}</span>
  ) : (
    <Shown value={value} isAbsent={isAbsent} width={30} />
  );
  const opens = isSnapshot(value) && value.size > 0;
  return (
    <td data-how={how} data-shadowed={shadowed || undefined} style={{ '--hue': colour }}>
      <div>
        {showsValue && opens ? (
          <button type="button" class="cell-toggle" aria-expanded={isOpen} onClick={onToggle}>
            {summary}
          </button>
        ) : (
          showsValue && summary
        )}{' '}
        <span class={how === 'override' || how === 'reset' ? 'overridden' : 'visually-hidden'}>{how}</span>
        {shadowed && how !== 'inherited' && <span class="visually-hidden">, shadowed</span>}
      </div>
      {differs && differs.fields.length > 0 && (
        <ul class="level-fields" onClick={onToggle}>
          {differs.fields.slice(0, FIELDS_IN_CELL).map((field, i) => (
            <li key={i}>
              <code class="subject clipped" title={field.name}>
                <bdi>{field.name}</bdi>
              </code>{' '}
              <FieldSide field={field} side="after" width={20} />
            </li>
          ))}
        </ul>
      )}
    </td>
  );
}

/** All that differs at a level, and the whole value, to be opened further. */
export function OpenedCell({ name, cell: { value, differs } }: { name: string; cell: LevelCell }): JSX.Element {
  const [limit, setLimit] = useState(FIELDS_WHEN_OPENED);
  const { fields = [], from } = differs ?? {};
  return (
    <div class="level-opened" role="group" aria-label={name}>
      {fields.slice(0, limit).map((field, i) => (
        <ValueView
          key={`${field.name} ${i}`}
          name={field.name}
          value={field.kind === 'removed' ? field.before : field.after}
          note={
            field.kind === 'removed' ? (
              `only ${from}`
            ) : (
              <>
                {from}: <FieldSide field={field} side="before" width={30} />
              </>
            )
          }
        />
      ))}
      {fields.length > limit && (
        <p class="subline">
          <MoreFields total={fields.length} shown={limit} onMore={() => setLimit(limit + FIELD_PAGE)} />
        </p>
      )}
      <ValueView name={name} value={value} startsOpen={fields.length === 0} />
    </div>
  );
}
