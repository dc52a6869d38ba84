import type { JSX } from 'preact';
import { placeOfEvent } from '../../core/query/events.ts';
import { lineOfStory } from '../../core/query/gestures.ts';
import { reasonsOf } from '../../core/query/reasons.ts';
import { countText, eventText } from '../../core/text/event-text.ts';
import { counted, durationText } from '../../core/text/numbers.ts';
import type { Gesture } from '../../core/causes/gestures.ts';
import { type Story, storyOf } from '../../core/causes/story.ts';
import { type Phrase, separatorOf } from '../../core/text/chain-text.ts';
import type { History } from '../../core/history/history.ts';
import { type EventRecord, NONE } from '../../core/history/model.ts';
import { eventSubject } from '../../core/history/names.ts';
import { reasonsText } from '../../core/text/reason-text.ts';
import { choosesOnPress } from '../controls/list-row.ts';
import { usePanel } from '../model/panel-model.ts';
import { LogLine } from '../source/logged-value.tsx';
import { HideButton } from './hide-buttons.tsx';
import { LoadHeadLine, MissingLine } from './load-head.tsx';
import { type Row, rowKey } from './rows.ts';
import { useTimeline } from './timeline-model.ts';

/** How far into a story its row looks for what matters most. */
const MAX_PHRASES = 100;

export function rowElementId(row: Row): string {
  return `event-row-${rowKey(row)}`;
}

interface PhraseProps {
  history: History;
  phrase: Phrase;
  shownStep?: number;
}

export function PhraseText({
  history,
  phrase: { text, event, count, isRest },
  shownStep = Infinity,
}: PhraseProps): JSX.Element {
  const { session } = usePanel();
  if (count === 1) session.readingOf(history).needNames([eventSubject(history, event).site]);
  if (isRest) return <span class="muted">{text}</span>;
  const isSkipped = history === session.history && session.status.skipped.includes(event.id);
  const Tag = isSkipped ? 's' : 'span';
  return (
    <Tag
      class="phrase"
      data-kind={event.kind}
      data-failed={event.kind === 'error' || event.outcome === 'failed' || undefined}
      data-future={event.step > shownStep || undefined}
    >
      {text}
    </Tag>
  );
}

interface StoryLineProps {
  history: History;
  story: Story;
  shownStep: number;
}

function StoryLine({ history, story, shownStep }: StoryLineProps): JSX.Element {
  const { session, outline } = usePanel();
  const options = { limit: MAX_PHRASES, namesLibraries: !outline.foldsLibrary.value };
  return (
    <>
      {lineOfStory(session.readingOf(history), story, options).map((phrase, i) => (
        <span key={i}>
          {i > 0 && (
            <span class="phrase-arrow" title={phrase.inferred ? 'Inferred cause' : undefined}>
              {separatorOf(phrase)}
            </span>
          )}
          <PhraseText history={history} phrase={phrase} shownStep={shownStep} />
        </span>
      ))}
    </>
  );
}

function EventLine({
  history,
  event,
  shownStep,
}: {
  history: History;
  event: EventRecord;
  shownStep: number;
}): JSX.Element {
  const at = usePanel().session.readingOf(history);
  const view = event.kind === 'render' ? undefined : placeOfEvent(at, event).view;
  const why = reasonsText(reasonsOf(at, event), event.kind);
  return (
    <>
      <PhraseText
        history={history}
        phrase={{ text: eventText(history, event), event, count: 1 }}
        shownStep={shownStep}
      />
      {event.inferred && <span class="badge">inferred</span>}
      {view && <span class="event-view"> {view.label}</span>}
      {why && <span class="event-why"> {why}</span>}
    </>
  );
}

function RepeatCount({ gesture: { type, count } }: { gesture: Gesture }): JSX.Element | null {
  if (count < 2 || (type !== 'repeat' && type !== 'typing' && type !== 'hover')) return null;
  return (
    <>
      <span class="badge repeat-count" title={counted(count, type === 'typing' ? 'key stroke' : 'similar chain')}>
        ×{count}
      </span>{' '}
    </>
  );
}

function Line({ row, shownStep }: { row: Row; shownStep: number }): JSX.Element {
  const { history } = row.section;
  // Subscribes to the session, since a request's outcome and names from source maps change a record in place.
  usePanel().session.watch();
  useTimeline().recordings.loads.wantNames(history);
  switch (row.type) {
    case 'start':
      return row.missing ? <MissingLine text={row.missing} /> : <LoadHeadLine section={row.section} />;
    case 'gesture':
      return (
        <>
          <RepeatCount gesture={row.gesture} />
          <StoryLine history={history} story={storyOf(row.gesture)} shownStep={shownStep} />
        </>
      );
    case 'chain':
      return <StoryLine history={history} story={row.chain} shownStep={shownStep} />;
    case 'log':
      return <LogLine logged={row.logged} />;
    case 'group': {
      const { events } = row.group;
      const phrase = { text: countText(row.group), event: events[0]!, count: events.length };
      return <PhraseText history={history} phrase={phrase} shownStep={shownStep} />;
    }
    default:
      return <EventLine history={history} event={row.event} shownStep={shownStep} />;
  }
}

function durationOf(row: Row): number | undefined {
  if (row.type === 'event') return row.event.duration;
  const isTimed = row.type === 'gesture' && row.gesture.type !== 'repeat' && row.gesture.type !== 'hover';
  const chains = row.type === 'chain' ? [row.chain] : isTimed ? row.gesture.chains : undefined;
  if (!chains) return undefined;
  const ends = chains.at(-1)!.groups.map(({ events }) => events.at(-1)!.time + (events.at(-1)!.duration ?? 0));
  return ends.reduce((a, b) => Math.max(a, b)) - chains[0]!.root.time;
}

interface EventRowProps {
  row: Row;
  index: number;
  isSelected: boolean;
  /** It stands for the step on show. */
  isCurrent: boolean;
  shownStep: number;
}

export function EventRow({ row, index, isSelected, isCurrent, shownStep }: EventRowProps): JSX.Element {
  const { session } = usePanel();
  const timeline = useTimeline();
  const duration = durationOf(row);
  const view =
    row.type === 'event' && row.section.history === timeline.recordings.loads.shown ? row.event.view : undefined;
  const toggle = (event: MouseEvent): void => {
    if (row.isOpen === undefined) return;
    event.stopPropagation();
    timeline.toggle(row);
  };
  return (
    <div
      id={rowElementId(row)}
      class="event-row"
      role="row"
      data-type={row.type === 'start' && row.missing ? 'missing' : row.type}
      aria-rowindex={index + 1}
      aria-level={row.level}
      aria-expanded={row.isOpen}
      aria-selected={isSelected}
      aria-current={isCurrent ? 'step' : undefined}
      {...choosesOnPress('.event-twisty, .event-hide', () => timeline.choose(row))}
      onDblClick={toggle}
      onPointerEnter={() => view && session.highlight(view)}
      onPointerLeave={() => session.highlight(NONE)}
    >
      <span class="event-step" role="gridcell">
        {!(row.type === 'start' && row.missing) && row.step}
      </span>
      <span class="event-line" role="gridcell" style={{ paddingLeft: `${(row.level - 1) * 14}px` }}>
        <span class="event-twisty" onClick={toggle} onDblClick={(event) => event.stopPropagation()} />
        <span
          class="event-text clipped"
          onPointerEnter={({ currentTarget: it }) => (it.title = it.scrollWidth > it.clientWidth ? it.textContent : '')}
        >
          <Line row={row} shownStep={shownStep} />
        </span>
      </span>
      <span class="event-hide" role="gridcell">
        {!isSelected && <HideButton row={row} />}
      </span>
      <span class="event-duration" role="gridcell">
        {duration !== undefined && durationText(duration)}
      </span>
    </div>
  );
}
