import { type Chain, Chains, type Link } from '../../core/cause-chain.ts';
import { isLibraryEvent } from '../../core/chain-phrases.ts';
import type { History } from '../../core/history.ts';
import type { EventRecord } from '../../core/model.ts';
import { propertyOf } from '../../core/value/snapshot.ts';

/** A history in the list: the page's, an opened file's, or one kept from before a reload. */
export interface Section {
  /** Tells the rows of one section from another's. */
  readonly id: number;
  readonly history: History;
}

type Content =
  /** Where the section's history starts. */
  | { readonly type: 'start' }
  /** Keystrokes in one field, or the frames of an animation. */
  | { readonly type: 'repeat'; readonly chains: readonly Chain[] }
  | { readonly type: 'chain'; readonly chain: Chain }
  | { readonly type: 'link'; readonly link: Link }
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

const MIN_REPEATS = 3;
/** A link with this many events gets a row that folds them. */
const MIN_FOLDED = 4;
const TYPING = new Set(['keydown', 'keypress', 'keyup', 'beforeinput', 'input']);
const DELIBERATE = new Set(['click', 'dblclick', 'input', 'change', 'submit', 'keydown']);
const STREAM = /move$|over$|out$|enter$|leave$|^(scroll|wheel|resize|drag)$/;

export function rowKey({ section, type, id }: RowIdentity): string {
  return `${section.id}-${type}-${id}`;
}

export function isSameRow(a: RowIdentity, b: RowIdentity | undefined): boolean {
  return a.id === b?.id && a.type === b.type && a.section.id === b.section.id;
}

const repeatKeys = new WeakMap<Chain, string>();

/** Chains with the same key are repeats of each other. A deliberate act, such as a click, has none. */
function repeatKeyOf(chain: Chain): string {
  let key = repeatKeys.get(chain);
  if (key === undefined) repeatKeys.set(chain, (key = findRepeatKey(chain.root)));
  return key;
}

function findRepeatKey({ kind, tag = '', name, cell, key, detail }: EventRecord): string {
  if (kind !== 'input') return tag === 'override' || tag === 'edit' ? '' : `${kind} ${tag} ${cell ?? key ?? name}`;
  const [pressed, selector] = [propertyOf(detail, 'key'), propertyOf(detail, 'selector')];
  const isTyping = TYPING.has(tag) && pressed !== 'Enter' && propertyOf(detail, 'checked') === undefined;
  if (isTyping) return `typing ${typeof selector === 'string' ? selector : name}`;
  return STREAM.test(tag) ? `stream ${tag}` : '';
}

/** Repeats gather until the user does something else, so typing over an animation is two groups. */
function groupRepeats(all: readonly Chain[]): Chain[][] {
  // Leaving a field fires `change`. If nothing came of it, it only says again what was typed.
  const chains = all.filter(({ root, links }) => root.tag !== 'change' || links.length > 1);
  const groups: Chain[][] = [];
  const groupOf = new Map<Chain, Chain[]>();
  const open = new Map<string, Chain[]>();
  let typing = '';
  for (const chain of chains) {
    const key = repeatKeyOf(chain);
    const isNewField = key.startsWith('typing') && key !== typing;
    if (key === '' || isNewField) open.clear();
    if (isNewField) typing = key;
    let group = open.get(key);
    if (!group) open.set(key, (group = []));
    group.push(chain);
    groupOf.set(chain, group);
  }
  for (const chain of chains) {
    const group = groupOf.get(chain)!;
    if (group.length < MIN_REPEATS) groups.push([chain]);
    else if (group[0] === chain) groups.push(group);
  }
  return groups;
}

export function eventRow(section: Section, event: EventRecord, level: number): Row {
  const { step } = event;
  return { type: 'event', event, section, level, id: event.id, firstStep: step, lastStep: step, step };
}

export function startRow(section: Section): Row {
  const { first } = section.history;
  return { type: 'start', section, level: 1, id: 0, firstStep: first, lastStep: first, step: first };
}

function isDeliberate({ kind, tag = '' }: EventRecord): boolean {
  return kind === 'input' && DELIBERATE.has(tag);
}

/** A slow request or timer can end long after the user has gone on. Such a chain is shown as it was before that. */
function stepsBeforeNextAct(chains: readonly Chain[]): Map<Chain, number> {
  const steps = new Map<Chain, number>();
  let nextAct = Infinity;
  for (let i = chains.length - 1; i >= 0; i--) {
    const chain = chains[i]!;
    if (chain.lastStep >= nextAct) {
      const link = chain.links.findLast(({ events }) => events[0]!.step < nextAct);
      steps.set(chain, (link?.events[0] ?? chain.root).step);
    }
    if (isDeliberate(chain.root)) nextAct = chain.root.step;
  }
  return steps;
}

/** Which chains get a row. */
export type ChainTest = (chain: Chain) => boolean;

/** Leaves out what only libraries did, such as a ripple on `mousedown`, unless the user set it off on purpose. */
export function appChainTest(history: History): ChainTest {
  const isOwn = (event: EventRecord): boolean =>
    event.kind === 'input' ? isDeliberate(event) : event.tag !== 'event' && !isLibraryEvent(history, event);
  return ({ links }) => links.some(({ events }) => events.some(isOwn));
}

function listedChains({ history }: Section, shows: ChainTest | undefined): readonly Chain[] {
  const { all } = Chains.of(history);
  return shows ? all.filter(shows) : all;
}

/** One row for each chain or repeat, and under those that are `opened`, what they hold. */
export function chainRows(section: Section, opened: ReadonlySet<string>, shows?: ChainTest): Row[] {
  const rows = [startRow(section)];
  const listed = listedChains(section, shows);
  const earlySteps = stepsBeforeNextAct(listed);
  const add = (content: Content, level: number, first: EventRecord, last?: Chain): boolean => {
    const isOpen = opened.size > 0 && opened.has(rowKey({ section, type: content.type, id: first.id }));
    const lastStep = last?.lastStep ?? first.step;
    const step = (last && earlySteps.get(last)) ?? lastStep;
    rows.push({ section, level, id: first.id, firstStep: first.step, lastStep, step, isOpen, ...content });
    return isOpen;
  };
  const addChain = (chain: Chain, level: number): void => {
    const { root, links } = chain;
    if (links.length === 1 && links[0]!.events.length === 1) return void rows.push(eventRow(section, root, level));
    if (!add({ type: 'chain', chain }, level, root, chain)) return;
    for (const link of links) {
      const first = link.events[0]!;
      const isFolded = link.events.length >= MIN_FOLDED;
      if (isFolded && !add({ type: 'link', link }, level + 1, first)) continue;
      for (const event of link.events) rows.push(eventRow(section, event, level + (isFolded ? 2 : 1)));
    }
  };
  for (const chains of groupRepeats(listed)) {
    if (chains.length === 1) addChain(chains[0]!, 1);
    else if (add({ type: 'repeat', chains }, 1, chains[0]!.root, chains.at(-1))) {
      for (const chain of chains) addChain(chain, 2);
    }
  }
  return rows;
}

/** Under a filter the list is flat: just the events that match. */
export function matchingRows(section: Section, matches: (event: EventRecord) => boolean): Row[] {
  const rows = [startRow(section)];
  for (const { events } of section.history.steps) {
    for (const event of events) if (matches(event)) rows.push(eventRow(section, event, 1));
  }
  return rows;
}

/** The keys of the rows that must be open for the event to have a row. */
export function keysAbove(section: Section, event: EventRecord, shows?: ChainTest): string[] {
  const chain = Chains.of(section.history).chainOf(event.id);
  if (!chain) return [];
  const repeat = groupRepeats(listedChains(section, shows)).find((group) => group.includes(chain)) ?? [chain];
  const link = chain.links.find(({ events }) => events.includes(event))!;
  return [
    rowKey({ section, type: 'repeat', id: repeat[0]!.root.id }),
    rowKey({ section, type: 'chain', id: chain.root.id }),
    rowKey({ section, type: 'link', id: link.events[0]!.id }),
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
