import { MASK } from '../../core/value/mask.ts';
import { patchClass, patchGetter, patchMembers } from '../page/patch.ts';

export type Pairs = [string, string][];
type Area = 'localStorage' | 'sessionStorage';

/** A server that renders the page goes by these, though no script reads them. */
const PREFERENCE = /locale|lang|theme|scheme|currency/i;
/** The place of `storageArea` among the arguments of `initStorageEvent`. */
const AREA_ARGUMENT = 7;
const MAX_KEYS = 100_000;
const nativeCookie = Object.getOwnPropertyDescriptor(Document.prototype, 'cookie')!;

interface Reads {
  readonly area: Area;
  /** What the app has in the storage's place. */
  readonly proxy: Storage;
  /** What the app did first with each key. */
  readonly keys: Map<string, 'read' | 'written'>;
  isListed: boolean;
}

/**
 * Notes which stored items the app reads. Projects share the ports of localhost, so the rest may be another app's.
 * `localStorage.theme` calls nothing that could be patched, so the app is given a proxy, which is taken off again
 * wherever the browser wants the storage itself.
 */
export class StorageReads {
  /** Before an item is assigned to or, with no value, deleted. `trap` is the innermost of the agent's frames. */
  onAssign: ((storage: Storage, key: string, value: unknown[], trap: () => unknown) => void) | undefined;
  readonly #reads = new Map<Storage, Reads>();
  readonly #behind = new Map<unknown, Storage>();
  #hasReadCookies = false;

  watch(): void {
    for (const area of ['localStorage', 'sessionStorage'] as const)
      patchGetter(window, area, (read) => this.#proxyOf(read() as Storage | null, area));
    patchMembers<Storage>(Storage.prototype, 'removeItem, clear, get length', (proceed, self, args) =>
      proceed(args, this.#real(self)),
    );
    patchMembers<Storage>(Storage.prototype, 'setItem', (proceed, self, args) => {
      proceed(args, this.#real(self));
      this.#note(this.#real(self), String(args[0]), 'written');
    });
    patchMembers<Storage>(Storage.prototype, 'getItem', (proceed, self, args) => {
      const value = proceed(args, this.#real(self));
      if (value !== null) this.#note(this.#real(self), String(args[0]), 'read');
      return value;
    });
    patchMembers<Storage>(Storage.prototype, 'key', (proceed, self, args) => {
      const reads = this.#reads.get(this.#real(self));
      if (reads) reads.isListed = true;
      return proceed(args, this.#real(self));
    });
    patchGetter(StorageEvent.prototype, 'storageArea', (read) => this.#reads.get(read() as Storage)?.proxy ?? read());
    patchMembers(StorageEvent.prototype, 'initStorageEvent', (proceed, _, args) =>
      proceed(args.map((it, i) => (i === AREA_ARGUMENT ? this.#real(it) : it))),
    );
    patchClass('StorageEvent', (proceed, args) => {
      const init = args[1] as StorageEventInit | undefined;
      const storage = this.#behind.get(init?.storageArea);
      return proceed(storage ? [args[0], Object.create(init!, { storageArea: { value: storage } })] : args);
    });
    patchGetter(Document.prototype, 'cookie', (read) => ((this.#hasReadCookies = true), read()));
    patchMembers(Reflect.get(window, 'CookieStore')?.prototype, 'get, getAll', (proceed, _, args) => {
      this.#hasReadCookies = true;
      return proceed(args);
    });
  }

  /** These two do not count as the app's reading. */
  entriesOf(storage: Storage): Pairs {
    return Object.entries(this.#real(storage));
  }

  cookies(): Pairs {
    const all = (nativeCookie.get!.call(document) as string).split('; ').filter((it) => it.includes('='));
    return all.map((it) => [it.slice(0, it.indexOf('=')), it.slice(it.indexOf('=') + 1)]);
  }

  /** Those of the items that the app has read. Of one that it has only seen in a list of keys, only the key. */
  readOf(area: Area, items: Pairs): Pairs {
    const reads = [...this.#reads.values()].find((it) => it.area === area);
    return items.flatMap(([key, value]): Pairs =>
      reads?.keys.get(key) === 'read' ? [[key, value]] : reads?.isListed ? [[key, '']] : [],
    );
  }

  /** A page reads all its cookies or none. The names stay, so that a rerun can be given what a server needs. */
  readCookies(cookies: Pairs): Pairs {
    return cookies.map(([name, value]) => [name, this.#hasReadCookies || PREFERENCE.test(name) ? value : MASK]);
  }

  #note(storage: Storage, key: string, use: 'read' | 'written'): void {
    const keys = this.#reads.get(storage)?.keys;
    if (keys && !keys.has(key) && keys.size < MAX_KEYS) keys.set(key, use);
  }

  #real<T>(storage: T): T | Storage {
    return this.#behind.get(storage) ?? storage;
  }

  #proxyOf(storage: Storage | null, area: Area): Storage | null {
    if (!storage) return storage;
    const known = this.#reads.get(storage);
    if (known) return known.proxy;
    const set = (_: Storage, key: string | symbol, value: unknown): boolean => {
      if (typeof key === 'string' && !(key in Storage.prototype)) this.onAssign?.(proxy, key, [value], set as never);
      return Reflect.set(storage, key, value);
    };
    const remove = (_: Storage, key: string | symbol): boolean => {
      if (typeof key === 'string' && Object.hasOwn(storage, key)) this.onAssign?.(proxy, key, [], remove as never);
      return Reflect.deleteProperty(storage, key);
    };
    const proxy: Storage = new Proxy(storage, {
      get: (_, key) => {
        const value: unknown = Reflect.get(storage, key);
        if (typeof key === 'string' && typeof value === 'string') this.#note(storage, key, 'read');
        return value;
      },
      has(_, key) {
        reads.isListed ||= Object.hasOwn(storage, key);
        return Reflect.has(storage, key);
      },
      set,
      deleteProperty: remove,
      ownKeys: () => ((reads.isListed = true), Reflect.ownKeys(storage)),
    });
    const reads: Reads = { area, proxy, keys: new Map(), isListed: false };
    this.#reads.set(storage, reads);
    this.#behind.set(proxy, storage);
    return proxy;
  }
}
