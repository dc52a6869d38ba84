import { causesOf } from '../causes/cause-chain.ts';
import type { HistoryReading } from '../client/reading.ts';
import type { History } from '../history/history.ts';
import type { EventRecord, Site } from '../history/model.ts';
import { eventSubject } from '../history/names.ts';
import { reasonsText } from '../text/reason-text.ts';
import { groupBy } from '../value/group.ts';
import { type NamedReason, reasonsOf } from './reasons.ts';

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

/** State and keys come before props, since no `memo` would have spared the render. Real changes come before equal ones. */
function leadingReasons(reasons: readonly NamedReason[]): readonly NamedReason[] {
  const read = reasons.filter(({ kind }) => kind === 'cell' || kind === 'key');
  const props = reasons.filter(({ kind }) => kind === 'prop');
  return [read, props.filter(({ equal }) => !equal), props].find((it) => it.length > 0) ?? reasons.slice(0, 1);
}

/** For a write that has no stack, as a store's, the line that reads the cell. */
function readingSite(history: History, cause: EventRecord): Site | undefined {
  return cause.kind === 'mutation' ? eventSubject(history, cause).site : undefined;
}

const isUsers = (site: Site | undefined): boolean => site?.origin?.library === false;

function triggerOf(at: HistoryReading, render: EventRecord): Trigger | undefined {
  const { history } = at;
  const causes = causesOf(history, render, MAX_CAUSES);
  at.needNames(causes.flatMap((cause) => [cause.site, readingSite(history, cause)]));
  const direct = causes.find(({ site }) => isUsers(site));
  const reading = direct ? undefined : causes.find((it) => isUsers(readingSite(history, it)));
  const event = direct ?? reading ?? causes.at(-1);
  if (!event) return undefined;
  const inferred = [render, ...causes.slice(0, causes.indexOf(event))].some((it) => it.inferred);
  return { event, site: direct?.site ?? (reading && readingSite(history, reading)), inferred };
}

/** The newest wins a tie. */
function largest<K, T>(groups: Map<K, T[]>): [K, T[]] | undefined {
  let best: [K, T[]] | undefined;
  for (const group of groups) if (!best || group[1].length >= best[1].length) best = group;
  return best;
}

/** What most often led to these renders. Triggers with a line in the user's code win over any number without one. */
function usualTrigger(at: HistoryReading, renders: readonly EventRecord[]): Trigger | undefined {
  const triggers = [...groupBy(renders, ({ cause }) => cause).values()].flatMap(
    ([first]) => triggerOf(at, first!) ?? [],
  );
  const byLine = groupBy(triggers, ({ site }) => site?.origin && `${site.origin.url}:${site.origin.line}`);
  return largest(byLine.size > 0 ? byLine : groupBy(triggers, ({ event }) => event.name))?.[1].at(-1);
}

/**
 * The renders that are not mounts, or all of them if there are no others. Every view mounts, so that explains little.
 */
function updatesAmong(renders: readonly EventRecord[]): readonly EventRecord[] {
  const updates = renders.filter(({ why }) => why?.[0]?.kind !== 'mount');
  return updates.length > 0 ? updates : renders;
}

export function usualReason(at: HistoryReading, renders: readonly EventRecord[]): UsualReason | undefined {
  const textOf = (render: EventRecord): string =>
    reasonsText(leadingReasons(reasonsOf(at, render)), 'render', MAX_NAMED) || 'unknown';
  const [text, usual] = largest(groupBy(updatesAmong(renders), textOf)) ?? [];
  return text && usual ? { text, count: usual.length, trigger: usualTrigger(at, usual) } : undefined;
}
