import type { JSX } from 'preact';
import type { ViewRecord } from '../../core/history/model.ts';
import { isSnapshot } from '../../core/value/snapshot.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { usePanel } from '../model/panel-model.ts';
import { propsTarget } from '../value/value-target.ts';
import { ValueMembers } from '../value/value-view.tsx';

export function PropsTab({ view }: { view: ViewRecord }): JSX.Element {
  const { session } = usePanel();
  if (!isSnapshot(view.props) || view.props.size === 0) {
    return <EmptyState title="This view has no props">Look under Environment for what it inherits.</EmptyState>;
  }
  return (
    <div class="section">
      <ValueMembers value={view.props} target={propsTarget(session, view.id)} />
    </div>
  );
}
