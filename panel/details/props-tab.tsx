import type { JSX } from 'preact';
import type { ViewRecord } from '../../core/history/model.ts';
import { FORCED_STATES } from '../../core/protocol/messages.ts';
import { isSnapshot } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';
import { propsTarget } from '../value/value-target.ts';
import { ValueMembers } from '../value/value-view.tsx';

function EditedProps({ view }: { view: ViewRecord }): JSX.Element | null {
  const { session } = usePanel();
  const names = session.status.edits?.find((it) => it.view === view.id)?.props ?? [];
  if (names.length === 0) return null;
  return (
    <p class="hint">
      You edited {names.join(', ')}.{' '}
      <button
        type="button"
        class="link"
        onClick={() => session.perform({ type: 'clearEdit', view: view.id, of: 'props' })}
      >
        Restore props
      </button>
    </p>
  );
}

function ForceButtons({ view }: { view: ViewRecord }): JSX.Element | null {
  const { session, selection } = usePanel();
  if (!session.hasApp) return null;
  const above = new Set(session.tree.lineage(view.id).map(({ id }) => id));
  return (
    <p class="hint force-buttons">
      {FORCED_STATES.map((state) => {
        const forced = session.status.edits?.find((it) => it.forced === state && above.has(it.view));
        const toggle = async (): Promise<void> => {
          if (forced) {
            await session.client.perform({ type: 'clearEdit', view: forced.view, of: 'forced' });
            return;
          }
          await session.client.perform({ type: 'force', view: view.id, state });
          // The fallback may have taken the view's place, and this button must stay at hand.
          const boundary = session.status.edits?.find(({ by }) => by === view.id)?.view;
          if (boundary && !session.tree.views.has(view.id)) selection.select(boundary);
        };
        return (
          <button
            key={state}
            type="button"
            class={forced ? 'button primary' : 'button'}
            title={`Show the fallback of the nearest ${state === 'loading' ? 'Suspense' : 'error'} boundary`}
            aria-pressed={forced !== undefined}
            onClick={() => session.attempt(toggle)}
          >
            Force {state}
          </button>
        );
      })}
    </p>
  );
}

export function PropsTab({ view }: { view: ViewRecord }): JSX.Element {
  const { session } = usePanel();
  return (
    <>
      <EditedProps view={view} />
      {isSnapshot(view.props) && view.props.size > 0 ? (
        <div class="section">
          <ValueMembers value={view.props} target={propsTarget(session, view)} />
        </div>
      ) : (
        <p class="hint">This view has no props. Look under Environment for what it inherits.</p>
      )}
      <ForceButtons view={view} />
    </>
  );
}
