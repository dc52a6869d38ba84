import { type Chain, Chains, type EventGroup } from '../../core/causes/cause-chain.ts';
import { type Gesture, gesturesOf } from '../../core/causes/gestures.ts';
import { type Story, storyOf } from '../../core/causes/story.ts';
import type { EventRecord } from '../../core/history/model.ts';
import { gesturesIn } from '../../core/query/gestures.ts';
import type { ListedLoad } from '../recordings/loads.ts';
import { visitEach, type Work } from '../model/in-slices.ts';
import type { Logged } from '../source/reruns.ts';

/** A page load's part of the list. */
export interface Section extends ListedLoad {
  /** Tells the rows of one section from another's. */
  readonly id: number;
}

type Content =
  /** Where the section's history starts, or with `missing`, something that could not be kept there. */
  | { readonly type: 'start'; readonly missing?: string }
  /** A press with its click, the key strokes in one field, or the frames of an animation. */
  | { readonly type: 'gesture'; readonly gesture: Gesture }
  | { readonly type: 'chain'; readonly chain: Chain }
  | { readonly type: 'group'; readonly group: EventGroup }
  /** A value that a rerun has logged. */
  | { readonly type: 'log'; readonly logged: Logged }
  | { readonly type: 'event'; readonly event: EventRecord };

export type Row = Content & {
  readonly section: Section;
  readonly level: number;
  /** The first event that it stands for, or 0. With the type, it identifies the row in its section. */
  readonly id: number;
  readonly firstStep: number;
  readonly lastStep: number;
  /** The step that choosing the row shows. */
  readonly step: number;
  /** Undefined for a row that holds no others. */
  readonly isOpen?: boolean;
};

export type RowIdentity = Pick<Row, 'type' | 'id' | 'section'>;

/** A group with this many events gets a row that folds them. */
const MIN_FOLDED = 4;

export function rowKey({ section, type, id }: RowIdentity): string {
  return `${section.id}-${type}-${id}`;
}

export function isSameRow(a: RowIdentity, b: RowIdentity | undefined): boolean {
  return a.id === b?.id && a.type === b.type && a.section.id === b.section.id;
}

export function storyOfRow(row: Row): Story | undefined {
  if (row.type === 'group') return { root: row.group.events[0]!, groups: [row.group] };
  return row.type === 'gesture' ? storyOf(row.gesture) : row.type === 'chain' ? row.chain : undefined;
}

export function eventRow(section: Section, event: EventRecord, level: number): Row {
  const { step } = event;
  return { type: 'event', event, section, level, id: event.id, firstStep: step, lastStep: step, step };
}

function startRows(section: Section): Row[] {
  const step = firstStepOf(section);
  const start = { type: 'start', section, level: 1, id: 0, firstStep: step, lastStep: step, step } as const;
  return [start, ...(section.head?.missing ?? []).map((missing, i) => ({ ...start, id: -1 - i, missing }))];
}

export function firstStepOf({ history, resumedAt = 0 }: ListedLoad): number {
  return Math.max(history.first, Math.min(history.last, resumedAt));
}

/** One row for each gesture, and under those that are `opened`, what they hold. */
export function gestureRows(section: Section, opened: ReadonlySet<string>, foldsLibraries = false): Row[] {
  const rows = startRows(section);
  const add = (
    content: Content,
    level: number,
    first: EventRecord,
    lastStep = first.step,
    step = lastStep,
  ): boolean => {
    const isOpen = opened.size > 0 && opened.has(rowKey({ section, type: content.type, id: first.id }));
    rows.push({ section, level, id: first.id, firstStep: first.step, lastStep, step, isOpen, ...content });
    return isOpen;
  };
  const addChain = (chain: Chain, level: number, step?: number): void => {
    const { root, groups } = chain;
    if (groups.length === 1 && groups[0]!.events.length === 1) return void rows.push(eventRow(section, root, level));
    if (!add({ type: 'chain', chain }, level, root, chain.lastStep, step)) return;
    for (const group of groups) {
      const first = group.events[0]!;
      const isFolded = group.events.length >= MIN_FOLDED;
      if (isFolded && !add({ type: 'group', group }, level + 1, first)) continue;
      for (const event of group.events) rows.push(eventRow(section, event, level + (isFolded ? 2 : 1)));
    }
  };
  for (const { gesture, step } of gesturesIn(section, foldsLibraries)) {
    const { chains, lastStep } = gesture;
    if (lastStep <= (section.resumedAt ?? -1)) continue;
    if (chains.length === 1 && storyOf(gesture) === chains[0]) addChain(chains[0], 1, step);
    else if (add({ type: 'gesture', gesture }, 1, chains[0]!.root, lastStep, step)) {
      for (const chain of chains) addChain(chain, 2);
    }
  }
  return rows;
}

/** Under a filter the list is flat: just the events that match. */
export function* matchingRows(section: Section, matches: (event: EventRecord) => boolean): Work<Row[]> {
  const rows = startRows(section);
  const add = (event: EventRecord): unknown => matches(event) && rows.push(eventRow(section, event, 1));
  for (const { events } of section.history.steps.slice(firstStepOf(section) - section.history.first))
    yield* visitEach(events, add);
  return rows;
}

/** The `rowKey`s of the rows that must be open for the event to have a row. */
export function keysAbove(section: Section, event: EventRecord): string[] {
  const chain = Chains.of(section.history).chainOf(event.id);
  if (!chain) return [];
  const gesture = gesturesOf(section.history).find(({ chains }) => chains.includes(chain));
  const group = chain.groups.find(({ events }) => events.some(({ id }) => id === event.id))!;
  return [
    rowKey({ section, type: 'gesture', id: (gesture?.chains[0] ?? chain).root.id }),
    rowKey({ section, type: 'chain', id: chain.root.id }),
    rowKey({ section, type: 'group', id: group.events[0]!.id }),
  ];
}

/** The row that stands for a step: the one begun last among those that span it, else among those before it. */
export function indexAtStep(rows: readonly Row[], section: Section, step: number): number {
  let [best, bestRank] = [-1, -1];
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i]!;
    if (row.type === 'log' || row.firstStep > step || row.section.id !== section.id) continue;
    const rank = row.firstStep + (row.lastStep >= step ? step + 1 : 0);
    if (rank > bestRank) [best, bestRank] = [i, rank];
  }
  return best;
}
