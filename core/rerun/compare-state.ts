import { lineOf } from '../causes/whose.ts';
import { withCellValues } from '../history/cell-values.ts';
import { isUsersComponent, placementOf } from '../environment/owners.ts';
import type { History } from '../history/history.ts';
import { sourceText } from '../history/labels.ts';
import type { EventRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import type { Client } from '../protocol/client.ts';
import { readValues } from '../report/values.ts';
import type { Tree } from '../history/tree.ts';
import type { Value } from '../value/snapshot.ts';
import { lastChangeOf, type Recorded, valuesAhead } from './in-flight.ts';
import type { Likeness, Mismatch } from './likeness.ts';
import { type OwnValue, pairValues } from './own-values.ts';

export interface StateDifference {
  readonly own: OwnValue;
  readonly recorded: Value;
  readonly now: Value;
  readonly mismatch: Mismatch;
  /** The recording's side of it. */
  readonly was: OwnValue;
}

export interface StateComparison {
  readonly differences: StateDifference[];
  /** What the recording has and the page has not: views and values, in words. */
  readonly absent: string[];
}

function usersViewNames(tree: Tree): Set<string> {
  return new Set([...tree.views.values()].filter(isUsersComponent).map(nameOf));
}

/** Compares the user's own state and environment in the page with the recording's at one moment. */
export async function compareState(
  { history, tape }: Recorded,
  moment: { step: number; time: number },
  client: Client,
  likeness: Likeness,
): Promise<StateComparison> {
  const recordedTree = history.treeAt(Math.min(moment.step, history.last));
  const { pairs, unmatched } = pairValues(recordedTree, client.tree);
  const values = (await readValues(
    { client, present: (it) => it },
    pairs.map(([, own]) => own.value),
  )) as Value[];
  const differences = pairs.flatMap(([was, own], i): StateDifference[] => {
    const [recorded, now] = [withCellValues(recordedTree, was.value), values[i]];
    const mismatch = likeness.mismatch(recorded, now, own.name);
    const ahead = mismatch && valuesAhead({ history, tape }, was, moment);
    if (
      !ahead ||
      ahead === 'any' ||
      ahead.some((it) => !likeness.mismatch(withCellValues(recordedTree, it), now, own.name))
    )
      return [];
    return [{ own, was, recorded, now, mismatch }];
  });
  const todays = usersViewNames(client.tree);
  const views = [...usersViewNames(recordedTree)].filter((name) => !todays.has(name));
  const lost = unmatched
    .filter(({ viewName }) => !views.includes(viewName ?? ''))
    .map(({ name, viewName }) => (viewName ? `${name} in ${viewName}` : name));
  return { differences, absent: [...new Set([...views, ...lost])] };
}

export interface Blame {
  /** The change that made today's value, if there was one since the last comparison. */
  readonly change: EventRecord | undefined;
  readonly recordedChange: EventRecord | undefined;
  readonly source: string | null;
  readonly sourceIs: string;
}

/** Finds the line that answers for a difference. `since` is the last step of each history at which all was well. */
export function blameFor(
  { own, was }: StateDifference,
  recorded: History,
  step: number,
  client: Client,
  since: { recorded: number; now: number },
): Blame {
  const after = (event: EventRecord | undefined, first: number): EventRecord | undefined =>
    event && event.step > first ? event : undefined;
  const change = after(lastChangeOf(client.history, own, client.history.last), since.now);
  const recordedChange = after(lastChangeOf(recorded, was, step), since.recorded);
  const origins = [
    ['provided at', own.provider && (placementOf(client.tree, own.provider)?.origin ?? own.view?.site?.origin)],
    ['written at', change && lineOf(client.history, change)?.origin],
    [
      'not written now; in the recording it was, at',
      !change && recordedChange && lineOf(recorded, recordedChange)?.origin,
    ],
    ['declared at', own.cell?.site?.origin ?? own.view?.site?.origin],
  ] as const;
  const [sourceIs = '', origin] = origins.find(([, it]) => it && sourceText(it)) ?? [];
  return { change, recordedChange, sourceIs, source: (origin && sourceText(origin)) || null };
}
