import type { JSX } from 'preact';
import { eventText } from '../../core/text/event-text.ts';
import type { Trigger } from '../../core/query/usual-reason.ts';
import { SourceLink } from '../controls/source-link.tsx';
import { usePanel } from '../model/panel-model.ts';

/** The user's line that set a render off or, if there is none, what happened first. */
export function TriggerLink({ trigger }: { trigger: Trigger | undefined }): JSX.Element | null {
  const { history } = usePanel().session;
  if (!trigger) return null;
  const text = eventText(history, trigger.event);
  return (
    <span class="profile-trigger" title={trigger.inferred ? `${text} (inferred)` : text}>
      {trigger.inferred && <span class="muted">probably</span>}
      {trigger.site ? <SourceLink line={trigger.site.origin} /> : <span class="muted clipped">{text}</span>}
    </span>
  );
}
