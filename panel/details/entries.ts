import { useEffect, useRef, useState } from 'preact/hooks';
import { type FilterableEntry, matchEntries } from '../../core/filter/entries.ts';
import type { Term } from '../../core/filter/terms.ts';
import { NONE, type ViewRecord } from '../../core/history/model.ts';
import type { PanelModel } from '../model/panel-model.ts';
import type { Session } from '../model/session.ts';

// Reading styles is dear for the page, so a run of steps asks only now and then, and once more when it ends.
const STALE_MS = 1_000;
const REST_MS = 250;

export interface DocumentEntry extends FilterableEntry {
  readonly setBy: string | null;
}

/** What the view's element inherits from the document. That is not recorded, so it is known only in the present. */
export function useDocumentEntries(session: Session, view: ViewRecord): DocumentEntry[] {
  const { client, step } = session;
  const isLive = session.hasApp && session.status.mode === 'live';
  const [entries, setEntries] = useState<DocumentEntry[]>([]);
  const asked = useRef({ view: NONE, time: 0 });
  useEffect(() => {
    if (!isLive) return undefined;
    const ask = (): void => {
      asked.current = { view: view.id, time: performance.now() };
      client.request({ type: 'inherited', view: view.id }).then(
        (found) => setEntries(found.map((it) => ({ ...it, source: 'document', read: false }))),
        // The view may have unmounted meanwhile.
        () => setEntries([]),
      );
    };
    const isStale = asked.current.view !== view.id || performance.now() - asked.current.time > STALE_MS;
    if (isStale) ask();
    const timer = isStale ? undefined : setTimeout(ask, REST_MS);
    return () => clearTimeout(timer);
  }, [client, view.id, step, isLive]);
  return isLive ? entries : [];
}

/** The entries that pass the filter. A plain word that found views was typed for the tree, and hides no key. */
export function filterEntries<T extends FilterableEntry>(
  { session, filter, outline }: PanelModel,
  view: ViewRecord,
  entries: readonly T[],
): T[] {
  const { text, terms } = filter.current.value;
  const foundViews = outline.matches.value?.isEmpty === false;
  const isForTree = (term: Term): boolean =>
    foundViews && term.field === 'name' && !entries.some(({ name }) => term.name.occursIn(name));
  return matchEntries({ text, terms: terms.filter((term) => !isForTree(term)) }, session, view.id, entries);
}
