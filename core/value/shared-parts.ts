import { sameList } from './snapshot.ts';

const MAX_ENTRIES = 1_000;
const LISTS_PER_KEY = 48;
/** The property names of a larger object are not worth keeping alive. */
const MAX_KEYS = 500;
/** A shorter text is most likely a constant, and so shared already. */
const LEAST_TEXT = 64;

/** One copy of what many snapshots have in common. */
export class SharedParts {
  /** Lists of property names, by their last name. */
  readonly #keyLists = new Map<string | undefined, (readonly string[])[]>();
  readonly #texts = new Map<string, string>();

  /** Returns an equal list met before, if any: rows of a list, and the props of one component, have the same names. */
  keys(keys: readonly string[]): readonly string[] {
    const last = keys[keys.length - 1];
    let lists = this.#keyLists.get(last);
    if (!lists) {
      if (this.#keyLists.size >= MAX_ENTRIES) this.#keyLists.clear();
      this.#keyLists.set(last, (lists = []));
    }
    for (let i = lists.length - 1; i >= 0; i--) if (sameList(keys, lists[i])) return lists[i]!;
    if (keys.length <= MAX_KEYS && lists.push(keys) > LISTS_PER_KEY) lists.shift();
    return keys;
  }

  /** An equal text that has been met before. Styling libraries build the same ones again for each render. */
  text(text: string): string | undefined {
    if (text.length < LEAST_TEXT) return undefined;
    const known = this.#texts.get(text);
    if (known !== undefined) return known;
    if (this.#texts.size >= MAX_ENTRIES) this.#texts.clear();
    this.#texts.set(text, text);
    return undefined;
  }
}
