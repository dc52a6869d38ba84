import { causesOf } from '../causes/cause-chain.ts';
import type { History } from '../history/history.ts';
import { type EventRecord, NONE, type Reason, type Site } from '../history/model.ts';
import { eventSubject, nameOf } from '../history/names.ts';
import { groupBy } from '../value/group.ts';

const MAX_NAMED = 3;
const MAX_CAUSES = 12;

/** What led to a render. */
export interface Trigger {
  /** The nearest cause in the user's code, and where it is. If there is none, the farthest cause, with no site. */
  readonly event: EventRecord;
  readonly site?: Site | undefined;
  /** A link on the way there was inferred. */
  readonly inferred: boolean;
}

export interface UsualReason {
  readonly text: string;
  /** How many of the renders had it. */
  readonly count: number;
  readonly trigger: Trigger | undefined;
}

function listed(names: readonly string[]): string {
  return names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? `, +${names.length - MAX_NAMED}` : '');
}

function subjectOf(history: History, { kind, id = NONE }: Reason): { name: string; site?: Site | undefined } {
  if (kind === 'cell') return history.findCell(id) ?? { name: 'state' };
  return history.head.keys.get(id) ?? { name: 'a context' };
}

const isRead = ({ kind }: Reason): boolean => kind === 'cell' || kind === 'key';

/** State and keys come before props, since no `memo` would have spared the render. */
export function reasonText(history: History, { why = [] }: EventRecord): string {
  const read = why.filter(isRead).map((it) => nameOf(subjectOf(history, it)));
  if (read.length > 0) return `${listed([...new Set(read)])} changed`;
  const props = why.filter(({ kind }) => kind === 'prop');
  const changed = props.filter(({ equal }) => !equal);
  const names = (changed.length > 0 ? changed : props).map(({ name = '' }) => name);
  if (names.length > 0) {
    return `${names.length > 1 ? 'props' : 'prop'} ${listed(names)} ${changed.length > 0 ? 'changed' : 'new but equal'}`;
  }
  const kind = why[0]?.kind;
  return kind === 'mount' ? 'mounted' : kind === 'parent' ? 'its parent rendered' : (kind ?? 'unknown');
}

/** For a write that has no stack, as a store's, the line that reads the cell. */
function readingSite(history: History, cause: EventRecord): Site | undefined {
  return cause.kind === 'mutation' ? eventSubject(history, cause).site : undefined;
}

const isUsers = (site: Site | undefined): boolean => site?.origin?.library === false;

export function triggerOf(history: History, render: EventRecord): Trigger | undefined {
  const causes = causesOf(history, render, MAX_CAUSES);
  const direct = causes.find(({ site }) => isUsers(site));
  const reading = direct ? undefined : causes.find((it) => isUsers(readingSite(history, it)));
  const event = direct ?? reading ?? causes.at(-1);
  if (!event) return undefined;
  const inferred = [render, ...causes.slice(0, causes.indexOf(event))].some((it) => it.inferred);
  return { event, site: direct?.site ?? (reading && readingSite(history, reading)), inferred };
}

/** The sites that must have their origins for `usualReason` to have names and lines. */
export function* sitesBehindRenders(history: History, renders: readonly EventRecord[]): Iterable<Site | undefined> {
  const seen = new Set<number | undefined>();
  for (const render of renders) {
    for (const reason of render.why ?? []) if (isRead(reason)) yield subjectOf(history, reason).site;
    if (seen.has(render.cause)) continue;
    seen.add(render.cause);
    for (const cause of causesOf(history, render, MAX_CAUSES)) yield* [cause.site, readingSite(history, cause)];
  }
}

/** The newest wins a tie. */
function largest<K, T>(groups: Map<K, T[]>): [K, T[]] | undefined {
  let best: [K, T[]] | undefined;
  for (const group of groups) if (!best || group[1].length >= best[1].length) best = group;
  return best;
}

/** What most often led to these renders. Triggers with a line in the user's code win over any number without one. */
export function usualTrigger(history: History, renders: readonly EventRecord[]): Trigger | undefined {
  const triggers = [...groupBy(renders, ({ cause }) => cause).values()].flatMap(
    ([first]) => triggerOf(history, first!) ?? [],
  );
  const byLine = groupBy(triggers, ({ site }) => site?.origin && `${site.origin.url}:${site.origin.line}`);
  return largest(byLine.size > 0 ? byLine : groupBy(triggers, ({ event }) => event.name))?.[1].at(-1);
}

/**
 * The renders that are not mounts, or all of them if there are no others. Every view mounts, so that explains little.
 */
export function updatesAmong(renders: readonly EventRecord[]): readonly EventRecord[] {
  const updates = renders.filter(({ why }) => why?.[0]?.kind !== 'mount');
  return updates.length > 0 ? updates : renders;
}

export function usualReason(history: History, renders: readonly EventRecord[]): UsualReason | undefined {
  const [text, usual] = largest(groupBy(updatesAmong(renders), (it) => reasonText(history, it))) ?? [];
  return text && usual ? { text, count: usual.length, trigger: usualTrigger(history, usual) } : undefined;
}
