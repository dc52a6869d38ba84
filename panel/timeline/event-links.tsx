import type { JSX } from 'preact';
import { eventText } from '../../core/text/event-text.ts';
import type { EventRecord } from '../../core/history/model.ts';
import { usePanel } from '../model/panel-model.ts';
import { PhraseText } from './event-row.tsx';
import type { Section } from './rows.ts';
import { useTimeline } from './timeline-model.ts';

export interface EventProps {
  section: Section;
  event: EventRecord;
}

export function EventLink({ section, event, text }: EventProps & { text?: string | undefined }): JSX.Element {
  const timeline = useTimeline();
  const { history } = section;
  const shown = text ?? eventText(history, event);
  return (
    <button type="button" class="event-link clipped" title={shown} onClick={() => timeline.reveal(section, event)}>
      <PhraseText history={history} phrase={{ text: shown, event, count: 1 }} />
    </button>
  );
}

/**
 * Only for an action of the runtime's stores. Such an action has a `cell`, whose reducer can be run again without it.
 */
export function SkipButton({ section, event }: EventProps): JSX.Element | null {
  const { session } = usePanel();
  const { travel } = useTimeline();
  if (event.kind !== 'action' || !event.cell || !session.hasApp || section.history !== session.history) return null;
  const { skipped } = session.status;
  const isSkipped = skipped.includes(event.id);
  const toggle = async (): Promise<void> => {
    await travel.settled();
    // Goes to the last step, where the whole effect of skipping the action shows.
    await session.client.perform({ type: 'travel', step: session.history.last });
    const events = isSkipped ? skipped.filter((id) => id !== event.id) : [...skipped, event.id];
    await session.client.perform({ type: 'skip', events });
  };
  return (
    <button
      type="button"
      class="button"
      title="Recompute the later state without this action. No effect runs."
      onClick={() => session.attempt(toggle)}
    >
      {isSkipped ? 'Put action back' : 'Skip action'}
    </button>
  );
}
