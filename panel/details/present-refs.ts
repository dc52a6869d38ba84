import { useEffect, useState } from 'preact/hooks';
import type { CellId, ViewRecord } from '../../core/history/model.ts';
import { unpackValue } from '../../core/protocol/value-codec.ts';
import type { Value } from '../../core/value/snapshot.ts';
import type { Session } from '../model/session.ts';

const NO_REFS: ReadonlyMap<CellId, Value> = new Map();

/** What the view's refs hold now. The history has what each render found in them, since a replay needs that. */
export function usePresentRefs(session: Session, view: ViewRecord): ReadonlyMap<CellId, Value> {
  const { client, step } = session;
  const isLive = session.hasApp && session.status.mode === 'live';
  const rechecks = session.rechecks.value;
  const [refs, setRefs] = useState(NO_REFS);
  useEffect(() => {
    if (!isLive) return;
    client
      .request({ type: 'refs', view: view.id })
      .then((found) => new Map(found.map(({ cell, value }) => [cell, unpackValue(value)])))
      // The connection may have been lost meanwhile.
      .then(setRefs, () => setRefs(NO_REFS));
  }, [client, view.id, step, rechecks, isLive]);
  return isLive ? refs : NO_REFS;
}
