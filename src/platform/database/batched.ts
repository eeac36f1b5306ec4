import DataLoader from 'dataloader';
import type { Scope } from '../scope.ts';
import type { Database } from './client.ts';

export type Loader<Key, Value> = (scope: Pick<Scope, 'db'>, key: Key) => Promise<Value>;

/**
 * Makes a function that loads one key, and gathers the calls of one moment into a single `fetchAll`.
 * `fetchAll` returns a way to look up each key's answer. Nothing is remembered afterwards, so a read that
 * follows a write is never stale. A loader checks no permissions.
 */
export function batched<Key, Value>(
  fetchAll: (db: Database, keys: Key[]) => Promise<(key: Key) => Value>,
): Loader<Key, Value> {
  const loaders = new WeakMap<Database, DataLoader<Key, Value>>();
  return ({ db }, key) => {
    let loader = loaders.get(db);
    if (!loader) {
      const load = async (keys: readonly Key[]): Promise<Value[]> => {
        const distinct = new Map(keys.map((each) => [JSON.stringify(each), each]));
        const lookUp = await fetchAll(db, [...distinct.values()]);
        return keys.map((each) => lookUp(each));
      };
      loader = new DataLoader(load, { cache: false });
      loaders.set(db, loader);
    }
    return loader.load(key);
  };
}

/** A look-up from key to row, for `batched`. */
export function indexBy<Row, Key>(rows: Row[], keyOf: (row: Row) => Key): (key: Key) => Row | undefined {
  const index = new Map(rows.map((row) => [JSON.stringify(keyOf(row)), row]));
  return (key) => index.get(JSON.stringify(key));
}
