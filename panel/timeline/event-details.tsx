import './event-details.css';
import type { ComponentChildren, JSX } from 'preact';
import { causesOf, type Link } from '../../core/cause-chain.ts';
import { counted, countText, durationText, eventText } from '../../core/cause-line.ts';
import { eventView } from '../../core/filter/events.ts';
import { type EventRecord, NONE } from '../../core/model.ts';
import { eventName } from '../../core/names.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValueView } from '../value/value-view.tsx';
import { PhraseText, sampleOf } from './event-row.tsx';
import { reasonsText } from './reasons.ts';
import { type Row, rowKey, type Section } from './rows.ts';
import { useTimeline } from './timeline-model.ts';
import { ValueDiff } from './value-diff.tsx';

const MAX_CAUSES = 8;
const MAX_SUMMARISED = 20;

interface EventProps {
  section: Section;
  event: EventRecord;
}

function isChange({ kind }: { kind: EventRecord['kind'] }): boolean {
  return kind === 'mutation' || kind === 'environment';
}

function EventLink({ section, event, text }: EventProps & { text?: string }): JSX.Element {
  const timeline = useTimeline();
  const { history } = section;
  return (
    <button type="button" class="event-link clipped" onClick={() => timeline.reveal(section, event)}>
      <PhraseText history={history} phrase={{ text: text ?? eventText(history, event), event, count: 1 }} />
    </button>
  );
}

function Fact({ name, children }: { name: string; children: ComponentChildren }): JSX.Element | null {
  return children ? (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  ) : null;
}

/** A runtime store's action names the cell whose reducer can be run again without it. */
function SkipButton({ section, event }: EventProps): JSX.Element | null {
  const { session } = usePanel();
  const { travel } = useTimeline();
  if (event.kind !== 'action' || !event.cell || !session.hasApp || section.history !== session.history) return null;
  const { skipped } = session.status;
  const isSkipped = skipped.includes(event.id);
  const toggle = async (): Promise<void> => {
    await travel.settled();
    // The last step is where the difference that the action made shows in full.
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

function OneEvent({ section, event }: EventProps): JSX.Element {
  const { names } = usePanel();
  const { history } = section;
  const { kind, tag, outcome, status, duration } = event;
  const view = eventView(history, event);
  const writer = history.findView(event.writer ?? NONE);
  const causes = causesOf(history, event, MAX_CAUSES);
  const site = event.site ?? (kind === 'render' ? view?.site : undefined);
  names.want([site]);
  const ending = [outcome, status, duration !== undefined && durationText(duration)].filter(Boolean).join(', ');
  return (
    <>
      {isChange(event) && <ValueDiff name={eventName(history, event)} before={event.before} after={event.after} />}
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

/** Each thing that happened, with the diff of each change, so that a chain need not be opened to be understood. */
function Summary({ section, links }: { section: Section; links: readonly Link[] }): JSX.Element {
  const { history } = section;
  const items = links.flatMap((link): { event: EventRecord; text?: string }[] => {
    const isCounted = link.events.length > (isChange(link) ? MAX_SUMMARISED : 3);
    return isCounted ? [{ event: link.events[0]!, text: countText(link) }] : link.events.map((event) => ({ event }));
  });
  return (
    <ol class="chain-summary">
      {items.slice(0, MAX_SUMMARISED).map(({ event, text }) => {
        const view = text || event.kind === 'render' ? undefined : eventView(history, event);
        return (
          <li key={event.id}>
            <div class="chain-summary-line">
              <EventLink section={section} event={event} text={text} />
              {event.inferred && <span class="badge">inferred</span>}
              {view && <ViewLink view={view} />}
              <span class="spacer" />
              {!text && <SourceLink site={event.site} />}
              <SkipButton section={section} event={event} />
            </div>
            {!text && isChange(event) && (
              <ValueDiff name={eventName(history, event)} before={event.before} after={event.after} />
            )}
          </li>
        );
      })}
      {items.length > MAX_SUMMARISED && <li class="muted">Open the row to see the rest.</li>}
    </ol>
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
  return (
    <section class="event-details" aria-label="Selected event">
      <div class="event-details-title">
        <h2 class="clipped">
          <span class="muted">{stepsText(row)} </span>
          {row.type === 'event' && eventText(section.history, row.event)}
          {row.type === 'repeat' && `The last of ${counted(row.chains.length, 'similar chain')}`}
        </h2>
        {row.type === 'event' && <SkipButton section={section} event={row.event} />}
        <IconButton icon={ICONS.close} label="Close event" onClick={() => timeline.closeDetails()} />
      </div>
      {/* The key closes values that were opened for another event. */}
      <div key={rowKey(row)} class="event-details-body" tabIndex={0} role="group" aria-label="Event details">
        {row.type === 'event' ? (
          <OneEvent section={section} event={row.event} />
        ) : (
          <Summary
            section={section}
            links={row.type === 'link' ? [row.link] : (row.type === 'chain' ? row.chain : sampleOf(row.chains)).links}
          />
        )}
      </div>
    </section>
  );
}
