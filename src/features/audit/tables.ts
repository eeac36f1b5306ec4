import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { flag, timestamp } from '../../platform/database/columns.ts';

export type AuditDetails = Record<string, string | number | boolean | null | readonly string[] | undefined>;

/**
 * Triggers refuse to change a row, or to delete one within a year, so a row must hold nothing that has to go with an account:
 * ids, and never a name, an email address or a phone number.
 */
export const auditEvents = sqliteTable(
  'audit_events',
  {
    id: integer().primaryKey({ autoIncrement: true }),
    type: text().notNull(),
    failure: flag().notNull(),
    /** Whose account it is about. */
    userId: text(),
    /** Who did it, if they were signed in. */
    actorId: text(),
    projectId: text(),
    address: text(),
    userAgent: text(),
    details: text({ mode: 'json' }).$type<AuditDetails>().notNull(),
    requestId: text().notNull(),
    createdAt: timestamp().notNull(),
  },
  (table) => [
    index('audit_events_by_user').on(table.userId),
    index('audit_events_by_actor').on(table.actorId),
    index('audit_events_by_project').on(table.projectId),
    index('audit_events_by_time').on(table.failure, table.createdAt),
  ],
);

export type AuditEvent = typeof auditEvents.$inferSelect;
