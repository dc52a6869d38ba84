import type { MemoRecord, Site } from '../../core/history/model.ts';
import type { Host, LiveView } from './contract.ts';
import type { Dependencies } from './dependencies.ts';

/** `MemoRecord.changed` has a bit for each of this many. */
const MAX_DEPENDENCIES = 30;

/** Follows one `useMemo` or `useCallback` of one view from render to render. */
export class MemoWatch {
  readonly #kind: MemoRecord['kind'];
  site: Site | undefined;
  #dependencies: Dependencies;
  #view: LiveView | undefined;
  #index = -1;

  constructor(kind: MemoRecord['kind'], site: Site | undefined) {
    this.#kind = kind;
    this.site = site;
  }

  /** Call it for a render that is kept, before `Host.rendered`. A hook with no list is never out of date. */
  rendered(host: Host, view: LiveView, dependencies: Dependencies): void {
    const before = view === this.#view ? this.#dependencies : undefined;
    if (!dependencies || dependencies === before) return;
    let changed = 0;
    for (let i = 0; before && i < dependencies.length; i++)
      if (!Object.is(dependencies[i], before[i])) changed |= 1 << Math.min(i, MAX_DEPENDENCIES);
    if (before && changed === 0) return;
    this.#index = host.madeMemo(view, before ? this.#index : -1, this.#kind, this.site, changed);
    this.#dependencies = dependencies;
    this.#view = view;
  }
}
