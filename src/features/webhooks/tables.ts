import { index, integer, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { flag, timestamp } from '../../platform/database/columns.ts';
import { projects } from '../projects/tables.ts';

export type WebhookFormat = 'STANDARD' | 'SLACK';

export const webhooks = sqliteTable(
  'webhooks',
  {
    id: text().primaryKey(),
    projectId: text()
      .notNull()
      .references(() => projects.id, { onDelete: 'cascade' }),
    /** Its URL, which for Slack is a secret too, and its secrets. */
    sealed: text().notNull(),
    /** Null for all, also those of later releases. */
    events: text({ mode: 'json' }).$type<string[]>(),
    format: text().$type<WebhookFormat>().notNull(),
    enabled: flag().notNull(),
    /** It gets only the events after this one. */
    afterSequence: integer().notNull(),
    /** After a timeout, nothing is sent to it until then. */
    restingUntil: timestamp(),
    createdAt: timestamp().notNull(),
  },
  (table) => [index('webhooks_by_project').on(table.projectId)],
);

export type Webhook = typeof webhooks.$inferSelect;

export interface Attempt {
  at: number;
  durationMs: number;
  status: number | null;
  /** The start of the receiver's answer, or why there was none. */
  response: string;
}

export const deliveries = sqliteTable(
  'webhook_deliveries',
  {
    /** The `webhook-id`. */
    id: text().primaryKey(),
    webhookId: text()
      .notNull()
      .references(() => webhooks.id, { onDelete: 'cascade' }),
    /** Sorts the newest first. */
    position: text().notNull(),
    type: text().notNull(),
    body: text().notNull(),
    status: text().$type<'PENDING' | 'DELIVERED' | 'FAILED'>().notNull(),
    /** Since it was made, or last redelivered. */
    failures: integer().notNull(),
    attempts: text({ mode: 'json' }).$type<Attempt[]>().notNull(),
    nextAttemptAt: timestamp(),
    createdAt: timestamp().notNull(),
  },
  (table) => [
    uniqueIndex('webhook_deliveries_by_webhook').on(table.webhookId, table.position),
    index('webhook_deliveries_by_time').on(table.createdAt),
  ],
);

export type Delivery = typeof deliveries.$inferSelect;
