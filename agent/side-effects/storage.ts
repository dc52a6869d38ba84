import type { Site } from '../../core/history/model.ts';
import { isInPageScript } from '../../core/history/position.ts';
import { isCredentialName, PLAIN_COOKIE } from '../../core/secrets/secret-names.ts';
import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { encodeStored, textOfStored } from '../../core/tape/stored-value.ts';
import { MASK } from '../../core/value/mask.ts';
import type { Activity } from '../adapters/cause-contract.ts';
import { isToolLabel } from '../page/tools.ts';
import { patchMethod, patchSetter } from '../page/patch.ts';
import { shorten } from '../page/shorten.ts';
import { describeBody, payloadOf } from './request-event.ts';
import type { Watch } from './watch.ts';

export function watchStorage(watch: Watch): void {
  const { host, ambient, secrets, tape } = watch;
  const beforeWrite = host.guard(() => tape.count(tape.start.readStorage()));
  const begin = (name: string, site: Site, detail?: unknown, payload?: unknown): Activity =>
    watch.record({
      kind: 'effect',
      tag: 'storage',
      name: shorten(name),
      named: true,
      site,
      detail,
      payload,
      outcome: 'started',
    });

  const beginItem = host.guard(
    (storage: Storage, method: string, [key, value]: unknown[], site: Site, isAssigned?: true) => {
      const name = `${storage === sessionStorage ? 'sessionStorage' : 'localStorage'}.${method}`;
      if (typeof key !== 'string') return begin(name, site);
      const text = typeof value === 'object' ? undefined : describeBody(watch, String(value as string));
      const detail = method === 'setItem' && text ? { key, value: secrets.maskNamed(key, text) } : { key };
      const payload = 'value' in detail && !isCredentialName(key) ? payloadOf(String(value as string)) : undefined;
      return begin(`${name} ${key}`, site, isAssigned ? { ...detail, isAssigned } : detail, payload);
    },
  );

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

  // `localStorage.theme = 'dark'` calls no method. A rerun restores items in that way, from no script of the page.
  tape.start.reads.onAssign = host.guard((storage: Storage, key: string, value: unknown[], trap: () => unknown) => {
    const site = host.site(trap);
    if (isToolLabel(key) || !isInPageScript(site)) return;
    beforeWrite();
    beginItem(storage, value.length > 0 ? 'setItem' : 'removeItem', [key, ...value], site, true)?.end('finished');
  });

  const recordText = host.guard((method: string, args: unknown[]): string | undefined => {
    const given = method === 'delete' ? { key: args[0] } : { value: args[0], key: args[1] };
    const stored = method === 'clear' || !tape.isRunning ? undefined : encodeStored(given, TAPE_LIMITS.sentLength);
    return typeof stored === 'object' ? textOfStored(stored.kept) : undefined;
  });
  const noteKey = host.guard((store: IDBObjectStore, key: IDBValidKey) => tape.databases.noteKey(store, key));
  for (const method of ['put', 'add', 'delete', 'clear'] as const) {
    patchMethod(IDBObjectStore.prototype, method, function write(proceed, store, args) {
      const request = proceed(args) as IDBRequest;
      const activity = begin(
        `indexedDB.${method} ${store.name}`,
        host.site(write),
        undefined,
        recordText(method, args),
      );
      ambient.explainTarget(request, activity);
      ambient.explainTarget(store.transaction, activity);
      request.addEventListener('success', () => (noteKey(store, request.result), activity.end('finished')));
      request.addEventListener('error', () => activity.end('failed', request.error?.name));
      return request;
    });
  }

  patchSetter(Document.prototype, 'cookie', function write(_, cookie) {
    if (typeof cookie !== 'string') return;
    const [, name = '', value = ''] = /^([^=;]*)=([^;]*)/.exec(cookie) ?? [];
    // Only a short word or number is kept: any other value may be a credential.
    const isPlain = PLAIN_COOKIE.test(value) && !isCredentialName(name);
    begin(`cookie ${name}`, host.site(write), undefined, isPlain ? value : MASK).end('finished');
  });
}
