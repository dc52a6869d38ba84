import { ask } from '../client/ask.ts';
import type { Client } from '../client/client.ts';
import { isUsersComponent, placementOf } from '../environment/owners.ts';
import { withCellValues } from '../history/cell-values.ts';
import type { History } from '../history/history.ts';
import type { EventRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import type { Tree } from '../history/tree.ts';
import type { Value } from '../value/snapshot.ts';
import { usersLine, usersLineBehind } from './blame.ts';
import { type Mismatch, mismatchesOf } from './compare-values.ts';
import { lastChangeOf, type Moment, type Recorded, valuesAhead, wasFoundLater } from './unfinished-work.ts';
import { type OwnValue, pairValues } from './app-values.ts';
import type { TextRule } from './text-rule.ts';

export interface StateChange {
  readonly own: OwnValue;
  /** The recording's side of it. */
  readonly was: OwnValue;
  readonly recorded: Value;
  readonly now: Value;
  readonly mismatches: readonly Mismatch[];
}

export interface StateComparison {
  readonly changes: StateChange[];
  /** What the recording has and the page has not, under any name: in words. */
  readonly absent: string[];
}

function usersViewNames(tree: Tree): Set<string> {
  return new Set([...tree.views.values()].filter(isUsersComponent).map(nameOf));
}

/** Compares the user's own state and contexts in the page with the recording's at one moment. */
export async function compareState(
  { history, tape }: Recorded,
  moment: Moment,
  client: Client,
  rule: TextRule,
): Promise<StateComparison> {
  const recordedTree = history.treeAt(Math.min(moment.step, history.last));
  for (const { kind, value } of recordedTree.cells.values())
    if (kind === 'id' && typeof value === 'string' && value.length > 2) rule.frameworkIds.add(value);
  const { pairs, unmatched, added } = pairValues(recordedTree, client.tree);
  const newcomers = unmatched.length > 0 ? added : [];
  const wanted = [...pairs.map(([, own]) => own), ...newcomers];
  const values = await ask(client, (at) => at.values(wanted.map(({ value }) => value)));
  const isSame = (recorded: Value, now: Value): boolean =>
    mismatchesOf(withCellValues(recordedTree, recorded), now, rule).length === 0;

  const changes = pairs.flatMap(([was, own], i): StateChange[] => {
    const [recorded, now] = [withCellValues(recordedTree, was.value), values[i]];
    const all = mismatchesOf(recorded, now, rule);
    const ahead = all.length > 0 && valuesAhead({ history, tape }, was, moment);
    if (!ahead || ahead === 'any' || ahead.some((it) => isSame(it, now))) return [];
    const mismatches = all.filter(({ path }) => !wasFoundLater(history, was, moment.step, path));
    return mismatches.length > 0 ? [{ own, was, recorded, now, mismatches }] : [];
  });

  // A value that is there under another name has been renamed.
  const lost = unmatched.filter((was) => !values.slice(pairs.length).some((now) => isSame(was.value, now)));
  const todays = usersViewNames(client.tree);
  const absent = lost.map(({ name, viewName }) =>
    !viewName ? name : todays.has(viewName) ? `${name} in ${viewName}` : viewName,
  );
  return { changes, absent: [...new Set(absent)] };
}

export interface StateBlame {
  /** The change that made today's value, if there was one since the last comparison. */
  readonly change: EventRecord | undefined;
  readonly recordedChange: EventRecord | undefined;
  readonly source: string | null;
  readonly sourceIs: string;
}

/** Finds the line that answers for a change. `since` is the step of each history at the comparison before. */
export function blameState(
  { own, was }: StateChange,
  recorded: History,
  step: number,
  client: Client,
  since: { recorded: number; now: number },
): StateBlame {
  const after = (event: EventRecord | undefined, first: number): EventRecord | undefined =>
    event && event.step > first ? event : undefined;
  const change = after(lastChangeOf(client.history, own, client.history.last), since.now);
  const recordedChange = after(lastChangeOf(recorded, was, step), since.recorded);
  const written = change && usersLineBehind(client.history, change);
  const wasWritten = !change && recordedChange && usersLineBehind(recorded, recordedChange);
  const placement = own.provider && placementOf(client.tree, own.provider);
  const lines = [
    ['provided at', own.provider && usersLine(placement?.origin ?? own.view?.site?.origin)],
    [written?.isOwn ? 'written at' : 'set off at', written?.source],
    ['not written now; in the recording it was, at', wasWritten && wasWritten.source],
    ['declared at', usersLine(own.cell?.site?.origin) ?? usersLine(own.view?.site?.origin)],
  ] as const;
  const [sourceIs = '', source] = lines.find(([, it]) => it) ?? [];
  return { change, recordedChange, sourceIs, source: source || null };
}
