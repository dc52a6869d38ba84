import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Provided } from '../../core/query/environment.ts';
import { differingFields } from '../../core/query/fields.ts';
import { setByParts } from '../../core/text/provider-text.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { LinkedText } from '../controls/linked-text.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';
import { FIELD_PAGE, FieldSide, MoreFields } from './field-list.tsx';

const AT_FIRST = 3;

interface ShadowLineProps {
  verb: string;
  /** The outer value, and the one that the view gets instead. */
  shadowed: Provided;
  value: Value;
}

/** An outer value that does not reach the view. Two large objects start alike, so it shows how they differ. */
export function ShadowLine({ verb, shadowed, value }: ShadowLineProps): JSX.Element {
  const [limit, setLimit] = useState(AT_FIRST);
  const fields = differingFields(usePanel().session, shadowed.value, value);
  return (
    <>
      <p class="subline wrapping">
        {verb}{' '}
        {fields ? (
          fields.length > 0 ? (
            'the value'
          ) : (
            'an equal value'
          )
        ) : (
          <ValuePreview value={shadowed.value} width={60} />
        )}{' '}
        <LinkedText parts={setByParts(shadowed.provider)} />
      </p>
      {fields && fields.length > 0 && (
        <ul class="shadow-parts" aria-label="How it differs">
          {fields.slice(0, limit).map((field, i) => (
            <li key={i} class="subline">
              <code class="subject clipped" title={field.name}>
                {field.name}
              </code>{' '}
              <FieldSide field={field} side="before" width={40} /> there,{' '}
              <FieldSide field={field} side="after" width={40} /> {field.kind !== 'moved' && 'here'}
            </li>
          ))}
          {fields.length > limit && (
            <li class="subline">
              <MoreFields total={fields.length} shown={limit} onMore={() => setLimit(limit + FIELD_PAGE)} />
            </li>
          )}
        </ul>
      )}
    </>
  );
}
