import { integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../../platform/database/columns.ts';
import { projects } from '../projects/tables.ts';

export interface GeneratorFile {
  path: string;
  text: string;
}

/** A project's own sets of Liquid templates. */
export const generators = sqliteTable(
  'generators',
  {
    projectId: text()
      .notNull()
      .references(() => projects.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    revision: integer().notNull(),
    updatedAt: timestamp().notNull(),
    /** Of `files`, which a listing does not read. */
    bytes: integer().notNull(),
    files: text({ mode: 'json' }).$type<GeneratorFile[]>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.projectId, table.name] })],
);

export type Generator = Omit<typeof generators.$inferSelect, 'files'>;
