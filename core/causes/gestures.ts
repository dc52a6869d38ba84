import { type Chain, Chains } from './cause-chain.ts';
import type { History } from '../history/history.ts';
import { type EventRecord, NONE } from '../history/model.ts';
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

interface Draft {
  type: Gesture['type'];
  chains: Chain[];
  count: number;
}

const MIN_REPEATS = 3;
/** A pause as long as this ends a scroll, and the frames that a drag or a scroll set off. */
const PAUSE_MS = 1_000;

/**
 * Chains that get no row: a `change` event on leaving a field, which repeats what was typed, and a change of a system
 * value that no view reads.
 */
function isNoNews({ root, groups }: Chain): boolean {
  return (root.tag === 'change' || root.tag === 'system') && groups.every(({ events }) => events[0]!.tag === root.tag);
}

function gatherActs(chains: readonly Chain[]): Draft[] {
  const drafts: Draft[] = [];
  const numbered = new Map<number | undefined, Draft>();
  for (const chain of chains) {
    const number = actNumberOf(chain.root);
    if (numbered.get(number)?.chains.push(chain)) continue;
    if (isNoNews(chain)) continue;
    drafts.push({ type: 'repeat', chains: [chain], count: 1 });
    if (number !== undefined) numbered.set(number, drafts.at(-1)!);
  }
  for (const draft of drafts) if (draft.chains[0]!.root.kind === 'input') draft.type = typeOfAct(draft.chains);
  return drafts;
}

function targetOf({ type, chains }: Draft): string {
  const lead = leadOf(type, chains);
  return detailText(lead, 'selector') ?? lead.name;
}

function isSoonAfter(draft: Draft, chain: Chain): boolean {
  // The time starts again where a page's own steps follow those of a file.
  return Math.abs(chain.root.time - draft.chains.findLast(({ root }) => root.kind === 'input')!.root.time) < PAUSE_MS;
}

/** Whether an act (one press, key stroke or turn of the wheel) continues the user's last gesture. */
function continues(last: Draft, act: Draft): boolean {
  if (last.type !== act.type) return false;
  if (act.type === 'scroll') return isSoonAfter(last, act.chains[0]!);
  const isDoubleClick = act.type === 'press' && leadOf(act.type, act.chains).tag === 'dblclick' && last.count === 1;
  return (act.type === 'typing' || isDoubleClick) && targetOf(last) === targetOf(act);
}

function repeatKeyOf({ type, chains }: Draft): string | undefined {
  const { kind, tag, name, cell, key } = chains[0]!.root;
  if (type === 'hover') return type;
  return tag === 'override' || tag === 'edit' ? undefined : `${kind} ${tag} ${cell ?? key ?? name}`;
}

function join(draft: Draft, { chains, count }: Draft): void {
  for (const chain of chains) draft.chains.push(chain);
  draft.count += count;
}

/** Repeats gather until the user does something else, so typing over an animation is two gestures. */
function gatherRuns(acts: readonly Draft[]): Draft[] {
  const runs: Draft[] = [];
  const repeating = new Map<string | undefined, Draft>();
  let last: Draft | undefined;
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

/**
 * A timer's later ticks are chains of their own. This moves them into the gesture that caused them, if they are few or
 * are the frames of a drag or a scroll.
 */
function returnTicks(runs: readonly Draft[], all: Chains): Draft[] {
  const gestureOf = new Map<Chain | undefined, Draft>();
  const grown = new Set<Draft>();
  const kept = runs.flatMap((run): Draft[] => {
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
  return chains.flatMap(({ groups }) => groups.flatMap(({ events }) => events)).sort((a, b) => a.id - b.id);
}

/** The steps that hold its events, in order. Those of other gestures may lie between them. */
export function stepsOf(gesture: Pick<Gesture, 'chains'>): number[] {
  return [...new Set(eventsOf(gesture).map(({ step }) => step))];
}
