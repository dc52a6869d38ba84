import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { EventGroup } from '../../core/causes/cause-chain.ts';
import { countText } from '../../core/causes/cause-line.ts';
import { isChange, type Story } from '../../core/causes/story.ts';
import { lineOf } from '../../core/causes/whose.ts';
import { sortStory, tallyText } from '../../core/causes/chain-phrases.ts';
import { placementOf, sitesBehindView } from '../../core/environment/owners.ts';
import { eventView } from '../../core/filter/events.ts';
import { type EventRecord, NONE, type ViewId, type ViewRecord } from '../../core/history/model.ts';
import { eventName } from '../../core/history/names.ts';
import { PlacedBy } from '../controls/placed-by.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { EventLink, type EventProps, SkipButton } from './event-links.tsx';
import type { Section } from './rows.ts';
import { ValueDiff } from './value-diff.tsx';

const MAX_ITEMS = 20;
const MAX_NAMED_EFFECTS = 3;

interface StoryProps {
  section: Section;
  story: Story;
}

function Item({ section, event, text }: EventProps & { text?: string | undefined }): JSX.Element {
  const { history } = section;
  const view = text || event.kind === 'render' ? undefined : eventView(history, event);
  return (
    <li>
      <div class="chain-summary-line">
        <EventLink section={section} event={event} text={text} />
        {event.inferred && <span class="badge">inferred</span>}
        {view && <ViewLink view={view} />}
        {!text && <SourceLink site={lineOf(history, event)} />}
        <SkipButton section={section} event={event} />
      </div>
      {!text && isChange(event) && (
        <ValueDiff name={eventName(history, event)} before={event.before} after={event.after} />
      )}
    </li>
  );
}

function Items({ section, groups }: { section: Section; groups: readonly EventGroup[] }): JSX.Element {
  const items = groups.flatMap((group): { event: EventRecord; text?: string }[] => {
    const isCounted = (group.kind === 'render' || group.kind === 'effect') && group.events.length > MAX_NAMED_EFFECTS;
    if (isCounted) return [{ event: group.events[0]!, text: countText(group) }];
    return group.events.slice(0, MAX_ITEMS + 1).map((event) => ({ event }));
  });
  return (
    <>
      {items.slice(0, MAX_ITEMS).map(({ event, text }) => (
        <Item key={event.id} section={section} event={event} text={text} />
      ))}
      {items.length > MAX_ITEMS && <li class="muted">Open the row to see the rest.</li>}
    </>
  );
}

function LibraryItem({
  section,
  story,
  view,
  events,
}: StoryProps & { view: ViewRecord | undefined; events: readonly EventRecord[] }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <li>
      <div class="chain-summary-line">
        <button type="button" class="library-toggle muted" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {tallyText(story, events)} in {view ? '' : 'libraries'}
        </button>
        {view && <PlacedBy view={view} />}
      </div>
      {isOpen && (
        <ol class="chain-summary">
          <Items section={section} groups={[{ kind: 'mutation', events }]} />
        </ol>
      )}
    </li>
  );
}

/**
 * Each thing that the app did, with its line and the diff of each change, so that a row need not be opened to be
 * understood. What libraries did comes last, folded under the views that the app placed.
 */
export function StorySummary({ section, story }: StoryProps): JSX.Element {
  const { session, names, outline } = usePanel();
  session.watch();
  const { history } = section;
  const { tree } = session;
  const { told, rest } = sortStory(history, story, !outline.foldsLibrary.value);
  const placed = new Map<ViewId | undefined, ViewRecord | undefined>();
  const placedFor = (id = NONE): ViewRecord | undefined => {
    if (placed.has(id)) return placed.get(id);
    const view = history === session.history ? (tree.views.get(id) ?? history.findView(id)) : undefined;
    if (view) names.want(sitesBehindView(tree, view));
    placed.set(id, view && placementOf(tree, view)?.element);
    return placed.get(id);
  };
  const byView = new Map<ViewRecord | undefined, EventRecord[]>();
  // Where the libraries changed something, their effects say little more.
  for (const event of rest.some(isChange) ? rest.filter(isChange) : rest) {
    const view = placedFor(event.view);
    if (!byView.get(view)?.push(event)) byView.set(view, [event]);
  }
  // The line above has named the input.
  const groups = told.filter(({ kind }) => kind !== 'input');
  return (
    <ol class="chain-summary">
      <Items section={section} groups={groups} />
      {[...byView]
        .filter(([, events]) => tallyText(story, events))
        .sort(([a, first], [b, second]) => Number(!a) - Number(!b) || second.length - first.length)
        .slice(0, MAX_ITEMS)
        .map(([view, events]) => (
          <LibraryItem key={view?.id} section={section} story={story} view={view} events={events} />
        ))}
    </ol>
  );
}
