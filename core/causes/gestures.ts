import { type Chain, Chains } from '../cause-chain.ts';
import type { History } from '../history.ts';
import { type EventRecord, NONE } from '../model.ts';
import { actNumberOf, type ActType, detailText, leadOf, typeOfAct } from './acts.ts';

/** One row of the timeline: what the user did in one go, or a chain that no input began, with its repeats. */
export interface Gesture {
  /** `repeat` is for the ticks of a timer or a socket. */
  readonly type: ActType | 'repeat';
  /** Oldest first. */
  readonly chains: readonly Chain[];
  /** The event that names it. */
  readonly lead: EventRecord;
  /** How many key strokes, presses or ticks it holds. */
  readonly count: number;
  readonly firstStep: number;
  readonly lastStep: number;
}

interface Group {
  type: Gesture['type'];
  chains: Chain[];
  count: number;
}

const MIN_REPEATS = 3;
/** A pause as long as this ends a scroll, and the frames that a drag or a scroll set off. */
const PAUSE_MS = 1_000;

/** The `change` on leaving a field only says again what was typed, and a system value that no view reads is not the app's. */
function isNoNews({ root, links }: Chain): boolean {
  return (root.tag === 'change' || root.tag === 'system') && links.every(({ events }) => events[0]!.tag === root.tag);
}

function gatherActs(chains: readonly Chain[]): Group[] {
  const groups: Group[] = [];
  const numbered = new Map<number | undefined, Group>();
  for (const chain of chains) {
    const number = actNumberOf(chain.root);
    if (numbered.get(number)?.chains.push(chain)) continue;
    if (isNoNews(chain)) continue;
    groups.push({ type: 'repeat', chains: [chain], count: 1 });
    if (number !== undefined) numbered.set(number, groups.at(-1)!);
  }
  for (const group of groups) if (group.chains[0]!.root.kind === 'input') group.type = typeOfAct(group.chains);
  return groups;
}

function targetOf({ type, chains }: Group): string {
  const lead = leadOf(type, chains);
  return detailText(lead, 'selector') ?? lead.name;
}

function isSoonAfter(group: Group, chain: Chain): boolean {
  return chain.root.time - group.chains.findLast(({ root }) => root.kind === 'input')!.root.time < PAUSE_MS;
}

/** Whether an act goes on with the user's last gesture. */
function continues(last: Group, act: Group): boolean {
  if (last.type !== act.type) return false;
  if (act.type === 'scroll') return isSoonAfter(last, act.chains[0]!);
  const isDoubleClick = act.type === 'press' && leadOf(act.type, act.chains).tag === 'dblclick' && last.count === 1;
  return (act.type === 'typing' || isDoubleClick) && targetOf(last) === targetOf(act);
}

function repeatKeyOf({ type, chains }: Group): string | undefined {
  const { kind, tag, name, cell, key } = chains[0]!.root;
  if (type === 'hover') return type;
  return tag === 'override' || tag === 'edit' ? undefined : `${kind} ${tag} ${cell ?? key ?? name}`;
}

function join(group: Group, { chains, count }: Group): void {
  for (const chain of chains) group.chains.push(chain);
  group.count += count;
}

/** Repeats gather until the user does something else, so typing over an animation is two groups. */
function gatherRuns(acts: readonly Group[]): Group[] {
  const runs: Group[] = [];
  const repeating = new Map<string | undefined, Group>();
  let last: Group | undefined;
  for (const act of acts) {
    const isRepeatable = act.type === 'repeat' || act.type === 'hover';
    const key = isRepeatable ? repeatKeyOf(act) : undefined;
    const run = isRepeatable ? repeating.get(key) : last && continues(last, act) ? last : undefined;
    if (run) {
      join(run, act);
      continue;
    }
    runs.push(act);
    if (key !== undefined) repeating.set(key, act);
    else repeating.clear();
    if (!isRepeatable) last = act;
  }
  return runs;
}

/** A timer's later ticks are chains of their own. A few belong to the gesture behind them, as do a drag's frames. */
function returnTicks(runs: readonly Group[], all: Chains): Group[] {
  const gestureOf = new Map<Chain | undefined, Group>();
  const grown = new Set<Group>();
  const kept = runs.flatMap((run): Group[] => {
    if (run.type !== 'repeat') {
      for (const chain of run.chains) gestureOf.set(chain, run);
      return [run];
    }
    const rest = run.chains.filter((chain) => {
      const gesture = gestureOf.get(all.chainOf(chain.root.cause ?? NONE));
      const isMotion = gesture?.type === 'drag' || gesture?.type === 'scroll';
      if (!gesture || !(isMotion || run.count < MIN_REPEATS) || !isSoonAfter(gesture, chain)) return true;
      gesture.chains.push(chain);
      gestureOf.set(chain, gesture);
      grown.add(gesture);
      return false;
    });
    if (rest.length >= MIN_REPEATS) return [{ type: 'repeat', chains: rest, count: rest.length }];
    return rest.map((chain) => ({ type: 'other', chains: [chain], count: 1 }));
  });
  for (const { chains } of grown) chains.sort((a, b) => a.root.id - b.root.id);
  return kept;
}

/** The history's gestures, oldest first. Each chain is in at most one. */
export function gesturesOf(history: History): Gesture[] {
  const all = Chains.of(history);
  return returnTicks(gatherRuns(gatherActs(all.all)), all)
    .sort((a, b) => a.chains[0]!.root.id - b.chains[0]!.root.id)
    .map(({ type, chains, count }) => {
      const { root } = chains[0]!;
      const lead = chains.length === 1 ? root : leadOf(type, chains);
      const lastStep = chains.reduce((last, chain) => Math.max(last, chain.lastStep), 0);
      return { type, chains, lead, count, firstStep: root.step, lastStep };
    });
}

/** All that happened in a gesture, oldest first. */
export function eventsOf({ chains }: Pick<Gesture, 'chains'>): EventRecord[] {
  return chains.flatMap(({ links }) => links.flatMap(({ events }) => events)).sort((a, b) => a.id - b.id);
}

/** The steps that hold its events, in order. Those of other gestures may lie between them. */
export function stepsOf(gesture: Pick<Gesture, 'chains'>): number[] {
  return [...new Set(eventsOf(gesture).map(({ step }) => step))];
}
