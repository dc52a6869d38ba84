import { type EventId, type EventRecord, type KeyRecord } from '../../core/history/model.ts';
import { equalValues } from '../../core/value/equal.ts';
import type { Value } from '../../core/value/snapshot.ts';
import type { KeySpec } from '../adapters/contract.ts';
import { type Draft, Key, type View } from './live.ts';
import type { OpenStep } from './open-step.ts';

/** Records the environment's keys, and the changes to their values. */
export class Keys {
  readonly all = new Map<number, Key>();
  readonly system = new Map<string, Key>();
  readonly #step: OpenStep;
  /** Keys wait for the first view: a page with no app gets no steps. */
  #unrecorded: Key[] = [];
  /** The system keys whose values have not been read, each with the records that lack it. */
  readonly #deferred = new Map<Key, { read: () => unknown; records: Draft<KeyRecord>[] }>();

  constructor(step: OpenStep) {
    this.#step = step;
  }

  create(spec: KeySpec): Key {
    const key = new Key(spec);
    this.all.set(key.id, key);
    this.#unrecorded.push(key);
    return key;
  }

  /** The key takes the id that it has in a loaded file, so that the history reads on with one record of it. */
  rename(key: Key, id: number): void {
    this.all.delete(key.id);
    this.all.set((key.id = id), key);
    key.asReason = [{ kind: 'key', id }];
  }

  recordNew(): void {
    if (this.#unrecorded.length > 0) for (const key of this.#unrecorded.splice(0)) this.store(key);
  }

  recordOf(key: Key): KeyRecord {
    const { id, kind, name, named, site } = key;
    const record = { id, kind, name, named, site, value: this.#step.capturer.capture(key.value) };
    this.#deferred.get(key)?.records.push(record);
    return record;
  }

  deferSystemValue(name: string, read: () => unknown): void {
    const key = this.create({ kind: 'system', name, named: true, value: undefined });
    this.system.set(name, key);
    this.#deferred.set(key, { read, records: [] });
  }

  /** Call it before anyone looks at a key, or at the history. */
  readDeferred(): void {
    for (const [key, { read, records }] of this.#deferred) {
      key.value = read();
      for (const record of records) record.value = this.#step.capturer.capture(key.value);
    }
    this.#deferred.clear();
  }

  setSystemValue(name: string, value: unknown, isRead: (key: Key) => boolean): void {
    const key = this.system.get(name);
    if (!key) return void this.system.set(name, this.create({ kind: 'system', name, named: true, value }));
    if (this.#deferred.has(key)) this.readDeferred();
    const before = key.value;
    key.value = value;
    if (Object.is(before, value) || this.#step.muted || this.#unrecorded.includes(key)) return;
    // `scenePhase` flips with every click between the page and DevTools, which matters only to an app that reads it.
    if (name === 'scenePhase' && !isRead(key)) return void this.store(key);
    this.#step.begin();
    const { capturer } = this.#step;
    this.addChange(key, undefined, capturer.capture(before), this.store(key).value, 0).tag = 'system';
    this.#step.watchForSilentUpdate();
  }

  addChange(key: Key, view: View | undefined, before: Value, after: Value, cause: EventId): Draft<EventRecord> {
    const step = this.#step;
    const event = step.addEvent('environment', key.name, cause);
    event.view = view?.id;
    event.key = key.id;
    event.before = before;
    event.after = after;
    if (equalValues(before, after)) event.why = [{ kind: 'key', id: key.id, equal: true }];
    key.changedIn = step.serial;
    key.lastChange = event.id;
    step.lastChange ||= event.id;
    if (view) view.keyChangedIn = step.serial;
    return event;
  }

  store(key: Key): KeyRecord {
    const after = (key.record = this.recordOf(key));
    this.#step.contents.keys.push({ id: key.id, before: undefined, after });
    return after;
  }
}
