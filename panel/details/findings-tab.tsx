import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { NONE } from '../../core/history/model.ts';
import type { Finding } from '../../core/query/findings/finding.ts';
import { counted } from '../../core/text/numbers.ts';
import { propertyOf } from '../../core/value/snapshot.ts';
import { CopyForAgent } from '../controls/copy-for-agent.tsx';
import { EmptyState } from '../controls/empty-state.tsx';
import { Icon, ICONS } from '../controls/icon.tsx';
import { LinkedText } from '../controls/linked-text.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { StepLink } from '../controls/step-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from '../timeline/timeline-model.ts';
import { ValueView } from '../value/value-view.tsx';

const MAX_SHOWN = 100;
const HELD = ['props', 'state', 'contexts'];

function FindingItem({ finding }: { finding: Finding }): JSX.Element {
  const timeline = useTimeline();
  const { kind, title, details, remedy, view, line, step, values } = finding;
  const { section, selected } = timeline;
  const event = section.history.event(finding.event ?? NONE);
  const isCurrent = selected.value?.type === 'event' && selected.value.id === event?.id;
  const item = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isCurrent) item.current?.scrollIntoView({ block: 'nearest' });
  }, [isCurrent]);
  return (
    <li ref={item} data-kind={kind} aria-current={isCurrent || undefined}>
      <Icon path={kind === 'error' ? ICONS.error : ICONS.warning} />
      <div>
        <h3>
          <LinkedText parts={title} />
        </h3>
        <div class="finding-place">
          <SourceLink line={line} />
          {view && <ViewLink view={view} />}
          <StepLink step={step} onClick={event && (() => timeline.reveal(section, event))} />
          <CopyForAgent topic={event ? { tool: 'explain', event: event.id } : { tool: 'findings' }} />
        </div>
        {details.map((parts, j) => (
          <p key={j}>
            <LinkedText parts={parts} />
          </p>
        ))}
        {values !== undefined &&
          HELD.map((name) => <ValueView key={name} name={name} value={propertyOf(values, name)} />)}
        <p class="muted">{remedy}</p>
      </div>
    </li>
  );
}

export function FindingsTab(): JSX.Element {
  const findings = usePanel().findings.all.value;
  if (findings.length === 0) {
    return (
      <EmptyState title="No findings">
        Keep using the app. Strata looks through the whole history for errors, loops, races, stale functions, changes in
        place, hydration mismatches and misplaced providers.
      </EmptyState>
    );
  }
  return (
    <ul class="findings" aria-label="Findings">
      {findings.slice(0, MAX_SHOWN).map((finding, i) => (
        <FindingItem key={`${finding.kind} ${finding.event ?? i}`} finding={finding} />
      ))}
      {findings.length > MAX_SHOWN && (
        <li class="muted">And {counted(findings.length - MAX_SHOWN, 'more finding')}.</li>
      )}
    </ul>
  );
}
