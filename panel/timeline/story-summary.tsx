import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { placeOfEvent } from '../../core/query/events.ts';
import { type Link, linksOf } from '../../core/query/links.ts';
import { providerOf } from '../../core/query/provider.ts';
import { counted } from '../../core/text/numbers.ts';
import { isChange, type Story } from '../../core/causes/story.ts';
import { tallyText } from '../../core/text/chain-text.ts';
import { placementOf, sitesBehindView } from '../../core/environment/owners.ts';
import { type EventRecord, NONE, type ViewId, type ViewRecord } from '../../core/history/model.ts';
import { eventName } from '../../core/history/names.ts';
import { providerParts } from '../../core/text/provider-text.ts';
import { LinkedText } from '../controls/linked-text.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { EventLink, SkipButton } from './event-links.tsx';
import { isExchange, RequestDetails } from './request-details.tsx';
import type { Section } from './rows.ts';
import { useTimeline } from './timeline-model.ts';
import { ValueDiff } from './value-diff.tsx';

const PAGE = 60;
const MAX_LIBRARY_VIEWS = 20;
/** Deeper links stop moving right, so that they stay in sight. */
const MAX_INDENT = 10;
const INDENT = 10;

interface StoryProps {
  section: Section;
  story: Story;
}

/** One line. A change opens to its differences, and a request to its body and its response. */
function LinkLine({ section, link }: { section: Section; link: Link }): JSX.Element {
  const { history } = section;
  const { event, text, isCount, depth, inferred } = link;
  const [isOpen, setOpen] = useState(false);
  const { view, line } = placeOfEvent(usePanel().session.readingOf(history), event);
  const opens = !isCount && (isChange(event) || isExchange(event));
  return (
    <li aria-level={depth + 1} style={{ paddingLeft: `${Math.min(depth, MAX_INDENT) * INDENT}px` }}>
      <div class="chain-summary-line">
        {opens ? (
          <button
            type="button"
            class="link-toggle"
            aria-label="Open"
            aria-expanded={isOpen}
            onClick={() => setOpen(!isOpen)}
          />
        ) : (
          <span class="link-toggle" />
        )}
        <EventLink section={section} event={event} text={text} />
        {inferred && <span class="badge">inferred</span>}
        {view && !isCount && event.kind !== 'render' && <ViewLink view={view} />}
        {!isCount && <SourceLink line={line} />}
        <SkipButton section={section} event={event} />
      </div>
      {isOpen && isChange(event) && (
        <ValueDiff name={eventName(history, event)} before={event.before} after={event.after} />
      )}
      {isOpen && isExchange(event) && <RequestDetails section={section} event={event} />}
    </li>
  );
}

function LinkLines({ section, links }: { section: Section; links: readonly Link[] }): JSX.Element {
  const [limit, setLimit] = useState(PAGE);
  return (
    <>
      {links.slice(0, limit).map((link) => (
        <LinkLine key={link.event.id} section={section} link={link} />
      ))}
      {links.length > limit && (
        <li>
          <button type="button" class="link" onClick={() => setLimit(limit + PAGE)}>
            Show more of {counted(links.length, 'line')}
          </button>
        </li>
      )}
    </>
  );
}

function LibraryItem({
  section,
  story,
  view,
  events,
}: StoryProps & { view: ViewRecord | undefined; events: readonly EventRecord[] }): JSX.Element {
  const { session } = usePanel();
  const [isOpen, setOpen] = useState(false);
  return (
    <li>
      <div class="chain-summary-line">
        <button type="button" class="library-toggle muted" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {tallyText(story, events)} in {view ? '' : 'libraries'}
        </button>
        {view && <LinkedText parts={providerParts({ ...providerOf(session, view), mount: undefined })} />}
      </div>
      {isOpen && (
        <ol class="chain-summary">
          <LinkLines
            section={section}
            links={events.map((event) => ({ event, text: undefined, isCount: false, depth: 0, inferred: false }))}
          />
        </ol>
      )}
    </li>
  );
}

/**
 * One line for each thing that the app did, indented under its cause, so that a row need not be opened to be
 * understood. What libraries did comes last, folded under the views that the app placed.
 */
export function StorySummary({ section, story }: StoryProps): JSX.Element {
  const { session, outline } = usePanel();
  session.watch();
  const { history } = section;
  const { tree } = session;
  const isShown = history === useTimeline().recordings.loads.shown;
  const { links, rest } = linksOf(session.readingOf(history), story, !outline.foldsLibrary.value);
  const placed = new Map<ViewId | undefined, ViewRecord | undefined>();
  const placedFor = (id = NONE): ViewRecord | undefined => {
    if (placed.has(id)) return placed.get(id);
    const view = isShown ? (tree.views.get(id) ?? history.findView(id)) : undefined;
    if (view) session.needNames(sitesBehindView(tree, view));
    placed.set(id, view && placementOf(tree, view)?.element);
    return placed.get(id);
  };
  const byView = new Map<ViewRecord | undefined, EventRecord[]>();
  // Where the libraries changed something, their effects say little more.
  for (const event of rest.some(isChange) ? rest.filter(isChange) : rest) {
    const view = placedFor(event.view);
    if (!byView.get(view)?.push(event)) byView.set(view, [event]);
  }
  return (
    <ol class="chain-summary">
      <LinkLines section={section} links={links} />
      {[...byView]
        .filter(([, events]) => tallyText(story, events))
        .sort(([a, first], [b, second]) => Number(!a) - Number(!b) || second.length - first.length)
        .slice(0, MAX_LIBRARY_VIEWS)
        .map(([view, events]) => (
          <LibraryItem key={view?.id} section={section} story={story} view={view} events={events} />
        ))}
    </ol>
  );
}
