import type { History } from '../history/history.ts';
import type { Start } from '../tape/format.ts';
import type { Plan } from './player.ts';

const WRITE = /^(localStorage|sessionStorage)\.(setItem|removeItem) (.*)$/s;

export type StorageName = 'localStorage' | 'sessionStorage';

/** The writes of single stored items, in order. `isByApp` is false for those of a test or the console. */
export function itemWrites(history: History): { storage: StorageName; key: string; sets: boolean; isByApp: boolean }[] {
  return history.events().flatMap(({ tag, name, site }) => {
    const [, storage, method, key] = (tag === 'storage' && WRITE.exec(name)) || [];
    if (key === undefined) return [];
    return { storage: storage as StorageName, key, sets: method === 'setItem', isByApp: site?.origin !== undefined };
  });
}

/**
 * The stored items that the app's own code left for the next page load. Today's code must leave them too, so a rerun
 * does not restore them. Any other may have come from another tab, the console or a test.
 */
export function carriedItems(before: History, start: Start): NonNullable<Plan['carried']> {
  const carried = { localStorage: new Set<string>(), sessionStorage: new Set<string>() };
  for (const { storage, key, sets, isByApp } of itemWrites(before)) {
    const lasted = start[storage].some(([it]) => it === key) === sets;
    carried[storage][lasted && isByApp ? 'add' : 'delete'](key);
  }
  return { localStorage: [...carried.localStorage], sessionStorage: [...carried.sessionStorage] };
}
