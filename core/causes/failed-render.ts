import type { History } from '../history/history.ts';
import { type EventRecord, type Named, NONE, type ViewRecord } from '../history/model.ts';
import { everMounted } from '../history/views.ts';
import { isSnapshot, itemsOf, propertyOf, type Value } from '../value/snapshot.ts';

/** A piece of state or a context. */
export interface HeldValue {
  readonly subject: Named;
  readonly value: Value;
}

/** What a view had when it threw. */
export interface FailedRender {
  /** The view itself, then the components above it. */
  readonly views: readonly ViewRecord[];
  readonly props: Value;
  readonly state: readonly HeldValue[];
  readonly contexts: readonly HeldValue[];
}

/** How many levels of an error's detail `failedRenderOf` reads. */
export const FAILED_RENDER_DEPTH = 3;

export function failedRenderOf(history: History, { kind, view = NONE, detail }: EventRecord): FailedRender | undefined {
  const props = propertyOf(detail, 'props');
  if (kind !== 'error' || !props || !propertyOf(detail, 'contexts')) return undefined;
  const listed = (list: string, field: string, find: (id: number) => Named | undefined): HeldValue[] => {
    const items = propertyOf(detail, list);
    return (isSnapshot(items) ? itemsOf(items) : []).flatMap((item) => {
      const id = propertyOf(item, field);
      const subject = typeof id === 'number' ? find(id) : undefined;
      return subject ? [{ subject, value: propertyOf(item, 'value') }] : [];
    });
  };
  return {
    views: everMounted(history)
      .lineage(view)
      .filter((it) => it.kind === 'component'),
    props,
    state: listed('state', 'cell', (id) => history.findCell(id)),
    contexts: listed('contexts', 'context', (id) => history.head.keys.get(id)),
  };
}
