import type { Site } from '../../../core/history/model.ts';
import type { LiveKey, LiveView } from '../contract.ts';
import { contextKeys } from './annotations.ts';
import { type Instance, instances } from './instance.ts';
import { type Context, DEFAULT_VALUE, isContext } from './internals.ts';
import { host, running } from './running.ts';
import { trap } from '../traps.ts';

/**
 * Contexts that have no key yet. A key's name is fixed, and the app may still set a `displayName`, or provide the
 * context from a component to name it after.
 */
const fresh = new Map<Context, Site>();
const seen = new WeakSet<Context>();
const fallbackCounts = new Map<string, number>();
export const contextOfKey = new WeakMap<LiveKey, Context>();

/** A read that finds no provider leaves no trace but taking the context's default value, so that gets a getter. */
function watchDefault(context: Context): void {
  if (seen.has(context)) return;
  seen.add(context);
  let value = context[DEFAULT_VALUE];
  const noteRead = host.guard(() => running.rendering?.read(keyOf(context)));
  Reflect.defineProperty(context, DEFAULT_VALUE, {
    get() {
      if (!creatingKey) noteRead();
      return value;
    },
    set(next) {
      value = next;
    },
  });
}

let creatingKey = false;

function createKey(context: Context, provider: LiveView | undefined): LiveKey {
  while (provider && provider.kind !== 'component') provider = provider.parent;
  const named = typeof context.displayName === 'string';
  let name = named ? String(context.displayName) : provider ? `${provider.name} context` : 'Context';
  if (!named) {
    const count = (fallbackCounts.get(name) ?? 0) + 1;
    fallbackCounts.set(name, count);
    if (count > 1 || !provider) name += ` ${count}`;
  }
  creatingKey = true;
  const value = context[DEFAULT_VALUE];
  creatingKey = false;
  return host.createKey({ kind: 'context', name, named, site: fresh.get(context), value });
}

export function keyOf(context: Context, provider?: LiveView): LiveKey {
  let key = contextKeys.get(context);
  if (key && contextOfKey.has(key) && seen.has(context) && !fresh.has(context)) return key;
  contextKeys.set(context, (key ??= createKey(context, provider)));
  contextOfKey.set(key, context);
  fresh.delete(context);
  watchDefault(context);
  return key;
}

export function listFreshContexts(): void {
  if (fresh.size > 0) for (const context of fresh.keys()) keyOf(context);
}

/**
 * Detects `createContext` by the private property that it assigns on a function: the default value or, early in Preact
 * 10, the context.
 */
export function watchContexts(): void {
  const set = host.guard((target: object, value: unknown): void => {
    const context = [target, value].find(isContext);
    if (!context || seen.has(context)) return;
    fresh.set(context, host.site());
    watchDefault(context);
  });
  trap(Function.prototype, DEFAULT_VALUE, { set });
}

/** Every way to read a provided context calls the provider's `sub` once, so wrapping that finds the readers. */
export function noteProvider({ component, view, isNew }: Instance, context: Context): void {
  const key = keyOf(context, view);
  const { value } = component.props;
  const [provided] = view!.provides;
  if (!provided || !Object.is(provided.value, value)) view!.provides = [{ key, value }];
  const { sub } = component;
  if (!isNew || !sub) return;
  component.sub = (reader) => {
    instances.get(reader)?.read(key);
    sub(reader);
  };
}
