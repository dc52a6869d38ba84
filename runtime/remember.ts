interface Table<K, V> {
  get(key: K): V | undefined;
  set(key: K, value: V): unknown;
}

/** The table's value for `key`, made on first use. */
export function remember<K, V>(table: Table<K, V>, key: K, make: () => V): V {
  let value = table.get(key);
  if (!value) table.set(key, (value = make()));
  return value;
}
