import './tree.css';
import type { JSX } from 'preact';
import { counted } from '../../core/text/numbers.ts';
import { ClearOverrides } from '../controls/clear-overrides.tsx';
import { EmptyState } from '../controls/empty-state.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ReachLegend } from './reach-legend.tsx';
import { TreeList } from './tree-list.tsx';

/** An error that no boundary catches has React take the whole app off the page. */
function AppGone(): JSX.Element {
  const { session } = usePanel();
  const { steps } = session.history;
  const last = steps.findLastIndex(({ views }) => views.length > 0);
  // React 18 reports the error while it renders, which may be a step before the commit.
  const error = steps
    .slice(Math.max(0, last - 1))
    .flatMap(({ events }) => events)
    .findLast(({ kind }) => kind === 'error');
  session.needNames([error?.site]);
  const crash = error?.name ?? session.status.notices.find(({ topic }) => topic === 'override')?.text;
  return (
    <EmptyState title={crash ? 'The app threw, and has left the page' : 'The app has left the page'}>
      {crash && (
        <p>
          <code>{crash}</code> <SourceLink line={error?.site?.origin} />
        </p>
      )}
      <p>Choose an earlier step on the timeline to see its views.</p>
      <ClearOverrides label={crash && 'Take the overrides back and render again'} />
    </EmptyState>
  );
}

function NoRows(): JSX.Element {
  const { session, home, outline, filter } = usePanel();
  const { client, tree, status } = session;
  if (tree.views.size > 0 && outline.matches.value && (outline.matches.value.isEmpty || !outline.foldsLibrary.value)) {
    return (
      <EmptyState title="No view matches the filter">
        <p>
          A plain word looks for a view's name. To find views by a context, try <code>reads:</code> or{' '}
          <code>provides:</code>.
        </p>
        <button type="button" class="button" onClick={() => (filter.text.value = '')}>
          Show all views
        </button>
      </EmptyState>
    );
  }
  if (tree.views.size > 1 && outline.foldsLibrary.value) {
    return (
      <EmptyState title="All these views come from libraries">
        <button type="button" class="button" onClick={() => (outline.choseToFold.value = false)}>
          Show library views
        </button>
      </EmptyState>
    );
  }
  if (!client.connected) {
    return (
      <EmptyState title="Waiting for the page">
        {home.connectionHint ?? 'Reload the page to connect to it, or open a recording from the toolbar.'}
      </EmptyState>
    );
  }
  if (status.mode !== 'live' || status.origin === 'file') {
    return <EmptyState title="Nothing is mounted at this step">Choose a later step on the timeline.</EmptyState>;
  }
  if (session.history.steps.some(({ views }) => views.length > 0)) return <AppGone />;
  return (
    <EmptyState title="No app has rendered here yet">
      Views appear as soon as Preact or React renders. If the app is on screen already, reload the page.
    </EmptyState>
  );
}

export function TreePane(): JSX.Element {
  const { outline } = usePanel();
  const rows = outline.rows.value;
  return (
    <section class="tree-pane" aria-label="View tree">
      <ReachLegend />
      {rows.ids.length > 0 ? <TreeList rows={rows} /> : <NoRows />}
      {outline.matches.value && rows.ids.length > 0 && (
        <p class="tree-count muted" aria-live="polite">
          {counted(rows.ids.length, 'matching view')}
        </p>
      )}
    </section>
  );
}
