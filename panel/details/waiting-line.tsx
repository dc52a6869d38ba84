import type { JSX } from 'preact';
import type { ViewRecord } from '../../core/history/model.ts';
import { eventName } from '../../core/history/names.ts';
import { waitingAt } from '../../core/query/boundaries.ts';
import { SourceLink } from '../controls/source-link.tsx';
import { usePanel } from '../model/panel-model.ts';

const MAX_NAMED = 3;

/** For a Suspense boundary that shows its fallback, and for the views in that. */
export function WaitingLine({ view }: { view: ViewRecord }): JSX.Element | null {
  const { session } = usePanel();
  const { waits, requests = [] } = waitingAt(session, view) ?? {};
  if (!waits) return null;
  return (
    <p class="rendered-by" role="group" aria-label="Waits for">
      {waits.slice(0, MAX_NAMED).map((wait) => (
        <span key={wait.id}>
          {eventName(session.history, wait)} <SourceLink line={wait.site?.origin} />.{' '}
        </span>
      ))}
      {waits.length > MAX_NAMED && `And for ${waits.length - MAX_NAMED} more. `}
      {requests.length > 0 &&
        `Still out: ${requests
          .slice(-MAX_NAMED)
          .map(({ name }) => name)
          .join(', ')}`}
    </p>
  );
}
