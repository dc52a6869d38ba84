import { FAILED_RENDER_DEPTH, failedRenderOf, type HeldValue } from '../causes/failed-render.ts';
import type { HistoryReading, Reading } from '../client/reading.ts';
import type { EventRecord } from '../history/model.ts';
import { nameOf } from '../history/names.ts';
import { createSnapshot, propertyOf, type Snapshot, type Value } from '../value/snapshot.ts';

function objectOf(entries: readonly (readonly [string, Value])[]): Snapshot {
  const keys = entries.map(([key]) => key);
  return { ...createSnapshot('object', '', entries.length), keys, items: entries.map(([, value]) => value) };
}

/** Two of one name are numbered. */
function byName(held: readonly HeldValue[]): Snapshot {
  const names = held.map(({ subject }) => nameOf(subject));
  const labelAt = (name: string, i: number): string => {
    const before = names.slice(0, i).filter((it) => it === name).length;
    return before > 0 ? `${name} ${before + 1}` : name;
  };
  return objectOf(names.map((name, i) => [labelAt(name, i), held[i]!.value]));
}

/** An event's detail as it is shown. For an error in a view: `{ views, props, state, contexts }`, in the app's names. */
export function detailOf(at: HistoryReading & Partial<Pick<Reading, 'needValues'>>, event: EventRecord): Value {
  const { kind, detail } = event;
  if (kind === 'error') at.needValues?.([detail], FAILED_RENDER_DEPTH);
  const failed = failedRenderOf(at.history, event);
  if (!failed) return detail;
  const { views, props, state, contexts } = failed;
  at.needNames([...views, ...[...state, ...contexts].map((it) => it.subject)].map(({ site }) => site));
  const others = ['thrown', 'message'].map((key) => [key, propertyOf(detail, key)] as const);
  return objectOf([
    ...others.filter(([, value]) => value !== undefined),
    ['views', { ...createSnapshot('array', '', views.length), items: views.map(nameOf) }],
    ['props', props],
    ['state', byName(state)],
    ['contexts', byName(contexts)],
  ]);
}
