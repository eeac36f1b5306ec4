import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { schemas } from '../schemas/tables.ts';

/** A row is made when someone first opens a schema's draft. The draft itself is in a Durable Object. */
export const drafts = sqliteTable('drafts', {
  /** Names the Durable Object. It is the schema's id, kept after the schema has gone. */
  id: text().primaryKey(),
  /** Null once the schema has been deleted, until the cron trigger has deleted the draft too. */
  schemaId: text()
    .unique()
    .references(() => schemas.id, { onDelete: 'set null' }),
});
