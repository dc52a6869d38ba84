import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { type Filter, FilterError, parseFilter } from '../../core/filter/parse.ts';
import { storedSignal } from './stored-signal.ts';

/** The one filter over the tree, the environment and the timeline. */
export class FilterState {
  readonly text = storedSignal('filter', v.string(), '');

  readonly #parsed = computed(() => {
    try {
      return parseFilter(this.text.value);
    } catch (error) {
      if (error instanceof FilterError) return error;
      throw error;
    }
  });

  readonly error = computed(() => (this.#parsed.value instanceof FilterError ? this.#parsed.value : undefined));

  #lastValid = parseFilter('');

  /** While a term is half typed, the last filter that could be read. */
  readonly typed = computed((): Filter => {
    if (!(this.#parsed.value instanceof FilterError)) this.#lastValid = this.#parsed.value;
    return this.#lastValid;
  });

  /** The filter that applies. In a large tree it follows `typed` by a moment: see `ViewMatches`. */
  readonly current = signal(this.typed.peek());
}
