import './event-details.css';
import type { ComponentChildren, JSX } from 'preact';
import { causesOf } from '../../core/causes/cause-chain.ts';
import { counted, durationText, eventText } from '../../core/causes/cause-line.ts';
import { isChange } from '../../core/causes/story.ts';
import { lineOf } from '../../core/causes/whose.ts';
import { eventView } from '../../core/filter/events.ts';
import { eventName } from '../../core/history/names.ts';
import { sitesBehindWriter, writerOf } from '../../core/history/writer.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValueView } from '../value/value-view.tsx';
import { EventLink, type EventProps, SkipButton } from './event-links.tsx';
import { StoryLine } from './event-row.tsx';
import { reasonsText } from './reasons.ts';
import { ResponseDetails } from './response-details.tsx';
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
  const { names } = usePanel();
  const { history } = section;
  const { kind, tag, outcome, status, duration } = event;
  const view = eventView(history, event);
  const writer = writerOf(history, event);
  const causes = causesOf(history, event, MAX_CAUSES);
  const site = lineOf(history, event) ?? (kind === 'render' ? view?.site : undefined);
  names.want([site, ...sitesBehindWriter(history, event)]);
  const ending = [outcome, status, duration !== undefined && durationText(duration)].filter(Boolean).join(', ');
  return (
    <>
      {isChange(event) && <ValueDiff name={eventName(history, event)} before={event.before} after={event.after} />}
      {kind === 'request' && <ResponseDetails section={section} event={event} />}
      <dl class="event-facts">
        <Fact name="Kind">{tag ? `${kind}, ${tag}` : kind}</Fact>
        <Fact name={kind === 'mutation' ? 'Owner' : kind === 'environment' ? 'Provider' : 'View'}>
          {view && <ViewLink view={view} />}
        </Fact>
        <Fact name="Written by">{writer && writer.id !== view?.id && <ViewLink view={writer} />}</Fact>
        <Fact name="Why">{reasonsText(history, event, (sites) => names.want(sites))}</Fact>
        <Fact name={outcome ? 'Outcome' : 'Took'}>{ending}</Fact>
        <Fact name="Source">{site?.origin && <SourceLink site={site} />}</Fact>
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
      {event.detail !== undefined && (
        <ValueView name={event.cell ? 'action' : 'detail'} value={event.detail} startsOpen={!isChange(event)} />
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
        <IconButton icon={ICONS.close} label="Close event" onClick={() => timeline.closeDetails()} />
      </div>
      {/* The key closes values that were opened for another event. */}
      <div key={rowKey(row)} class="event-details-body" tabIndex={0} role="group" aria-label="Event details">
        {row.type === 'event' && <OneEvent section={section} event={row.event} />}
        {story && row.type !== 'group' && (
          <p class="whole-line">
            <StoryLine history={section.history} story={story} shownStep={Infinity} />
          </p>
        )}
        {story && <StorySummary section={section} story={story} />}
      </div>
    </section>
  );
}
