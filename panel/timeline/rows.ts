import { type Chain, Chains, type EventGroup } from '../../core/causes/cause-chain.ts';
import { isDeliberate } from '../../core/causes/acts.ts';
import { type Gesture, gesturesOf } from '../../core/causes/gestures.ts';
import { type Story, storyOf } from '../../core/causes/story.ts';
import { siteOf, whoseEvent } from '../../core/causes/whose.ts';
import type { History } from '../../core/history/history.ts';
import type { EventRecord } from '../../core/history/model.ts';
import { visitEach, type Work } from '../model/in-slices.ts';

/** A history in the list: the page's, an opened file's, or one kept from before a reload. */
export interface Section {
  /** Tells the rows of one section from another's. */
  readonly id: number;
  readonly history: History;
}

type Content =
  /** Where the section's history starts. */
  | { readonly type: 'start' }
  /** A press with its click, the key strokes in one field, or the frames of an animation. */
  | { readonly type: 'gesture'; readonly gesture: Gesture }
  | { readonly type: 'chain'; readonly chain: Chain }
  | { readonly type: 'group'; readonly group: EventGroup }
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

export function startRow(section: Section): Row {
  const { first } = section.history;
  return { type: 'start', section, level: 1, id: 0, firstStep: first, lastStep: first, step: first };
}

/**
 * The step that a gesture's row shows. A slow request or timer can end after the user's next gesture, at step
 * `nextAct`; the row then shows its last step before that.
 */
function stepBefore({ chains, firstStep, lastStep }: Gesture, nextAct: number): number {
  if (lastStep < nextAct) return lastStep;
  const steps = chains.flatMap(({ groups }) => groups.map(({ events }) => events[0]!.step));
  return steps.reduce((last, step) => (step < nextAct ? Math.max(last, step) : last), firstStep);
}

function isMeant({ type, lead }: Gesture): boolean {
  return type === 'drag' || type === 'scroll' || isDeliberate(lead);
}

function shownSteps(gestures: readonly Gesture[]): number[] {
  let nextAct = Infinity;
  return gestures
    .toReversed()
    .map((gesture) => {
      const step = stepBefore(gesture, nextAct);
      if (isMeant(gesture)) nextAct = gesture.firstStep;
      return step;
    })
    .reverse();
}

/** Which gestures get a row. */
export type GestureTest = (gesture: Gesture) => boolean;

/** Leaves out what only libraries did, such as a tooltip's timer, unless the user set it off on purpose. */
export function appGestureTest(history: History): GestureTest {
  const isOwn = (event: EventRecord): boolean => {
    if (event.kind === 'input') return isDeliberate(event);
    // Libraries test whether storage works as they load, which is not the app's doing.
    if (event.tag === 'storage' && !event.cause) return !event.site?.origin?.library;
    return event.tag !== 'event' && whoseEvent(history, event) !== 'library';
  };
  // A render of a view with no known source, as some libraries' are, is not counted as the app's. The change that
  // caused it decides.
  const isUnplaced = (event: EventRecord): boolean =>
    event.kind === 'render' && !!event.cause && !siteOf(history, event)?.origin;
  return (gesture) =>
    isMeant(gesture) ||
    gesture.chains.some(({ groups }) => groups.some(({ events }) => events.some((it) => !isUnplaced(it) && isOwn(it))));
}

/** One row for each gesture, and under those that are `opened`, what they hold. */
export function gestureRows(section: Section, opened: ReadonlySet<string>, shows?: GestureTest): Row[] {
  const rows = [startRow(section)];
  const all = gesturesOf(section.history);
  const gestures = shows ? all.filter(shows) : all;
  const steps = shownSteps(gestures);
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
  gestures.forEach((gesture, i) => {
    const { chains, lastStep } = gesture;
    if (chains.length === 1 && storyOf(gesture) === chains[0]) addChain(chains[0], 1, steps[i]);
    else if (add({ type: 'gesture', gesture }, 1, chains[0]!.root, lastStep, steps[i])) {
      for (const chain of chains) addChain(chain, 2);
    }
  });
  return rows;
}

/** Under a filter the list is flat: just the events that match. */
export function* matchingRows(section: Section, matches: (event: EventRecord) => boolean): Work<Row[]> {
  const rows = [startRow(section)];
  const add = (event: EventRecord): unknown => matches(event) && rows.push(eventRow(section, event, 1));
  for (const { events } of section.history.steps.slice()) yield* visitEach(events, add);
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
    if (row.firstStep > step || row.section.id !== section.id) continue;
    const rank = row.firstStep + (row.lastStep >= step ? step + 1 : 0);
    if (rank > bestRank) [best, bestRank] = [i, rank];
  }
  return best;
}
