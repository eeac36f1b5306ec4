import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../../platform/database/columns.ts';

export type TransferKind = 'backup' | 'restore';

/** The backup, and the restore, that is under way. Each has copies of the tables, named after its kind. */
export const transfers = sqliteTable('transfers', {
  kind: text().$type<TransferKind>().primaryKey(),
  id: text().notNull(),
  userId: text().notNull(),
  touchedAt: timestamp().notNull(),
});
