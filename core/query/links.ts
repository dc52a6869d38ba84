import type { Story } from '../causes/story.ts';
import { sitesBehindStory } from '../causes/whose.ts';
import type { HistoryReading } from '../client/reading.ts';
import { type EventId, type EventRecord, NONE } from '../history/model.ts';
import { isRun, sortStory } from '../text/chain-text.ts';
import { countText } from '../text/event-text.ts';

/** More effects than this in one group are counted, and so is more than one render. */
const MAX_NAMED_EFFECTS = 3;
/** How many causes that have no line may lie between a link and the one above it. */
const MAX_PASSED = 60;

/** One line of a story's details. */
export interface Link {
  readonly event: EventRecord;
  /** In place of the event's own text: the story's title, or a count. */
  readonly text: string | undefined;
  readonly isCount: boolean;
  /** How many links lead to it. */
  readonly depth: number;
  readonly inferred: boolean;
}

interface Draft extends Omit<Link, 'depth' | 'inferred'> {
  inferred: boolean;
  readonly followers: Draft[];
}

/** Each thing that the app did, after what caused it and one level deeper, and the libraries' events that are left. */
export function linksOf(
  at: HistoryReading,
  story: Story,
  namesLibraries: boolean,
): { links: Link[]; rest: EventRecord[] } {
  const { history } = at;
  at.needNames(sitesBehindStory(history, story));
  const { told, rest } = sortStory(history, story, namesLibraries);
  const root: Draft = { event: story.root, text: story.title, isCount: false, inferred: false, followers: [] };
  const drafts = new Map<EventId, Draft>([[story.root.id, root]]);
  const placed: [draft: Draft, from: EventRecord][] = [];
  for (const { kind, events: all } of told) {
    // The browser follows a click with `input`, `change` or `submit`. The user did one thing.
    if (kind === 'input') continue;
    const events = (kind === 'effect' && all.some(isRun) ? all.filter(isRun) : all).filter(
      ({ id }) => id !== story.root.id,
    );
    const isCount = events.length > (kind === 'render' ? 1 : kind === 'effect' ? MAX_NAMED_EFFECTS : Infinity);
    for (const members of isCount ? [events] : events.map((event) => [event])) {
      const text = isCount ? countText({ kind, events }) : undefined;
      const draft: Draft = { event: members[0]!, text, isCount, inferred: false, followers: [] };
      for (const { id } of members) drafts.set(id, draft);
      // Where a gesture's repeats are rolled into one, it is the last that has a line.
      placed.push([draft, members.at(story.times ? -1 : 0)!]);
    }
  }
  for (const [draft, from] of placed) {
    let above: Draft | undefined;
    let event: EventRecord | undefined = from;
    for (let left = MAX_PASSED; event && !above && left > 0; left--) {
      draft.inferred ||= !!event.inferred;
      event = history.event(event.cause ?? NONE);
      const known = drafts.get(event?.id ?? NONE);
      // A count stands for many events, so it can be both the cause of a line and its result.
      if (known && !leadsTo(draft, known)) above = known;
    }
    (above ?? root).followers.push(draft);
  }
  const links: Link[] = [];
  for (const open: [Draft, number][] = [[root, 0]]; open.length > 0;) {
    const [{ followers, ...link }, depth] = open.pop()!;
    links.push({ ...link, depth });
    for (const follower of followers.toReversed()) open.push([follower, depth + 1]);
  }
  return { links, rest };
}

function leadsTo(from: Draft, to: Draft): boolean {
  return from === to || from.followers.some((it) => leadsTo(it, to));
}
