import { getTableName } from 'drizzle-orm';
import { getTableConfig, type SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { tablesByType } from '../db/tables.js';
import { keyOf } from './relation.js';
import { among, type Id, idOf, type Table } from './rows.js';
import type { Store } from './store.js';
import type { Change } from './write.js';

const REFERENCES = Object.values<Table>(tablesByType).flatMap((table) =>
  getTableConfig(table).foreignKeys.map((key) => ({
    table,
    column: key.reference().columns[0] as SQLiteColumn,
    target: key.reference().foreignTable,
    cascades: key.onDelete === 'cascade',
  })),
);

/** What the foreign keys are about to do when some rows are deleted, for subscriptions to hear of. */
export async function consequencesOf(store: Store, deleted: readonly [Table, Id][]): Promise<Change[]> {
  const changes = new Map<string, Change>();
  const pending = [...Map.groupBy(deleted, ([table]) => table)].map(([table, rows]) => ({
    table,
    ids: rows.map(([, id]) => id),
  }));
  for (const { table: target, ids } of pending) {
    for (const { table, column, cascades } of REFERENCES.filter((reference) => reference.target === target)) {
      const name = getTableName(table);
      const rows = (await store.all(table, among(column, ids))).filter((row) => {
        const earlier = changes.get(`${name} ${idOf(row)}`);
        return !earlier || earlier.after;
      });
      for (const before of rows) {
        const after = cascades ? undefined : { ...before, [keyOf(column)]: null };
        changes.set(`${name} ${idOf(before)}`, { table: name, before, after, written: [] });
      }
      if (cascades && rows.length > 0) pending.push({ table, ids: rows.map(idOf) });
    }
  }
  return [...changes.values()];
}
