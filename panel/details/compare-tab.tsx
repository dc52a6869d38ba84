import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { freezeEnvironment } from '../../core/environment/compare.ts';
import type { History } from '../../core/history/history.ts';
import type { ViewRecord } from '../../core/history/model.ts';
import { viewName } from '../../core/history/names.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { usePanel } from '../model/panel-model.ts';
import { Bookmark } from '../model/selection.ts';
import { Differences, type Side } from './differences.tsx';

/** What the selected view is compared with. */
export interface Baseline {
  readonly of: 'views' | 'steps';
  readonly view?: Bookmark | undefined;
  readonly step?: number | undefined;
}

function TwoViews({ view, kept }: { view: ViewRecord; kept: Bookmark | undefined }): JSX.Element {
  const { history, tree } = usePanel().session;
  if (!kept) return <EmptyState title="Compare two views">Keep this view, then choose another in the tree.</EmptyState>;
  const other = kept.find(history, tree);
  const keptName = kept.path.at(-1)?.name;
  if (!other) return <EmptyState title={`${keptName} is not mounted at this step`}>Keep another view.</EmptyState>;
  if (other.id === view.id)
    return <EmptyState title={`${keptName} is kept`}>Now choose another view in the tree.</EmptyState>;
  const side = (it: ViewRecord, role: string): Side => ({
    title: `${viewName(tree, it)} (${role})`,
    environment: freezeEnvironment(tree, it.id),
  });
  return <Differences left={side(other, 'kept')} right={side(view, 'selected')} />;
}

/** Just before the latest change to any environment: the comparison that is most often wanted. */
function stepBeforeLastChange(history: History, step: number): number {
  const changed = history.steps.findLast(
    (it) => it.number <= step && it.events.some(({ kind }) => kind === 'environment'),
  );
  return Math.max(history.first, (changed?.number ?? step) - 1);
}

function TwoSteps({ view, other }: { view: ViewRecord; other: number }): JSX.Element {
  const { session, selection } = usePanel();
  const { history, step } = session;
  const bookmark = selection.bookmark.value;
  const exists = history.first <= other && other <= history.last && Number.isInteger(other);
  const earlier = useMemo(() => {
    if (!exists) return undefined;
    const tree = history.treeAt(other);
    const found = bookmark.find(history, tree);
    return found && freezeEnvironment(tree, found.id);
  }, [history, other, exists, bookmark]);
  if (!exists) {
    return (
      <EmptyState title="There is no such step">
        Choose one from {history.first} to {history.last}.
      </EmptyState>
    );
  }
  if (!earlier)
    return <EmptyState title={`This view is not mounted at step ${other}`}>Choose another step.</EmptyState>;
  return (
    <Differences
      left={{ title: `Step ${other}`, environment: earlier }}
      right={{ title: `Step ${step} (shown)`, environment: freezeEnvironment(session.tree, view.id) }}
    />
  );
}

export function CompareTab({ view, baseline }: { view: ViewRecord; baseline: Signal<Baseline> }): JSX.Element {
  const { session } = usePanel();
  const { history, step } = session;
  const { of, view: kept, step: other = step } = baseline.value;
  const change = (part: Partial<Baseline>): void => void (baseline.value = { ...baseline.value, ...part });
  return (
    <>
      <div class="compare-controls">
        <label>
          <input type="radio" name="compare" checked={of === 'views'} onChange={() => change({ of: 'views' })} />
          Two views
        </label>
        <label>
          <input
            type="radio"
            name="compare"
            checked={of === 'steps'}
            onChange={() => change({ of: 'steps', step: stepBeforeLastChange(history, step) })}
          />
          Two steps
        </label>
        <span class="spacer" />
        {of === 'views' ? (
          <button
            type="button"
            class="button"
            onClick={() => change({ view: Bookmark.at(history, session.tree, view.id) })}
          >
            Keep this view
          </button>
        ) : (
          <label>
            Against step
            <input
              type="number"
              min={history.first}
              max={history.last}
              value={Number.isNaN(other) ? '' : other}
              onInput={(event) => change({ step: event.currentTarget.valueAsNumber })}
            />
          </label>
        )}
      </div>
      {of === 'views' ? <TwoViews view={view} kept={kept} /> : <TwoSteps view={view} other={other} />}
    </>
  );
}
