import type { Database, Store } from '../../core/tape/format.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { encodeStored, type NotStoredReason } from '../../core/tape/stored-value.ts';
import { isDoneWithin } from '../page/clock.ts';
import { patchMethod } from '../page/patch.ts';
import { isToolLabel } from '../page/tools.ts';
import type { Watch } from '../side-effects/watch.ts';
import type { TapeRecorder } from './tape.ts';

/** A record's size is known only once it has been read, so reading begins with a few and doubles. */
const FIRST_BATCH = 4;
const MAX_BATCH = 512;
const RECORD_BYTES = 80;
/** Bytes do not count toward the limit, so without this a store of large files would be read to its end. */
const MAX_UNKEPT = 20;
/** Another tab may hold a store for any length of time. */
const MAX_WAIT_MS = 3_000;
const BUSY = 'IndexedDB was busy, and some of its records had not been read yet.';
const WHY_UNKEPT: Record<NotStoredReason | 'unreadable', string> = {
  bytes: 'hold files, bytes or keys, which are not recorded',
  'too large': 'were over the size limit',
  unreadable: 'could not be read',
};

// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const { transaction: beginTransaction } = IDBDatabase.prototype;

function beginQuietly(connection: IDBDatabase, stores: string[], mode: IDBTransactionMode): IDBTransaction | undefined {
  try {
    const transaction = beginTransaction.call(connection, stores, mode);
    // These would bubble up to the app's handlers on the connection.
    for (const type of ['error', 'abort']) transaction.addEventListener(type, (event) => event.stopPropagation());
    return transaction;
  } catch {
    // The connection is closing or upgrading, and the app's own call is about to fail likewise.
    return undefined;
  }
}

function describeStore(store: IDBObjectStore): Store {
  const indexes = [...store.indexNames].map((it) => {
    const { name, keyPath, unique, multiEntry } = store.index(it);
    return { name, keyPath, unique, multiEntry };
  });
  return { name: store.name, keyPath: store.keyPath, autoIncrement: store.autoIncrement, indexes, records: [] };
}

/**
 * IndexedDB as the app found it. A store is read when the app first uses it, in a transaction that is begun just before
 * the app's own and so sees none of its writes.
 */
export class FoundDatabases {
  readonly #tape: TapeRecorder;
  readonly #found = new Map<string, Database>();
  readonly #unread = new Set<Store>();
  readonly #readings: Promise<unknown>[] = [];
  #unfinished = 0;
  #lengthLeft: number = TAPE_LIMITS.databaseLength;
  #recordsLeft: number = TAPE_LIMITS.databaseRecords;

  constructor(tape: TapeRecorder) {
    this.#tape = tape;
  }

  noteCreated(name: string): void {
    if (!this.#found.has(name)) this.#found.set(name, { name, version: 0, stores: [] });
    // If it was there at load, it has been deleted since.
    for (const store of this.#found.get(name)!.stores) this.#unread.delete(store);
  }

  beforeUse(connection: IDBDatabase, names: readonly unknown[]): void {
    for (const store of (this.#found.get(connection.name) ?? this.#describe(connection))?.stores ?? []) {
      if (!this.#unread.has(store) || !names.includes(store.name)) continue;
      // It writes nothing. As a mere reader it could outlast the app's transaction, and an app that then closed the
      // database to upgrade or delete it would be told that it is blocked.
      const transaction = beginQuietly(connection, [store.name], 'readwrite');
      if (!transaction) return;
      this.#unread.delete(store);
      this.#unfinished++;
      this.#readings.push(this.#read(transaction, store).finally(() => this.#unfinished--));
    }
  }

  /** A store's counter cannot be read, and is ahead of its records if the last were deleted. A new key shows it. */
  noteKey(source: IDBObjectStore, key: IDBValidKey): void {
    const store = this.#found.get(source.transaction.db.name)?.stores.find(({ name }) => name === source.name);
    if (!store?.autoIncrement || store.nextKey !== undefined || !Number.isSafeInteger(key)) return;
    const last = store.records.findLast(([it]) => typeof it !== 'string' && Number(it.json) >= (key as number));
    if (!last && (key as number) > 0) store.nextKey = key as number;
  }

  async take(): Promise<Database[]> {
    if (this.#readings.length > 0 && !(await isDoneWithin(MAX_WAIT_MS, Promise.all(this.#readings))))
      this.#tape.gaps.add(BUSY);
    else this.#tape.gaps.delete(BUSY);
    return [...this.#found.values()];
  }

  /** As far as they have been read. */
  takeNow(): Database[] {
    if (this.#unfinished > 0) this.#tape.gaps.add(BUSY);
    else this.#tape.gaps.delete(BUSY);
    return [...this.#found.values()];
  }

  forget(): void {
    this.#found.clear();
    this.#unread.clear();
  }

  #describe(connection: IDBDatabase): Database | undefined {
    const names = [...connection.objectStoreNames];
    const transaction = beginQuietly(connection, names, 'readonly');
    if (!transaction) return undefined;
    const { name, version } = connection;
    const database = { name, version, stores: names.map((it) => describeStore(transaction.objectStore(it))) };
    for (const store of database.stores) this.#unread.add(store);
    this.#found.set(name, database);
    return database;
  }

  #read(transaction: IDBTransaction, store: Store): Promise<void> {
    const source = transaction.objectStore(store.name);
    const lack = (why: keyof typeof WHY_UNKEPT): unknown =>
      this.#tape.gaps.add(`Some records of the IndexedDB store ${JSON.stringify(store.name)} ${WHY_UNKEPT[why]}.`);
    let unkept = 0;
    const readBatch = (range: IDBKeyRange | null, count: number): void => {
      const [keys, values] = [source.getAllKeys(range, count), source.getAll(range, count)];
      values.addEventListener('success', () => {
        for (const [i, key] of keys.result.entries()) {
          const why = this.#keep(store, key, values.result[i]);
          if (why) lack(why);
          if (why === 'too large' || (why && ++unkept >= MAX_UNKEPT)) return;
        }
        if (keys.result.length === count)
          readBatch(IDBKeyRange.lowerBound(keys.result.at(-1), true), Math.min(2 * count, MAX_BATCH));
      });
    };
    readBatch(null, FIRST_BATCH);
    return new Promise((resolve) => {
      transaction.addEventListener('complete', () => resolve());
      transaction.addEventListener('abort', () => (lack('unreadable'), resolve()));
    });
  }

  #keep(store: Store, key: unknown, value: unknown): NotStoredReason | undefined {
    if (this.#recordsLeft-- <= 0) return 'too large';
    const [name, content] = [encodeStored(key, this.#lengthLeft), encodeStored(value, this.#lengthLeft)];
    if (typeof name === 'string') return name;
    if (typeof content === 'string') return content;
    store.records.push([name.kept, content.kept]);
    this.#lengthLeft -= name.length + content.length;
    this.#tape.count(RECORD_BYTES + name.length + content.length);
    return undefined;
  }
}

export function watchDatabases({ host, tape }: Watch): void {
  const { databases } = tape;
  const isKept = ({ name }: IDBDatabase): boolean => tape.isRunning && !isToolLabel(name);
  const onUpgrade = host.guard(({ oldVersion, target }: IDBVersionChangeEvent) => {
    const { result } = target as IDBOpenDBRequest;
    if (oldVersion === 0 && isKept(result)) databases.noteCreated(result.name);
  });
  patchMethod(IDBFactory.prototype, 'open', (proceed, _, args) => {
    const request = proceed(args) as IDBOpenDBRequest;
    request.addEventListener('upgradeneeded', onUpgrade);
    return request;
  });

  const beforeUse = host.guard((connection: IDBDatabase, stores: unknown) => {
    // Any other iterable could be used up by reading it.
    const isList = Array.isArray(stores) || stores instanceof DOMStringList || stores instanceof Set;
    if (isKept(connection)) databases.beforeUse(connection, isList ? [...stores] : [stores]);
  });
  patchMethod(IDBDatabase.prototype, 'transaction', (proceed, connection, args) => {
    beforeUse(connection, args[0]);
    return proceed(args);
  });
}
