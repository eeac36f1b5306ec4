import { index, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../../platform/database/columns.ts';
import { schemas } from '../schemas/tables.ts';

export const artifactKeys = sqliteTable(
  'artifact_keys',
  {
    id: text().primaryKey(),
    schemaId: text()
      .notNull()
      .references(() => schemas.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    hash: text().notNull().unique(),
    createdAt: timestamp().notNull(),
    lastUsedAt: timestamp(),
  },
  (table) => [index('artifact_keys_by_schema').on(table.schemaId)],
);

export type ArtifactKey = typeof artifactKeys.$inferSelect;
