import { index, integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../../platform/database/columns.ts';
import { users } from '../accounts/tables.ts';
import { schemas } from '../schemas/tables.ts';

export type HookAction = 'CHECK' | 'SAVE' | 'PUBLISH';

export const incomingHooks = sqliteTable(
  'incoming_hooks',
  {
    id: text().primaryKey(),
    schemaId: text()
      .notNull()
      .references(() => schemas.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    actions: text({ mode: 'json' }).$type<HookAction[]>().notNull(),
    sealedSecret: text().notNull(),
    /** Whom it acts for. */
    createdById: text().references(() => users.id, { onDelete: 'set null' }),
    createdAt: timestamp().notNull(),
    lastCalledAt: timestamp(),
  },
  (table) => [
    index('incoming_hooks_by_schema').on(table.schemaId),
    index('incoming_hooks_by_author').on(table.createdById),
  ],
);

export type IncomingHook = typeof incomingHooks.$inferSelect;

/** A call that has been taken. It has no answer while it runs, or if its Worker died. */
export const receipts = sqliteTable(
  'hook_receipts',
  {
    hookId: text()
      .notNull()
      .references(() => incomingHooks.id, { onDelete: 'cascade' }),
    messageId: text().notNull(),
    bodyHash: text().notNull(),
    status: integer(),
    answer: text(),
    createdAt: timestamp().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.hookId, table.messageId] }),
    index('hook_receipts_by_time').on(table.createdAt),
  ],
);
