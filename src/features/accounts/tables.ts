import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import type { Role } from '../../platform/actor.ts';
import { timestamp } from '../../platform/database/columns.ts';

export const users = sqliteTable('users', {
  id: text().primaryKey(),
  /** Trimmed and in lower case. */
  email: text().notNull().unique(),
  emailVerifiedAt: timestamp(),
  /** In PHC string format. Nullable, because loosening a column later would rebuild the table. */
  passwordHash: text(),
  firstName: text().notNull(),
  lastName: text().notNull(),
  role: text().$type<Role>().notNull(),
  organization: text(),
  createdAt: timestamp().notNull(),
});

export type User = typeof users.$inferSelect;

/** One sign-in. Ending a session deletes its row. */
export const sessions = sqliteTable(
  'sessions',
  {
    id: text().primaryKey(),
    userId: text()
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    provider: text().notNull(),
    address: text(),
    userAgent: text(),
    deviceId: text(),
    mfaVerified: integer({ mode: 'boolean' }).notNull(),
    /** The version of the one refresh token that is current. */
    refreshVersion: integer().notNull(),
    refreshedAt: timestamp().notNull(),
    createdAt: timestamp().notNull(),
    expiresAt: timestamp().notNull(),
  },
  (table) => [index('sessions_by_user').on(table.userId, table.createdAt)],
);

export type Session = typeof sessions.$inferSelect;
