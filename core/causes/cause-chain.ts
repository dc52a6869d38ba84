import type { History } from '../history/history.ts';
import { type EventId, type EventKind, type EventRecord, NONE, type Step } from '../history/model.ts';

/** Events of one kind that stand together in a chain: "3 renders". */
export interface EventGroup {
  readonly kind: EventKind;
  readonly events: readonly EventRecord[];
}

/** An event and all that followed from it, in the order in which it happened. */
export interface Chain {
  readonly root: EventRecord;
  readonly groups: readonly EventGroup[];
  /** The step of its latest event. */
  readonly lastStep: number;
}

interface GrowingGroup extends EventGroup {
  readonly chain: GrowingChain;
  /** How many changes of kind lie between the root and its events. */
  readonly depth: number;
  readonly events: EventRecord[];
}

interface GrowingChain extends Chain {
  readonly groups: GrowingGroup[];
  lastStep: number;
  steps: number;
}

/** The kinds that one commit brings many of, and that share a group. Any other event gets a group of its own. */
const GROUPED = new Set<EventKind>(['mutation', 'environment', 'render', 'effect']);
const STANDALONE_EFFECTS = new Set<string | undefined>(['timer', 'storage', 'task', 'suspense']);
/** A chain that goes on for longer is a loop of some kind, and is continued as a new one. */
const MAX_STEPS = 50;
/** Chains still hold events that the history has since thinned away. They are rebuilt after this many thinned steps. */
const MAX_STALE_STEPS = 100;

/** Sorts a history's events into chains. Each event is looked at once, however often `of` is called. */
export class Chains {
  static readonly #known = new WeakMap<History, Chains>();

  #chains: GrowingChain[] = [];
  readonly #groupOf = new Map<EventId, GrowingGroup>();
  #first = 0;
  #last: Step | undefined;
  #thinnedTo = 0;

  static of(history: History): Chains {
    let chains = Chains.#known.get(history);
    const seen = chains && chains.#last;
    const holdsDropped = chains && history.thinnedTo > Math.max(history.first, chains.#thinnedTo + MAX_STALE_STEPS);
    const isCurrent = !holdsDropped && (!seen || history.step(seen.number) === seen);
    if (!chains || !isCurrent) {
      Chains.#known.set(history, (chains = new Chains()));
      chains.#thinnedTo = history.thinnedTo;
    }
    chains.#catchUp(history);
    return chains;
  }

  /** Oldest first. */
  get all(): readonly Chain[] {
    return this.#chains;
  }

  chainOf(event: EventId): Chain | undefined {
    return this.#groupOf.get(event)?.chain;
  }

  #catchUp(history: History): void {
    if (history.first > this.#first) {
      this.#first = history.first;
      this.#chains = this.#chains.filter((chain) => {
        if (chain.lastStep > history.first) return true;
        for (const { events } of chain.groups) for (const { id } of events) this.#groupOf.delete(id);
        return false;
      });
    }
    for (let number = (this.#last?.number ?? history.first) + 1; number <= history.last; number++) {
      this.#add((this.#last = history.step(number)!));
    }
  }

  #add(step: Step): void {
    // What a commit brings with no known cause, such as a page's first render, is one chain.
    let uncaused: GrowingChain | undefined;
    const open = new Map<string, GrowingGroup>();
    for (const event of step.events) {
      const cause = this.#groupOf.get(event.cause ?? NONE);
      const isGrouped = GROUPED.has(event.kind) && !STANDALONE_EFFECTS.has(event.tag);
      let chain = cause && !startsAgain(cause.chain, event) ? cause.chain : isGrouped ? uncaused : undefined;
      if (!chain) {
        this.#chains.push((chain = { root: event, groups: [], lastStep: step.number, steps: 1 }));
        if (isGrouped && !cause) uncaused = chain;
      }
      if (chain.lastStep < step.number) chain.steps++;
      chain.lastStep = step.number;

      const depth = cause?.chain === chain ? cause.depth + Number(cause.kind !== event.kind) : 0;
      // The changes that an action caused get a group of their own, so that they are listed right after that action.
      const rank = event.kind === 'render' ? '' : cause?.kind === 'action' ? `after ${event.cause}` : depth;
      const place = `${chain.root.id} ${event.kind} ${rank}`;
      // What is written after a request has gone out is listed after it.
      if (event.kind === 'request')
        for (const [name, it] of open) if (it.chain === chain && it.kind === 'mutation') open.delete(name);
      let group = isGrouped ? open.get(place) : undefined;
      if (!group) {
        group = { chain, depth, kind: event.kind, events: [] };
        chain.groups.splice(indexFor(chain, event), 0, group);
        if (isGrouped) open.set(place, group);
      }
      group.events.push(event);
      this.#groupOf.set(event.id, group);
    }
  }
}

/**
 * Where an event's new group goes. Renders are recorded late, after whatever else the handler started, so they are moved
 * up to follow the state changes of their step.
 */
function indexFor({ groups }: Chain, { kind, step }: EventRecord): number {
  const isChange = ({ kind: it, events }: EventGroup): boolean =>
    (it === 'mutation' || it === 'environment') && events[0]!.step === step;
  return (kind === 'render' && groups.findLastIndex(isChange) + 1) || groups.length;
}

/** The second tick of a timer or a socket starts a chain, or all of an animation would be one line far up the list. */
function startsAgain(chain: GrowingChain, event: EventRecord): boolean {
  if (event.kind === 'render' || event.step === chain.lastStep) return false;
  if (chain.steps >= MAX_STEPS) return true;
  if (event.tag !== 'timer' && event.tag !== 'receive') return false;
  return chain.groups.some(({ events: [first] }) => first!.tag === event.tag && first!.name === event.name);
}

/** The event's causes that are still in the history, nearest first. */
export function causesOf(history: History, event: EventRecord, limit: number): EventRecord[] {
  const causes: EventRecord[] = [];
  for (let cause = history.event(event.cause ?? NONE); cause && causes.length < limit;) {
    causes.push(cause);
    cause = history.event(cause.cause ?? NONE);
  }
  return causes;
}
