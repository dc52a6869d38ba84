import './tables.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { compareSides, type KeyDifference, type Seen, type Side } from '../../core/query/compare.ts';
import type { Field } from '../../core/query/fields.ts';
import { setByParts } from '../../core/text/provider-text.ts';
import { formatPath } from '../../core/value/diff.ts';
import { isSnapshot, type Value } from '../../core/value/snapshot.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { LinkedText } from '../controls/linked-text.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValueMembers } from '../value/value-view.tsx';
import { keyFilterOf } from './entries.ts';
import { FIELD_PAGE, FieldSide, MoreFields, Shown } from './field-list.tsx';
import { FilterHint, LibraryKeysButton } from './filter-hint.tsx';

const FIELDS_AT_FIRST = 8;

export interface TitledSide extends Side {
  readonly title: string;
}

/** An object opens in place. */
function Openable({ value, children }: { value: Value; children: JSX.Element }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  if (!isSnapshot(value) || value.size === 0) return <div>{children}</div>;
  return (
    <>
      <div>
        <button type="button" class="cell-toggle" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {children}
        </button>
      </div>
      {isOpen && (
        <section>
          <ValueMembers value={value} />
        </section>
      )}
    </>
  );
}

function SeenCell({ seen }: { seen: Seen | undefined }): JSX.Element {
  if (!seen) return <td class="muted">not created yet</td>;
  const { value, isAbsent, source, provider } = seen;
  return (
    <td>
      <Openable value={value}>
        <Shown value={value} isAbsent={isAbsent} width={60} />
      </Openable>{' '}
      <p class="muted">{provider ? <LinkedText parts={setByParts(provider)} /> : source}</p>
    </td>
  );
}

function FieldRow({ field }: { field: Field }): JSX.Element {
  return (
    <tr class="part">
      <th scope="row" class="code" title={field.name}>
        {field.name}
      </th>
      {(['before', 'after'] as const).map((side) => (
        <td key={side}>
          <Openable value={field[side]}>
            <FieldSide field={field} side={side} width={60} />
          </Openable>
        </td>
      ))}
    </tr>
  );
}

/** Two large values look alike on one line, so the fields that differ get rows of their own. */
function KeyRows({ difference: { key, path, left, right, fields } }: { difference: KeyDifference }): JSX.Element {
  const [limit, setLimit] = useState(FIELDS_AT_FIRST);
  return (
    <>
      <tr>
        <th scope="row" class="subject code">
          {usePanel().keys.label(key) + formatPath(path)}
        </th>
        <SeenCell seen={left} />
        <SeenCell seen={right} />
      </tr>
      {fields.slice(0, limit).map((field, i) => (
        <FieldRow key={`${field.name} ${i}`} field={field} />
      ))}
      {fields.length > limit && (
        <tr class="part">
          <td colSpan={3}>
            <MoreFields total={fields.length} shown={limit} onMore={() => setLimit(limit + FIELD_PAGE)} />
          </td>
        </tr>
      )}
    </>
  );
}

export function Differences({ left, right }: { left: TitledSide; right: TitledSide }): JSX.Element {
  const model = usePanel();
  const [showsAll, setShowsAll] = useState(false);
  const filter = keyFilterOf(model);
  const { differences, filtered } = compareSides(model.session, [left, right], filter);
  if (differences.length + filtered === 0)
    return <EmptyState title="No differences">Both sides get the same values.</EmptyState>;
  const folds = model.outline.foldsLibrary.value && !showsAll && filter.terms.length === 0;
  const shown = differences.filter(({ isInternal }) => !(folds && isInternal));
  return (
    <>
      <table class="matrix differences" aria-label="Differences">
        <thead>
          <tr>
            {['Name', left.title, right.title].map((title, i) => (
              <th key={i} scope="col" class="clipped" title={title}>
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((difference) => (
            <KeyRows key={difference.key} difference={difference} />
          ))}
        </tbody>
      </table>
      <LibraryKeysButton count={differences.length - shown.length} onShow={() => setShowsAll(true)} />
      <FilterHint hidden={filtered} />
    </>
  );
}
