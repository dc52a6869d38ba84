import type { Database, Store } from '../../core/tape/format.ts';
import { decodeStored } from '../../core/tape/stored-value.ts';
import { isDoneWithin } from '../page/clock.ts';
import { patchBeneath } from '../page/patch.ts';

/** An app may keep a transaction open until a response comes, which the player is holding back. */
const MAX_WAIT_MS = 10_000;

// Taken before the agent patches them, so that none of this is recorded as the app's doing.
/* oxlint-disable typescript/unbound-method -- Always called with a receiver. */
const { open } = IDBFactory.prototype;
const { put, delete: remove } = IDBObjectStore.prototype;
/* oxlint-enable typescript/unbound-method */

/** Putting a number as a key moves the store's counter past it, and deleting it does not move that back. */
function moveCounterPast(target: IDBObjectStore, key: number): void {
  const path = (target.keyPath as string | null)?.split('.');
  if (path)
    put.call(
      target,
      path.reduceRight<unknown>((inner, name) => ({ [name]: inner }), key),
    );
  else put.call(target, null, key);
  remove.call(target, key);
}

/** Gives the app IndexedDB as it was, and knows when the app is waiting for it. */
export class RerunDatabases {
  /** What could not be restored. */
  readonly notes = new Set<string>();
  readonly #pending = new Set<Promise<void>>();

  constructor(databases: readonly Database[]) {
    for (const database of databases) this.#restore(database);
    patchBeneath(IDBFactory.prototype, 'open', (proceed, _, args) =>
      this.#follow(proceed(args), ['success', 'error', 'blocked']),
    );
    patchBeneath(IDBDatabase.prototype, 'transaction', (proceed, _, args) =>
      this.#follow(proceed(args), ['complete', 'abort']),
    );
  }

  get isBusy(): boolean {
    return this.#pending.size > 0;
  }

  /** Resolves when what the app has begun has ended. What takes too long is not waited for again. */
  async finished(): Promise<void> {
    if (!(await isDoneWithin(MAX_WAIT_MS, Promise.all(this.#pending)))) this.#pending.clear();
  }

  #follow(work: unknown, ends: readonly string[]): unknown {
    const ending = new Promise<void>((resolve) => {
      for (const type of ends)
        (work as EventTarget).addEventListener(type, () => (this.#pending.delete(ending), resolve()));
    });
    this.#pending.add(ending);
    return work;
  }

  /** Requests to open or delete one database are served in order, so the app's own waits until this is done. */
  #restore({ name, version, stores }: Database): void {
    const fail = (why: string): unknown => this.notes.add(`The IndexedDB database ${JSON.stringify(name)} ${why}.`);
    indexedDB.deleteDatabase(name).addEventListener('blocked', () => fail('is held open by another page'));
    if (version === 0) return;
    const request = open.call(indexedDB, name, version);
    request.addEventListener('upgradeneeded', () => {
      try {
        for (const store of stores) this.#fill(request.result, store);
      } catch {
        request.transaction!.abort();
      }
    });
    request.addEventListener('success', () => request.result.close());
    request.addEventListener('error', (event) => (event.preventDefault(), fail('could not be restored')));
  }

  #fill(connection: IDBDatabase, { name, keyPath, autoIncrement, indexes, records, nextKey = 1 }: Store): void {
    const target = connection.createObjectStore(name, { keyPath, autoIncrement });
    for (const { name: index, keyPath: path, ...options } of indexes) target.createIndex(index, path, options);
    if (nextKey > 1) moveCounterPast(target, nextKey - 1);
    const refuse = (event?: Event): void => {
      event?.preventDefault();
      this.notes.add(`The IndexedDB store ${JSON.stringify(name)} refused some records, whose keys may be masked.`);
    };
    for (const [key, value] of records) {
      try {
        const ownKey = keyPath === null ? (decodeStored(key) as IDBValidKey) : undefined;
        put.call(target, decodeStored(value), ownKey).addEventListener('error', refuse);
      } catch {
        refuse();
      }
    }
  }
}
