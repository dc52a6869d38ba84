import './event-details.css';
import type { ComponentChildren, JSX } from 'preact';
import { causesOf } from '../../core/causes/cause-chain.ts';
import { isFoundLate, NONE } from '../../core/history/model.ts';
import { authorOf } from '../../core/query/changes.ts';
import { detailOf } from '../../core/query/event-detail.ts';
import { placeOfEvent } from '../../core/query/events.ts';
import { reasonsOf } from '../../core/query/reasons.ts';
import { eventText } from '../../core/text/event-text.ts';
import { counted, durationText } from '../../core/text/numbers.ts';
import { isChange } from '../../core/causes/story.ts';
import { eventName } from '../../core/history/names.ts';
import { reasonsText } from '../../core/text/reason-text.ts';
import { CopyForAgent } from '../controls/copy-for-agent.tsx';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { LogDetails } from '../source/logged-value.tsx';
import { ValueView } from '../value/value-view.tsx';
import { EventLink, type EventProps, SkipButton } from './event-links.tsx';
import { HideButton } from './hide-buttons.tsx';
import { isExchange, RequestDetails } from './request-details.tsx';
import { type Row, rowKey, storyOfRow } from './rows.ts';
import { StorySummary } from './story-summary.tsx';
import { useTimeline } from './timeline-model.ts';
import { ValueDiff } from './value-diff.tsx';

const MAX_CAUSES = 8;

function Fact({ name, children }: { name: string; children: ComponentChildren }): JSX.Element | null {
  return children ? (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  ) : null;
}

function OneEvent({ section, event }: EventProps): JSX.Element {
  const { session } = usePanel();
  const { history } = section;
  const { kind, tag, outcome, status, duration } = event;
  const at = session.readingOf(history);
  const { view, line } = placeOfEvent(at, event);
  const writer = isChange(event) ? authorOf(at, event).writer : undefined;
  const causes = causesOf(history, event, MAX_CAUSES);
  const source = line ?? (kind === 'render' ? history.findView(view?.id ?? NONE)?.site?.origin : undefined);
  const ending = [outcome, status, duration !== undefined && durationText(duration)].filter(Boolean).join(', ');
  return (
    <>
      {isChange(event) && <ValueDiff name={eventName(history, event)} before={event.before} after={event.after} />}
      {isExchange(event) && <RequestDetails section={section} event={event} />}
      <dl class="event-facts">
        <Fact name="Kind">{tag ? `${kind}, ${tag}` : kind}</Fact>
        <Fact name={kind === 'mutation' ? 'Owner' : kind === 'environment' ? 'Provider' : 'View'}>
          {view && <ViewLink view={view} />}
        </Fact>
        <Fact name="Written by">{writer && writer.id !== view?.id && <ViewLink view={writer} />}</Fact>
        <Fact name="Why">{reasonsText(reasonsOf(at, event), kind)}</Fact>
        {isFoundLate(event) ? (
          <Fact name="Found late">
            The app changed an object that it kept, at or before this step. The line is not known.
          </Fact>
        ) : (
          <Fact name={outcome ? 'Outcome' : 'Took'}>{ending}</Fact>
        )}
        <Fact name="Source">{source && <SourceLink line={source} />}</Fact>
        <Fact name="Caused by">
          {causes.length > 0 && (
            <ol>
              {causes.map((cause, i) => (
                <li key={cause.id}>
                  <EventLink section={section} event={cause} />
                  {(causes[i - 1] ?? event).inferred && <span class="badge">inferred</span>}
                </li>
              ))}
            </ol>
          )}
        </Fact>
      </dl>
      {isChange(event) && <ValueView name="before" value={event.before} />}
      {isChange(event) && <ValueView name="after" value={event.after} />}
      {event.detail !== undefined && !isExchange(event) && (
        <ValueView name={event.cell ? 'action' : 'detail'} value={detailOf(at, event)} startsOpen={!isChange(event)} />
      )}
    </>
  );
}

function stepsText({ firstStep, lastStep }: Row): string {
  return firstStep === lastStep ? `Step ${firstStep}` : `Steps ${firstStep} to ${lastStep}`;
}

export function EventDetails(): JSX.Element | null {
  const { session } = usePanel();
  const timeline = useTimeline();
  session.watch();
  const row = timeline.selectedRow.value;
  if (!row || row.type === 'start') return null;
  const { section } = row;
  const story = storyOfRow(row);
  const subject = row.type === 'event' ? row.event : story?.root;
  return (
    <section class="event-details" aria-label="Selected event">
      <div class="event-details-title">
        <h2 class="clipped">
          <span class="muted">{stepsText(row)} </span>
          {row.type === 'event' && eventText(section.history, row.event)}
          {row.type === 'gesture' &&
            row.gesture.type === 'repeat' &&
            `The last of ${counted(row.gesture.count, 'similar chain')}`}
        </h2>
        {row.type === 'event' && <SkipButton section={section} event={row.event} />}
        {subject && <CopyForAgent topic={{ tool: 'explain', event: subject.id }} />}
        <HideButton row={row} />
        <IconButton icon={ICONS.close} label="Close event" onClick={() => timeline.closeDetails()} />
      </div>
      {/* The key closes values that were opened for another event. */}
      <div key={rowKey(row)} class="event-details-body" tabIndex={0} role="group" aria-label="Event details">
        {row.type === 'event' && <OneEvent section={section} event={row.event} />}
        {row.type === 'log' && <LogDetails logged={row.logged} />}
        {story && <StorySummary section={section} story={story} />}
      </div>
    </section>
  );
}
