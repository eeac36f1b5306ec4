import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../../platform/database/columns.ts';
import { users } from '../accounts/tables.ts';
import { projects } from '../projects/tables.ts';

export const schemas = sqliteTable(
  'schemas',
  {
    id: text().primaryKey(),
    projectId: text()
      .notNull()
      .references(() => projects.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    foldedName: text().notNull(),
    latestVersion: integer().notNull(),
    publishedVersion: integer(),
    publicationCount: integer().notNull(),
    createdAt: timestamp().notNull(),
    archivedAt: timestamp(),
  },
  (table) => [uniqueIndex('schemas_by_name').on(table.projectId, table.foldedName)],
);

export type Schema = typeof schemas.$inferSelect;

const ownedBySchema = () =>
  text()
    .notNull()
    .references(() => schemas.id, { onDelete: 'cascade' });

const byUser = () => text().references(() => users.id, { onDelete: 'set null' });

/** Texts too large for a row, named by their SHA-256. documents.ts has the format. */
export const documentParts = sqliteTable(
  'schema_document_parts',
  {
    schemaId: ownedBySchema(),
    hash: text().notNull(),
    part: integer().notNull(),
    data: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.schemaId, table.hash, table.part] })],
);

export const versions = sqliteTable(
  'schema_versions',
  {
    schemaId: ownedBySchema(),
    number: integer().notNull(),
    sdlHash: text().notNull(),
    sdlBytes: integer().notNull(),
    diagnosticsHash: text().notNull(),
    diagnosticsBytes: integer().notNull(),
    changesHash: text().notNull(),
    changesBytes: integer().notNull(),
    valid: integer({ mode: 'boolean' }).notNull(),
    message: text(),
    revertedTo: integer(),
    createdById: byUser(),
    createdAt: timestamp().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.schemaId, table.number] }),
    index('schema_versions_by_author').on(table.createdById),
  ],
);

export type Version = typeof versions.$inferSelect;

export const publications = sqliteTable(
  'schema_publications',
  {
    schemaId: ownedBySchema(),
    number: integer().notNull(),
    version: integer().notNull(),
    previousVersion: integer(),
    breakingChangesHash: text().notNull(),
    breakingChangesBytes: integer().notNull(),
    approvedById: byUser(),
    publishedById: byUser(),
    publishedAt: timestamp().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.schemaId, table.number] }),
    index('schema_publications_by_version').on(table.schemaId, table.version),
    index('schema_publications_by_approver').on(table.approvedById),
    index('schema_publications_by_publisher').on(table.publishedById),
  ],
);

export type Publication = typeof publications.$inferSelect;

/** A client of a schema, with the operations that it sends. */
export const clients = sqliteTable(
  'schema_clients',
  {
    schemaId: ownedBySchema(),
    name: text().notNull(),
    documentHash: text().notNull(),
    documentBytes: integer().notNull(),
    operationCount: integer().notNull(),
    updatedById: byUser(),
    updatedAt: timestamp().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.schemaId, table.name] }),
    index('schema_clients_by_author').on(table.updatedById),
  ],
);

export type SchemaClient = typeof clients.$inferSelect;
