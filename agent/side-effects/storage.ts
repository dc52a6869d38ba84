import type { Site } from '../../core/history/model.ts';
import type { Activity } from '../adapters/cause-contract.ts';
import { isToolLabel } from '../page/tools.ts';
import { patchMethod, patchSetter } from '../page/patch.ts';
import { describeBody, shorten } from './request-event.ts';
import type { Watch } from './watch.ts';

export function watchStorage(watch: Watch): void {
  const { host, ambient, secrets, tape } = watch;
  const beforeWrite = host.guard(() => tape.count(tape.start.readStorage()));
  const begin = (name: string, site: Site, detail?: unknown): Activity =>
    watch.record({
      kind: 'effect',
      tag: 'storage',
      name: shorten(name),
      named: true,
      site,
      detail,
      outcome: 'started',
    });

  const beginItem = host.guard((storage: Storage, method: string, [key, value]: unknown[], site: Site) => {
    const name = `${storage === sessionStorage ? 'sessionStorage' : 'localStorage'}.${method}`;
    if (typeof key !== 'string') return begin(name, site);
    const text = typeof value === 'object' ? undefined : describeBody(watch, String(value as string));
    const detail = method === 'setItem' && text ? { key, value: secrets.maskNamed(key, text) } : { key };
    return begin(`${name} ${key}`, site, detail);
  });

  for (const method of ['setItem', 'removeItem', 'clear'] as const) {
    patchMethod(Storage.prototype, method, function write(proceed, storage, args) {
      beforeWrite();
      const activity = isToolLabel(args[0]) ? undefined : beginItem(storage, method, args, host.site(write));
      try {
        proceed(args);
      } catch (error) {
        activity?.end('failed', (error as Error).name);
        throw error;
      }
      activity?.end('finished');
    });
  }

  const noteKey = host.guard((store: IDBObjectStore, key: IDBValidKey) => tape.databases.noteKey(store, key));
  for (const method of ['put', 'add', 'delete', 'clear'] as const) {
    patchMethod(IDBObjectStore.prototype, method, function write(proceed, store, args) {
      const request = proceed(args) as IDBRequest;
      const activity = begin(`indexedDB.${method} ${store.name}`, host.site(write));
      ambient.explainTarget(request, activity);
      ambient.explainTarget(store.transaction, activity);
      request.addEventListener('success', () => (noteKey(store, request.result), activity.end('finished')));
      request.addEventListener('error', () => activity.end('failed', request.error?.name));
      return request;
    });
  }

  patchSetter(Document.prototype, 'cookie', function write(_, cookie) {
    // The value is left out: any cookie may be a credential.
    if (typeof cookie === 'string')
      begin(`cookie ${/^[^=;]*(?==)/.exec(cookie)?.[0] ?? ''}`, host.site(write)).end('finished');
  });
}
