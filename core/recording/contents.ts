import { History } from '../history/history.ts';
import type { Checkpoint, Site, Step } from '../history/model.ts';
import { isSnapshot, type Value } from '../value/snapshot.ts';

/** A history at one moment. The `History` itself goes on changing while a save waits for the page. */
export interface Contents {
  readonly checkpoint: Checkpoint;
  readonly steps: readonly Step[];
}

export function contentsOf(history: History): Contents {
  return { checkpoint: history.checkpoint(), steps: history.steps.slice() };
}

export function historyOf({ checkpoint, steps }: Contents): History {
  const history = new History(checkpoint);
  for (const step of steps) history.append(step);
  return history;
}

/** Everything in these steps that may have to be fetched from the page. */
export function referencesOf(parts: readonly (Checkpoint | Step)[]): { values: Value[]; sites: Site[] } {
  const values = new Set<Value>();
  const sites = new Set<Site>();
  const addSite = (site: Site | undefined): unknown => site && sites.add(site);
  const addValue = (value: Value): unknown => isSnapshot(value) && values.add(value);
  for (const part of parts) {
    for (const changes of [part.cells, part.keys]) {
      for (const { after } of changes) {
        addSite(after?.site);
        addValue(after?.value);
      }
    }
    for (const { after } of part.views) {
      if (!after) continue;
      addSite(after.placement);
      addSite(after.site);
      for (const { site } of after.memos ?? []) addSite(site);
      addValue(after.props);
      for (const { value } of after.provides) addValue(value);
      for (const { value } of after.overrides) addValue(value);
    }
    for (const event of 'events' in part ? part.events : []) {
      addSite(event.site);
      addValue(event.before);
      addValue(event.after);
      addValue(event.detail);
    }
  }
  return { values: [...values], sites: [...sites] };
}
