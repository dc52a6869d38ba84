import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ViewRecord } from '../../core/history/model.ts';
import { readingAt, sideOf, stepBeforeLastChange } from '../../core/query/compare.ts';
import { providerOf } from '../../core/query/provider.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { usePanel } from '../model/panel-model.ts';
import { Bookmark } from '../model/selection.ts';
import type { Session } from '../model/session.ts';
import { Differences, type TitledSide } from './differences.tsx';
import { PickedHint } from './picked-hint.tsx';

/** What the selected view is compared with. */
export interface Baseline {
  readonly of: 'views' | 'steps';
  readonly view?: Bookmark | undefined;
  readonly step?: number | undefined;
}

/** A picked view of a library goes by the element that the user wrote. */
function titleOf(session: Session, view: ViewRecord): string {
  return providerOf(session, view).view.label;
}

function TwoViews({ view, kept }: { view: ViewRecord; kept: Bookmark | undefined }): JSX.Element {
  const { session } = usePanel();
  if (!kept)
    return (
      <EmptyState title="Compare two views">
        Keep this view, then choose another in the tree, or pick one in the page.
      </EmptyState>
    );
  const other = kept.find(session.history, session.tree);
  if (!other)
    return <EmptyState title={`${kept.path.at(-1)?.name} is not mounted at this step`}>Keep another view.</EmptyState>;
  if (other.id === view.id)
    return (
      <EmptyState title={`${titleOf(session, other)} is kept`}>
        Now choose another view in the tree, or pick one in the page.
      </EmptyState>
    );
  const side = (it: ViewRecord, role: string): TitledSide => ({
    title: `${titleOf(session, it)} (${role})`,
    ...sideOf(session, it),
  });
  return <Differences left={side(other, 'kept')} right={side(view, 'selected')} />;
}

function TwoSteps({ view, other }: { view: ViewRecord; other: number }): JSX.Element {
  const { session } = usePanel();
  const { history, step } = session;
  const exists = history.first <= other && other <= history.last && Number.isInteger(other);
  // Moving the tree to the other step and back costs what lies between them.
  const earlier = useMemo(() => {
    if (!exists) return undefined;
    const bookmark = Bookmark.at(history, session.tree, view.id);
    const then = readingAt(session, other);
    const found = bookmark.find(history, then.tree);
    return found && sideOf(then, found);
  }, [history, other, exists, view.id, session.named.value]);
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
      left={{ title: `Step ${other}`, ...earlier }}
      right={{ title: `Step ${step} (shown)`, ...sideOf(session, view) }}
    />
  );
}

export function CompareTab({
  view: selected,
  baseline,
}: {
  view: ViewRecord;
  baseline: Signal<Baseline>;
}): JSX.Element {
  const { session, selection } = usePanel();
  const view = selection.picked.value ?? selected;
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
            onChange={() => change({ of: 'steps', step: stepBeforeLastChange(session) })}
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
      <PickedHint />
      {of === 'views' ? <TwoViews view={view} kept={kept} /> : <TwoSteps view={view} other={other} />}
    </>
  );
}
