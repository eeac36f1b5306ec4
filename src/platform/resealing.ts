import { and, eq, getTableColumns, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { isAmong } from './database/conditions.ts';
import { transact } from './database/transaction.ts';
import type { Scope } from './scope.ts';
import { retiringSealPrefixes, seal, unseal } from './sealing.ts';

const RESEALS_PER_SWEEP = 200;

/** A column of values that are sealed to their rows. */
export interface SealedColumn {
  column: SQLiteColumn;
  idColumn: SQLiteColumn;
  placeOf(id: string): string;
}

/** Moves a column's values to the newest of ENCRYPTION_KEYS, so that the others can be dropped. */
export async function reseal(
  { db, config, logger }: Scope,
  { column, idColumn, placeOf }: SealedColumn,
): Promise<void> {
  const prefixes = retiringSealPrefixes(config);
  if (prefixes.length === 0) return;
  const { table } = column;
  const [key = ''] = Object.entries(getTableColumns(table)).find(([, each]) => each === column) ?? [];
  const rows = await db
    .select({ id: sql<string>`${idColumn}`, sealed: sql<string>`${column}` })
    .from(table)
    .where(isAmong(sql`substr(${column}, 1, instr(${column}, '.'))`, prefixes))
    .limit(RESEALS_PER_SWEEP);
  if (rows.length === 0) return;
  await transact(
    db,
    rows.map(({ id, sealed }) =>
      db
        .update(table)
        .set({ [key]: seal(config, placeOf(id), unseal(config, placeOf(id), sealed)) })
        .where(and(eq(idColumn, id), eq(column, sealed))),
    ),
  );
  logger.info('Secrets were moved to the newest encryption key', { count: rows.length });
}
