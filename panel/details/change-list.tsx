import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { authorshipOf, changesOf, type Subject } from '../../core/history/changes.ts';
import { type EventRecord, NONE } from '../../core/history/model.ts';
import { eventName } from '../../core/history/names.ts';
import { sitesBehindWriter } from '../../core/history/writer.ts';
import { PlacedBy } from '../controls/placed-by.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { StepLink } from '../controls/step-link.tsx';
import { ProviderLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValueChange } from '../value/value-change.tsx';

const PAGE = 10;

/** `after click "Add"`, or nothing if the event's cause is unknown. */
export function Trigger({ event }: { event: EventRecord }): JSX.Element | null {
  const { session, names } = usePanel();
  const { trigger, inferred, byUser } = authorshipOf(session.history, event);
  if (byUser) return <span>by you, in Strata</span>;
  if (!trigger) return null;
  names.want([trigger.site]);
  return (
    <span class="clipped">
      after {trigger.kind === 'effect' && 'effect '}
      {eventName(session.history, trigger)}
      {inferred && ' (inferred)'}
    </span>
  );
}

function Change({ event }: { event: EventRecord }): JSX.Element {
  const { session, names } = usePanel();
  const { history } = session;
  const { writer, write, trigger, byUser } = authorshipOf(history, event);
  names.want(sitesBehindWriter(history, write, trigger?.view));
  const provider = event.kind === 'environment' ? history.findView(event.view ?? NONE) : undefined;
  const isUnknown = !byUser && !writer && !trigger && !provider && !write.site;
  return (
    <li>
      <StepLink step={event.step} /> <ValueChange before={event.before} after={event.after} />{' '}
      <span class="author">
        {provider && <>at {byUser ? <ProviderLink view={provider} /> : <PlacedBy view={provider} />} </>}
        {writer && !byUser && (
          <>
            by <ProviderLink view={writer} />{' '}
          </>
        )}
        {isUnknown && (event.kind === 'environment' ? 'by the browser' : 'writer unknown')}
        <Trigger event={event} /> {!byUser && <SourceLink site={write.site} />}
      </span>
    </li>
  );
}

/** Each change of a cell or key in the history, newest first, and who made it. */
export function ChangeList({ name, subject }: { name: string; subject: Subject }): JSX.Element {
  const { history } = usePanel().session;
  const [limit, setLimit] = useState(PAGE);
  const changes = changesOf(history, subject, limit + 1);
  if (changes.length === 0) return <p class="subline">The history holds no change of it.</p>;
  return (
    <ol class="change-list" aria-label={`Changes of ${name}`}>
      {changes.slice(0, limit).map((event) => (
        <Change key={event.id} event={event} />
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
