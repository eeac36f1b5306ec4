import { and, eq, type SQL, sql } from 'drizzle-orm';
import type { Batch } from '../lib/batch.js';
import type { Condition } from '../lib/filters.js';
import { Relation } from '../lib/relation.js';
import { type Id, noSuchRow, type Row, type Table } from '../lib/rows.js';
import type { Store } from '../lib/store.js';

/** Whether some row meets all the conditions. */
export const anyRow = (table: Table, ...conditions: [SQL, ...Condition[]]): SQL =>
  sql`exists (select 1 from ${table} where ${and(...conditions)})`;

/** The row with an id, if it meets a condition. As a relation from a row to itself, many of these are one query. */
export function findWhere<Of extends Table>(
  store: Store,
  table: Of,
  id: Id,
  where: Condition,
): Promise<Row<Of> | null> {
  return store.related(new Relation(table, table, [table.id, table.id]), id, { where }).firstRow();
}

/** A row that is hidden gives the same error as one that is not there. */
export async function requireWhere<Of extends Table>(
  store: Store,
  table: Of,
  id: Id,
  where: Condition,
): Promise<Row<Of>> {
  return (await findWhere(store, table, id, where)) ?? noSuchRow(table, id);
}

/** As `requireWhere`, at the moment that a batch is written. */
export function guardRow(batch: Batch, table: Table, id: Id, where?: Condition): void {
  batch.guard(anyRow(table, eq(table.id, id), where), () => noSuchRow(table, id));
}
