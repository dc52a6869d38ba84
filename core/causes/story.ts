import type { Chain, EventGroup } from './cause-chain.ts';
import type { EventRecord } from '../history/model.ts';
import { equalValues } from '../value/equal.ts';
import { detailText } from './acts.ts';
import { eventsOf, type Gesture } from './gestures.ts';

/** What a line tells: a chain, or the chains of a gesture rolled into one. */
export interface Story extends Pick<Chain, 'root' | 'groups'> {
  /** Stands in for the root's own text: `drag "Task 1"`. */
  readonly title?: string | undefined;
  /** For an event that stands for several repeats, how many. */
  readonly times?: ReadonlyMap<EventRecord, number>;
}

const MAX_TYPED = 60;

export function isChange({ kind }: Pick<EventRecord, 'kind'>): boolean {
  return kind === 'mutation' || kind === 'environment';
}

/** Events for which this gives the same text count as repeats of one another. */
function subjectKey({ kind, tag, name, cell, key, view }: EventRecord): string {
  if (kind === 'mutation') return `${kind} ${cell}`;
  if (kind === 'environment' || kind === 'effect') return `${kind} ${tag} ${key ?? name} ${view}`;
  // The query string is ignored, since a search box requests the same address with each new text.
  return `${kind} ${name.replace(/\?.*/s, '')}`;
}

function titleOf({ type, lead, chains }: Gesture): string | undefined {
  if (type === 'drag') return `drag ${detailText(lead, 'dragged')}`;
  if (type === 'scroll') return lead.name.replace(/^(wheel|scrollend)\b/, 'scroll');
  if (type !== 'typing') return undefined;
  // Some editors cancel `beforeinput`, and so get no `input`.
  const typed = chains.map(({ root }) => (root.tag === lead.tag && detailText(root, 'text')) || '').join('');
  return typed ? `type ${JSON.stringify(typed.slice(-MAX_TYPED))}` : undefined;
}

/**
 * Merges a gesture's repeated events, each into its last occurrence. A merged change runs from the value before the
 * gesture to the one after it.
 */
function rollUp(gesture: Gesture): Story {
  const renders: EventRecord[] = [];
  const runs = new Map<string, { first: EventRecord; last: EventRecord; count: number }>();
  for (const event of eventsOf(gesture)) {
    if (event.kind === 'render') renders.push(event);
    if (event.kind === 'render' || event.kind === 'input') continue;
    const key = subjectKey(event);
    const { first = event, count = 0 } = runs.get(key) ?? {};
    runs.delete(key);
    runs.set(key, { first, last: event, count: count + 1 });
  }

  // Answers can come out of order. The request to show is the one that made the last change.
  const causes = new Set(Array.from(runs.values(), ({ last }) => isChange(last) && last.cause));
  for (const event of eventsOf(gesture))
    if (event.kind === 'request' && causes.has(event.id)) runs.get(subjectKey(event))!.last = event;

  const times = new Map<EventRecord, number>();
  const groups: (EventGroup & { events: EventRecord[] })[] = [{ kind: 'input', events: [gesture.lead] }];
  for (const { first, last, count } of runs.values()) {
    const isNet = count > 1 && isChange(last) && !equalValues(first.before, last.after);
    const event = isNet ? { ...last, before: first.before } : last;
    if (count > 1) times.set(event, count);
    if (groups.at(-1)!.kind === event.kind) groups.at(-1)!.events.push(event);
    else groups.push({ kind: event.kind, events: [event] });
  }
  if (renders.length > 0) groups.push({ kind: 'render', events: renders });
  return { root: gesture.lead, title: titleOf(gesture), groups, times };
}

const known = new WeakMap<Chain, { extent: string; story: Story }>();

/**
 * A `repeat` gesture is told by its lead's chain alone: the latest that did something, such as an animation's last
 * frame.
 */
export function storyOf(gesture: Gesture): Story {
  const { type, chains, lead, lastStep } = gesture;
  const isPlain = chains.length === 1 && titleOf(gesture) === undefined;
  if (isPlain || type === 'repeat') return chains.find(({ root }) => root === lead)!;
  const extent = `${chains.length} ${lastStep}`;
  if (known.get(chains[0]!)?.extent !== extent) known.set(chains[0]!, { extent, story: rollUp(gesture) });
  return known.get(chains[0]!)!.story;
}
