import { useEffect, useRef, useState } from 'preact/hooks';
import type { Filter } from '../../core/filter/terms.ts';
import { NONE, type ViewRecord } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import { type DocumentValue, fetchDocumentValues } from '../../core/query/environment.ts';
import type { PanelModel } from '../model/panel-model.ts';
import type { Session } from '../model/session.ts';

// Reading styles is dear for the page, so a run of steps asks only now and then, and once more when it ends.
const STALE_MS = 1_000;
const REST_MS = 250;

/** What the view's element inherits from the document. That is not recorded, so it is known only in the present. */
export function useDocumentValues(session: Session, view: ViewRecord): DocumentValue[] {
  const { client, step } = session;
  const isLive = session.hasApp && session.status.mode === 'live';
  const [entries, setEntries] = useState<DocumentValue[]>([]);
  const asked = useRef({ view: NONE, time: 0 });
  useEffect(() => {
    if (!isLive) return undefined;
    const ask = (): void => {
      asked.current = { view: view.id, time: performance.now() };
      // The view may have unmounted meanwhile.
      fetchDocumentValues(client, view.id).then(setEntries, () => setEntries([]));
    };
    const isStale = asked.current.view !== view.id || performance.now() - asked.current.time > STALE_MS;
    if (isStale) ask();
    const timer = isStale ? undefined : setTimeout(ask, REST_MS);
    return () => clearTimeout(timer);
  }, [client, view.id, step, isLive]);
  return isLive ? entries : [];
}

/** The filter as it applies to keys. A plain word that found views, and names no key, was typed for the tree. */
export function keyFilterOf({ session, filter, outline }: PanelModel, document: readonly DocumentValue[] = []): Filter {
  const { text, terms } = filter.current.value;
  if (outline.matches.value?.isEmpty !== false) return { text, terms };
  const names = [...Array.from(session.tree.keys.values(), nameOf), ...document.map(({ name }) => name)];
  return { text, terms: terms.filter((term) => term.field !== 'name' || names.some(term.name.occursIn)) };
}
