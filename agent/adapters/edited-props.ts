import type { LiveView } from './contract.ts';
import type { Edit, ReplayHost } from './replay-contract.ts';

/**
 * Puts the user's edits over the props of one component. The fields in which its framework keeps them become accessors,
 * so no other component's render pays for this.
 */
export class EditedProps {
  readonly #host: ReplayHost;
  readonly #viewOf: () => LiveView | undefined;
  /** Frameworks compare props by identity, so each edited copy is made once. */
  readonly #copies = new WeakMap<object, { edits: Edit['props']; copy: object }>();
  readonly #originals = new WeakMap<object, object>();
  #lastGiven: object | undefined;

  constructor(host: ReplayHost, viewOf: () => LiveView | undefined) {
    this.#host = host;
    this.#viewOf = viewOf;
  }

  /** The first holder must be the one with the props that were rendered last. */
  watch(holder: object, field: string): void {
    let given = this.#originalOf(Reflect.get(holder, field));
    this.#lastGiven ??= given ?? undefined;
    Object.defineProperty(holder, field, {
      get: () => given && this.#edited(given),
      set: (props: object | null) => {
        given = this.#originalOf(props);
        if (given) this.#noteGiven(given);
      },
    });
  }

  #originalOf(props: object | null): object | null {
    return props && (this.#originals.get(props) ?? props);
  }

  #noteGiven(given: object): void {
    const [view, before] = [this.#viewOf(), this.#lastGiven];
    this.#lastGiven = given;
    if (view?.edit?.props && before && before !== given) this.#host.propsGiven(view, before, given);
  }

  #edited(given: object): object {
    const edits = this.#viewOf()?.edit?.props;
    if (!edits) return given;
    if (this.#copies.get(given)?.edits !== edits) {
      const copy = { ...given, ...Object.fromEntries(edits) };
      this.#copies.set(given, { edits, copy });
      this.#originals.set(copy, given);
    }
    return this.#copies.get(given)!.copy;
  }
}
