import { stepsOf } from '../../core/causes/gestures.ts';
import type { Row } from '../timeline/rows.ts';
import type { Logged } from './reruns.ts';

/** The steps that hold a row's events. Those of other rows may lie between them. */
export function stepsOfRow(row: Row): number[] {
  if (row.type === 'gesture') return stepsOf(row.gesture);
  return row.type === 'chain' ? stepsOf({ chains: [row.chain] }) : [row.step];
}

/** Gives each logged value a row, under the row that holds its step or else the last one before that. */
export function withLogRows(rows: readonly Row[], logged: readonly Logged[]): readonly Row[] {
  if (logged.length === 0) return rows;
  const tops = rows.filter(({ level }) => level === 1);
  const under = new Map<Row, Row[]>();
  const parents = new Map<string, Row | undefined>();
  const findParent = ({ history, step }: Logged): Row | undefined => {
    const before = tops.filter((it) => it.section.history === history && it.firstStep <= step);
    return before.findLast((it) => it.lastStep >= step && stepsOfRow(it).includes(step)) ?? before.at(-1);
  };
  for (const it of logged) {
    const { id, step, load } = it;
    const key = `${load} ${step}`;
    const parent = parents.has(key) ? parents.get(key) : parents.set(key, findParent(it)).get(key);
    if (!parent) continue;
    const row: Row = {
      type: 'log',
      logged: it,
      section: parent.section,
      level: 2,
      id,
      firstStep: step,
      lastStep: step,
      step,
    };
    if (!under.get(parent)?.push(row)) under.set(parent, [row]);
  }
  return rows.flatMap((row) => [row, ...(under.get(row) ?? [])]);
}
