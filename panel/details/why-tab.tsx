import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { placementOf } from '../../core/environment/owners.ts';
import { type EventRecord, NONE, type Reason, type ViewRecord } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import { changeBehind, rendersOf } from '../../core/causes/why.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { PlacedBy } from '../controls/placed-by.tsx';
import { StepLink } from '../controls/step-link.tsx';
import { ProviderLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValueChange } from '../value/value-change.tsx';
import { Trigger } from './change-list.tsx';

const PAGE = 10;

function ReasonLine({ view, render, reason }: { view: ViewRecord; render: EventRecord; reason: Reason }): JSX.Element {
  const { session, keys, names, outline } = usePanel();
  const { kind, id = NONE } = reason;
  if (kind === 'mount') return <li>It mounted.</li>;
  if (kind === 'forced') return <li>An update was forced.</li>;
  if (kind === 'parent') {
    const parent = session.tree.views.get(view.parent);
    const placed = parent && outline.isFolded(parent) ? placementOf(session.tree, parent)?.element : undefined;
    return (
      <li>
        {render.why?.length === 1 ? 'Only its parent' : 'Its parent'} {parent && <ProviderLink view={parent} />}{' '}
        rendered
        {placed ? (
          <>
            , inside <PlacedBy view={placed} />
          </>
        ) : (
          '.'
        )}
      </li>
    );
  }
  const cell = kind === 'cell' ? session.history.findCell(id) : undefined;
  names.want([cell?.site]);
  const name = kind === 'key' ? keys.label(id) : cell ? nameOf(cell) : reason.name;
  const change = changeBehind(session.history, render, reason);
  const isEqual = reason.equal ?? change?.equal;
  return (
    <li>
      {kind === 'key' ? 'Key' : kind === 'cell' ? 'State' : 'Prop'} <code class="subject">{name}</code>{' '}
      {isEqual ? (
        <span class="overridden">is new, but equal by value.</span>
      ) : change ? (
        <ValueChange before={change.before} after={change.after} />
      ) : (
        'changed.'
      )}
    </li>
  );
}

export function WhyTab({ view }: { view: ViewRecord }): JSX.Element {
  const { history } = usePanel().session;
  const [limit, setLimit] = useState(PAGE);
  const renders = rendersOf(history, view, limit + 1);
  if (renders.length === 0) {
    return (
      <EmptyState title="No render of this view is in the history">
        {view.kind === 'component'
          ? 'Use the app: the reasons for each render appear here.'
          : 'Choose a component to see why it rendered.'}
      </EmptyState>
    );
  }
  return (
    <ol class="renders" aria-label="Renders, newest first">
      {renders.slice(0, limit).map((render) => (
        <li key={render.id}>
          <p class="author">
            <StepLink step={render.step} /> <Trigger event={render} />
            <span class="spacer" />
            {render.needless && <span class="overridden">same output</span>}{' '}
            {render.duration !== undefined && `${render.duration.toFixed(1)} ms`}
          </p>
          <ul>
            {render.why?.map((reason, i) => (
              <ReasonLine key={i} view={view} render={render} reason={reason} />
            ))}
            {!render.why?.length && <li>The framework gave no reason.</li>}
          </ul>
        </li>
      ))}
      {renders.length > limit && (
        <li>
          <button type="button" class="link" onClick={() => setLimit(limit + 10 * PAGE)}>
            Earlier renders
          </button>
        </li>
      )}
    </ol>
  );
}
