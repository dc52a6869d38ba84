import type { Database, Start, StoredValue } from './format.ts';
import { rewriteStored, textOfStored } from './stored-value.ts';

/** Gives the text that is to stand for a record's key or value. A value has the name of its key, or else of its store. */
type Rewrite = (text: string, name: string | undefined) => string;

export function rewriteRecords(databases: readonly Database[], rewrite: Rewrite): Database[] {
  const rewritten = (stored: StoredValue, name?: string): StoredValue =>
    rewriteStored(stored, (text) => rewrite(text, name));
  return databases.map((database) => ({
    ...database,
    stores: database.stores.map((store) => ({
      ...store,
      records: store.records.map(([key, value]) => [
        rewritten(key),
        rewritten(value, typeof key === 'string' ? key : store.name),
      ]),
    })),
  }));
}

export function hasRecords({ databases = [] }: Start): boolean {
  return databases.some(({ stores }) => stores.some(({ records }) => records.length > 0));
}

export function recordTexts({ databases = [] }: Start): string[] {
  return databases.flatMap(({ stores }) => stores.flatMap(({ records }) => records.flat().map(textOfStored)));
}
