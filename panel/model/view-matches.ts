import { computed, signal, untracked } from '@preact/signals';
import { allTerms, type Filter } from '../../core/filter/terms.ts';
import { viewTest } from '../../core/filter/views.ts';
import { flatOutline } from '../../core/outline/flat-outline.ts';
import type { ViewId } from '../../core/history/model.ts';
import type { FilterState } from './filter-state.ts';
import { follow } from './follow.ts';
import { atOnce, followInSlices, visitEach, type Work } from './in-slices.ts';
import type { Session } from './session.ts';

/** A smaller tree is filtered within the key press. */
const SLICED_ABOVE = 10_000;

export interface Matches {
  readonly filter: Filter;
  /** The rows of the flat outline. */
  readonly ids: readonly ViewId[];
  /** The session's revision when the first row was tested. */
  readonly revision: number;
  readonly isEmpty: boolean;
  /** 1 for each row whose view passes. */
  readonly flags: Uint8Array;
}

/**
 * Which views pass the filter. In a large tree that is worked out between key presses, before the filter applies. So
 * it is after a change that leaves the tree's shape alone, and until then the last answer stands.
 */
export class ViewMatches {
  readonly #session: Session;
  readonly #filter: FilterState;
  #prepared: Matches | undefined;
  /** Changes when outdated matches have been worked out again. */
  readonly #replaced = signal<Matches | undefined>(undefined);

  readonly #ids = computed(() => {
    const { history, tree, step } = this.#session;
    return flatOutline(history, tree, step).ids;
  });

  /** Undefined while there is no filter. */
  readonly current = computed((): Matches | undefined => {
    const filter = this.#filter.current.value;
    if (filter.terms.length === 0) return undefined;
    const ids = this.#ids.value;
    follow(this.#replaced);
    if (ids.length <= SLICED_ABOVE) this.#session.watch();
    else if (this.#prepared?.filter === filter && this.#prepared.ids === ids) return this.#prepared;
    return untracked(() => atOnce(this.#match(filter)))!;
  });

  /** Stays the same through further changes, or an app that never rests would have the work begin again for ever. */
  readonly #outdated = computed(() => {
    const matches = this.current.value;
    return matches && matches.revision !== this.#session.watch() ? matches : undefined;
  });

  constructor(session: Session, filter: FilterState) {
    this.#session = session;
    this.#filter = filter;
  }

  /** Returns the function that stops it. */
  start(): () => void {
    const { typed, current } = this.#filter;
    const isSlow = ({ terms }: Filter): boolean => terms.length > 0 && this.#ids.value.length > SLICED_ABOVE;
    const stops = [
      followInSlices(typed, current, (filter) => (isSlow(filter) ? this.#match(filter) : undefined)),
      followInSlices(this.#outdated, this.#replaced, (matches) => {
        // If the work fails, `current` must meet the same error, and not go on with the old answer.
        if (matches && matches === this.#prepared) this.#prepared = undefined;
        return matches && this.#match(matches.filter);
      }),
    ];
    return () => stops.forEach((stop) => stop());
  }

  /** Gives up if the tree's shape changes during a pause. */
  *#match(filter: Filter): Work<Matches | undefined> {
    const ids = this.#ids.peek();
    const revision = this.#session.revision.peek();
    const { tree, index } = this.#session;
    const passes = allTerms(filter, (term) => viewTest(this.#session, term));
    const flags = new Uint8Array(ids.length);
    for (const pause of visitEach(ids, (id, i) => (flags[i] = Number(passes(index.view(id)!))))) {
      yield pause;
      // `history.treeAt` reuses one tree for all past steps, and someone may have moved it during the pause. Reading
      // `session.tree` moves it back.
      if (this.#session.tree !== tree || this.#ids.peek() !== ids) return undefined;
    }
    return (this.#prepared = { filter, ids, revision, isEmpty: !flags.includes(1), flags });
  }
}
