import { History } from '../history.ts';
import type { Checkpoint, Site, Step } from '../model.ts';
import type { Value } from '../value/snapshot.ts';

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
  const values: Value[] = [];
  const sites = new Set<Site>();
  const add = (site: Site | undefined, ...held: Value[]): void => {
    if (site) sites.add(site);
    for (const value of held) if (typeof value === 'object') values.push(value);
  };
  for (const part of parts) {
    for (const { after } of [...part.cells, ...part.keys]) add(after?.site, after?.value);
    for (const { after } of part.views) {
      add(after?.placement);
      if (after) add(after.site, after.props, ...[...after.provides, ...after.overrides].map(({ value }) => value));
    }
    for (const event of 'events' in part ? part.events : []) add(event.site, event.before, event.after, event.detail);
  }
  return { values, sites: [...sites] };
}
