import type { Site } from '../../../core/history/model.ts';
import type { ReplayHost } from '../replay-contract.ts';
import type { LiveKey, LiveView } from '../contract.ts';
import { trap } from '../traps.ts';
import { type Context, CONTEXT_CREATED, defaultOf, isNewContext } from './internals.ts';

/** The environment key of each context. All copies of React share one list. */
export class Contexts {
  readonly #host: ReplayHost;
  readonly #keys = new WeakMap<Context, LiveKey>();
  readonly #contexts = new WeakMap<LiveKey, Context>();
  /**
   * Contexts with no key yet. A key's name is fixed, so it waits for a `displayName` or a component to be named after.
   */
  readonly #unlisted = new Map<Context, { site: Site; value: unknown }>();
  readonly #nameCounts = new Map<string, number>();

  constructor(host: ReplayHost) {
    this.#host = host;
  }

  /**
   * React tells nobody of `createContext`, but it assigns a field that the new object lacks, which a setter on
   * Object.prototype sees. The setter is not enumerable, and only pages with a development build of React get it.
   * It stays, since any module that loads later may create a context.
   */
  watchCreation(): void {
    const host = this.#host;
    const created = host.guard((context: Context, above: (value: unknown) => void) => {
      if (isNewContext(context)) this.#unlisted.set(context, { site: host.site(above), value: defaultOf(context) });
    });
    trap(Object.prototype, CONTEXT_CREATED, { set: (context, _, setter) => created(context as Context, setter) });
  }

  /** `user` is the view that provides or reads it. */
  keyOf(context: Context, user?: LiveView): LiveKey {
    let key = this.#keys.get(context);
    if (key) return key;
    const { displayName } = context;
    const named = typeof displayName === 'string' && displayName !== '';
    const name = named ? displayName : this.#fallbackName(user);
    const { site, value } = this.#unlisted.get(context) ?? { site: undefined, value: defaultOf(context) };
    key = this.#host.createKey({ name, named, site, kind: 'context', value });
    this.#unlisted.delete(context);
    this.#keys.set(context, key);
    this.#contexts.set(key, context);
    return key;
  }

  contextOf(key: LiveKey): Context | undefined {
    return this.#contexts.get(key);
  }

  listAll(): void {
    for (const context of this.#unlisted.keys()) this.keyOf(context);
  }

  /** At the end of a commit, creates keys for the contexts that no view provides or reads. */
  listRest(root: LiveView): void {
    if (this.#unlisted.size === 0) return;
    this.listAll();
    // New keys are recorded along with a view.
    this.#host.touched(root);
  }

  #fallbackName(user: LiveView | undefined): string {
    while (user && user.kind !== 'component') user = user.parent;
    const name = `${user?.name.replace(/(Context)?(Provider)?$/, '') ?? ''}Context`;
    const count = (this.#nameCounts.get(name) ?? 0) + 1;
    this.#nameCounts.set(name, count);
    return count > 1 ? `${name} ${count}` : name;
  }
}
