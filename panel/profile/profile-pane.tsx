import './profile.css';
import './charts.css';
import type { JSX } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { EmptyState } from '../controls/empty-state.tsx';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from '../timeline/timeline-model.ts';
import { FlameChart } from './flame-chart.tsx';
import { useProfile } from './profile-model.ts';
import { RankingTable } from './ranking-table.tsx';
import { ScopeBar } from './scope-bar.tsx';
import { StepChart } from './step-chart.tsx';

function NoRenders(): JSX.Element {
  const { filter } = usePanel();
  const profile = useProfile();
  if (profile.allSteps.value.size > 0) {
    return (
      <EmptyState title="Nothing rendered in these steps">
        <button type="button" class="button" onClick={() => profile.setScope({ type: 'all' })}>
          Show all steps
        </button>
      </EmptyState>
    );
  }
  if (filter.current.value.terms.length > 0) {
    return (
      <EmptyState title="No render matches the filter">
        <button type="button" class="button" onClick={() => (filter.text.value = '')}>
          Show all renders
        </button>
      </EmptyState>
    );
  }
  return <EmptyState title="No render is in the history">Use the app: every render is timed as it happens.</EmptyState>;
}

export function ProfilePane(): JSX.Element {
  const profile = useProfile();
  const timeline = useTimeline();
  useLayoutEffect(() => profile.start(), [profile]);
  useLayoutEffect(
    () =>
      timeline.selected.subscribe((row) => row?.section.id === timeline.section.id && profile.showGestureOf(row.id)),
    [profile, timeline],
  );
  return (
    <section class="profile" aria-label="Profile">
      <ScopeBar />
      {profile.lacksTimes.value && (
        <p class="profile-note">
          This history holds no render times, so views are ranked by their number of renders. It comes from a production
          build of React, or from an earlier version of Strata.
        </p>
      )}
      {profile.total.value.renders.length === 0 ? (
        <NoRenders />
      ) : (
        <div class="profile-body">
          <RankingTable />
          <div class="profile-charts">
            <StepChart />
            <FlameChart />
          </div>
        </div>
      )}
    </section>
  );
}
