import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Subject } from '../../core/causes/changes.ts';
import { changesAt, type ValueChange as Change } from '../../core/query/changes.ts';
import { triggerText } from '../../core/text/event-log.ts';
import { providerParts } from '../../core/text/provider-text.ts';
import { LinkedText } from '../controls/linked-text.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { StepLink } from '../controls/step-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValueChange } from '../value/value-change.tsx';

const PAGE = 10;
const MAX_PARTS = 4;

function ChangeLine({ change }: { change: Change }): JSX.Element {
  const { step, before, after, provider, writer, line, isOfKey } = change;
  const trigger = triggerText(change);
  return (
    <li>
      <StepLink step={step} /> <ValueChange before={before} after={after} most={MAX_PARTS} />{' '}
      <span class="author">
        {provider && <LinkedText parts={['at ', ...providerParts({ ...provider, mount: undefined }), ' ']} />}
        {writer && (
          <>
            by <ViewLink view={writer} />{' '}
          </>
        )}
        {!writer && !trigger && !provider && !line && (isOfKey ? 'by the browser' : 'writer unknown')}
        {trigger && <span class="clipped">{trigger}</span>} <SourceLink line={line} />
      </span>
    </li>
  );
}

/** Each change of a cell or key in the history, newest first, and who made it. */
export function ChangeList({ name, subject }: { name: string; subject: Subject }): JSX.Element {
  const [limit, setLimit] = useState(PAGE);
  const changes = changesAt(usePanel().session, subject, limit + 1);
  if (changes.length === 0) return <p class="subline">The history holds no change of it.</p>;
  return (
    <ol class="change-list" aria-label={`Changes of ${name}`}>
      {changes.slice(0, limit).map((change) => (
        <ChangeLine key={change.event} change={change} />
      ))}
      {changes.length > limit && (
        <li>
          <button type="button" class="link" onClick={() => setLimit(limit + 10 * PAGE)}>
            Earlier changes
          </button>
        </li>
      )}
    </ol>
  );
}
