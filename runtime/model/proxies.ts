import { batch, computed, type ReadonlySignal, untracked } from '@preact/signals';
import { isValidElement } from 'preact';
import { type Entry, inspector } from '../inspector.ts';
import { remember } from '../remember.ts';
import { changed, KEYS, raws, track, WHOLE, write } from './observed.ts';

type Properties = Record<PropertyKey, unknown>;
type Method = (...args: unknown[]) => unknown;
/** A Map or a Set. */
type Collection = Map<unknown, unknown> & Record<PropertyKey, Method>;

/** From each observed object to its proxy. Models are not listed: the app only ever holds their proxies. */
const proxies = /* @__PURE__ */ new WeakMap<object, object>();

function unwrap(value: unknown): unknown {
  const raw = raws.get(value as object);
  return raw && proxies.has(raw) ? raw : value;
}

function createProxy<T extends object>(raw: T, handler: ProxyHandler<T>, isModel: boolean): T {
  const proxy = new Proxy(raw, handler);
  raws.set(proxy, raw);
  if (process.env.NODE_ENV !== 'production') inspector?.observed(proxy, raw, isModel);
  return proxy;
}

/**
 * Proxies plain objects, arrays, Maps and Sets. Other objects keep state where a proxy cannot see it (private fields,
 * internal slots), so they stay as they are.
 */
function observe(value: unknown): unknown {
  if (typeof value !== 'object' || !value || raws.has(value) || Object.isFrozen(value)) return value;
  const prototype = Object.getPrototypeOf(value);
  const handler =
    prototype === Map.prototype || prototype === Set.prototype
      ? collectionHandler
      : prototype === Array.prototype
        ? arrayHandler
        : (!prototype || (prototype === Object.prototype && !isValidElement(value))) && objectHandler;
  return handler ? remember(proxies, value, () => createProxy(value, handler as ProxyHandler<object>, false)) : value;
}

function edit(raw: Properties, key: PropertyKey, apply: () => boolean, entry: Entry): boolean {
  const body = (): boolean => {
    const had = Object.hasOwn(raw, key);
    const before = raw[key];
    const length = Array.isArray(raw) && raw.length;
    const done = apply();
    const keys: unknown[] =
      had !== Object.hasOwn(raw, key) ? [key, KEYS] : Object.is(unwrap(before), unwrap(raw[key])) ? [] : [key];
    if (length !== false && length !== raw.length) {
      keys.push('length', KEYS);
      for (let index = raw.length as number; index < length; index++) keys.push(`${index}`);
    }
    if (keys.length) changed(raw, keys);
    return done;
  };
  return write(raw, body, entry) ?? true;
}

function descriptorOf(object: object | null, key: PropertyKey): PropertyDescriptor | null | undefined {
  return object && (Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object), key));
}

function get(raw: Properties, key: PropertyKey, proxy: object): unknown {
  track(raw, key);
  const value = Reflect.get(raw, key, proxy);
  // A `Proxy` invariant: for a frozen object, `get` must return the very value that it holds.
  return Object.isFrozen(raw) ? value : observe(value);
}

function set(raw: Properties, key: PropertyKey, value: unknown, proxy: object): boolean {
  return descriptorOf(raw, key)?.set
    ? batch(() => Reflect.set(raw, key, value, proxy))
    : edit(raw, key, () => Reflect.set(raw, key, unwrap(value)), set);
}

function defineProperty(raw: Properties, key: PropertyKey, descriptor: PropertyDescriptor): boolean {
  return edit(raw, key, () => Reflect.defineProperty(raw, key, descriptor), defineProperty);
}

function deleteProperty(raw: Properties, key: PropertyKey): boolean {
  return edit(raw, key, () => Reflect.deleteProperty(raw, key), deleteProperty);
}

function has(raw: Properties, key: PropertyKey): boolean {
  track(raw, key);
  return key in raw;
}

function ownKeys(raw: Properties): (string | symbol)[] {
  track(raw, KEYS);
  return Reflect.ownKeys(raw);
}

function getOwnPropertyDescriptor(raw: Properties, key: PropertyKey): PropertyDescriptor | undefined {
  track(raw, KEYS);
  return Object.getOwnPropertyDescriptor(raw, key);
}

const objectHandler = { get, set, defineProperty, deleteProperty, has, ownKeys, getOwnPropertyDescriptor };

const arrayHandler: ProxyHandler<Properties> = {
  set,
  defineProperty,
  deleteProperty,
  has,
  ownKeys,
  get(raw, key, proxy) {
    const name = typeof key === 'string' ? key : '';
    const call = (args: unknown[]): unknown => (raw[key] as Method).apply(proxy, args);
    // Array methods that mutate also read `length`, which must not subscribe the caller.
    const mutate: Method = (...args) => write(raw, () => untracked(() => call(args)), mutate);
    if (/^(push|pop|(un)?shift|splice|sort|reverse|fill|copyWithin)$/.test(name)) return mutate;
    if (/^(includes|indexOf|lastIndexOf)$/.test(name)) {
      return (item: unknown, ...rest: unknown[]) => call([observe(item), ...rest]);
    }
    return get(raw, key, proxy);
  },
};

const collectionHandler: ProxyHandler<Collection> = {
  get(raw, name, proxy: Collection) {
    if (name === 'size') track(raw, KEYS);
    if (typeof raw[name] !== 'function' || name === 'constructor') return raw[name];
    const method: Method = (...args) => {
      // A collection that the app filled before handing it over may hold proxies.
      const key = raw.has(observe(args[0])) ? observe(args[0]) : unwrap(args[0]);
      switch (name) {
        case 'get':
        case 'has':
          track(raw, key);
          return observe((raw[name] as Method)(key));
        case 'set':
        case 'add':
        case 'delete': {
          const body = (): unknown => {
            const { size } = raw;
            const before = raw.get?.(key);
            const result = (raw[name] as Method)(key, unwrap(args[1]));
            if (size !== raw.size) changed(raw, [key, KEYS]);
            else if (!Object.is(before, raw.get?.(key))) changed(raw, [key]);
            return result;
          };
          const result = write(raw, body, method);
          return name === 'delete' ? result : proxy;
        }
        case 'clear':
          return write(raw, () => raw.forEach((_, each) => proxy.delete(each)), method);
        case 'getOrInsert':
        case 'getOrInsertComputed':
          if (!raw.has(key)) proxy.set(key, name === 'getOrInsert' ? args[1] : (args[1] as Method)(key));
          return proxy.get(key);
      }
      track(raw, name === 'keys' ? KEYS : WHOLE);
      const copy = raw instanceof Set ? new Set([...raw].map(observe)) : new Map([...raw].map(observeEntry));
      return (copy as Collection)[name]!(...args);
    };
    return method;
  },
};

function observeEntry([key, value]: [unknown, unknown]): [unknown, unknown] {
  return [observe(key), observe(value)];
}

function toAction(model: object, key: PropertyKey, method: Method): Method {
  // Unlike `action` of @preact/signals, this leaves tracking on, so that a render which calls a method subscribes to
  // what it reads.
  const action: Method = (...args) =>
    batch(() => {
      const call = (): unknown => method.apply(model, args);
      if (process.env.NODE_ENV !== 'production' && inspector) {
        const name = `${model.constructor.name}.${String(key)}`;
        return inspector.action(
          { name, kind: 'method', detail: args, entry: action, callee: method, subject: model },
          call,
        );
      }
      return call();
    });
  if (process.env.NODE_ENV !== 'production') Object.defineProperty(action, 'name', { value: String(key) });
  return action;
}

export function createModelProxy<T extends object>(model: T): T {
  const getters = new Map<PropertyKey, ReadonlySignal<unknown>>();
  const actions = new WeakMap<Method, Method>();
  const handler: ProxyHandler<Properties> = {
    ...objectHandler,
    get(raw, key, proxy) {
      if (key in Object.prototype) return Reflect.get(raw, key, proxy);
      if (descriptorOf(raw, key)?.get) {
        const derive = (): unknown => {
          // Lets `notifyModelChange` reach a getter that reads nothing tracked.
          track(raw, key);
          return Reflect.get(raw, key, proxy);
        };
        if (process.env.NODE_ENV !== 'production' && inspector?.willRead()) return derive();
        return remember(getters, key, () => computed(derive, { name: `${raw.constructor.name}.${String(key)}` })).value;
      }
      const isOwn = Object.hasOwn(raw, key);
      const value = isOwn || !(key in raw) ? get(raw, key, proxy) : raw[key];
      // An arrow function in a field takes the field's name; a callback that was handed in does not.
      const isMethod = typeof value === 'function' && (!isOwn || value.name === key);
      return isMethod ? remember(actions, value as Method, () => toAction(proxy, key, value as Method)) : value;
    },
  };
  return createProxy(model, handler as ProxyHandler<T>, true);
}
