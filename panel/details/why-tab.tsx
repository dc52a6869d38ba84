import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ViewRecord } from '../../core/history/model.ts';
import { renderingParentOf, type RenderReason, rendersAt } from '../../core/query/why.ts';
import { triggerText } from '../../core/text/event-log.ts';
import { providerParts } from '../../core/text/provider-text.ts';
import { reasonsText } from '../../core/text/reason-text.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { LinkedText } from '../controls/linked-text.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { StepLink } from '../controls/step-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValueChange } from '../value/value-change.tsx';
import { changedText } from './hook-list.tsx';

const PAGE = 10;

function ReasonLine({ view, reason }: { view: ViewRecord; reason: RenderReason }): JSX.Element {
  const { session } = usePanel();
  const { kind, equal, change } = reason;
  const parent = kind === 'parent' ? renderingParentOf(session, view) : undefined;
  return (
    <li>
      <span class={equal ? 'overridden' : undefined}>{reasonsText([reason], 'render')}</span>{' '}
      {change && !equal && <ValueChange {...change} />}
      {parent && (
        <LinkedText
          parts={[{ view: parent.view }, ...(parent.inside ? [', inside ', ...providerParts(parent.inside)] : [])]}
        />
      )}
    </li>
  );
}

export function WhyTab({ view }: { view: ViewRecord }): JSX.Element {
  const { session } = usePanel();
  const [limit, setLimit] = useState(PAGE);
  const renders = rendersAt(session, view, limit + 1);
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
        <li key={render.event}>
          <p class="author">
            <StepLink step={render.step} /> <span class="clipped">{triggerText(render)}</span>
            <span class="spacer" />
            {render.needless && <span class="overridden">same output</span>}{' '}
            {render.duration !== undefined && `${render.duration.toFixed(1)} ms`}
          </p>
          <ul>
            {render.reasons.map((reason, i) => (
              <ReasonLine key={i} view={view} reason={reason} />
            ))}
            {render.reasons.length === 0 && <li>The framework gave no reason.</li>}
            {render.redone.map((hook) => (
              <li key={`${hook.kind} ${hook.line.url} ${hook.line.line}`} class="muted">
                so {hook.kind} <code>{hook.name}</code> {hook.kind === 'callback' ? 'was made' : 'ran'} again:{' '}
                {changedText(hook)} <SourceLink line={hook.line} />
              </li>
            ))}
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
