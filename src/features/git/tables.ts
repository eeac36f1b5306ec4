import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { timestamp } from '../../platform/database/columns.ts';
import { users } from '../accounts/tables.ts';
import { schemas } from '../schemas/tables.ts';

/** Code to commit with each publication. */
export interface GitOutput {
  /** As the API names it, such as `APOLLO_REACT`. */
  target: string;
  folder: string;
  name?: string | null;
  client?: string | null;
  generator?: string | null;
  scalars?: { scalar: string; type: string }[] | null;
}

export type GitStatus = 'SYNCING' | 'SYNCED' | 'CONFLICT' | 'FAILED';

export type Side = 'REPOSITORY' | 'SCHEMALOOM';

export const gitLinks = sqliteTable(
  'git_links',
  {
    schemaId: text()
      .primaryKey()
      .references(() => schemas.id, { onDelete: 'cascade' }),
    /** Such as `owner/name`. */
    repository: text().notNull(),
    branch: text().notNull(),
    path: text().notNull(),
    outputs: text({ mode: 'json' }).$type<GitOutput[]>().notNull(),
    /** The token, and the secret of GitHub's webhook. */
    sealed: text().notNull(),
    /** Whom it acts for. */
    linkedById: text().references(() => users.id, { onDelete: 'set null' }),
    /** Goes up with each change by a user, so that a run which began earlier records nothing. */
    revision: integer().notNull(),

    /** The file's blob id and the version that the two sides last agreed on. A side that has moved since has a change of its own. */
    baseBlob: text(),
    baseVersion: integer(),
    /** By path, the blob id of each generated file as it was committed. */
    written: text({ mode: 'json' }).$type<Record<string, string>>().notNull(),
    /** How many of the schema's publications have been dealt with. */
    pushedPublications: integer().notNull(),
    /** The commit at which a conflict was found, and which side a user has chosen since. */
    conflictCommit: text(),
    keep: text().$type<Side>(),

    status: text().$type<GitStatus>().notNull(),
    problem: text(),
    lastCommit: text(),
    syncedAt: timestamp(),
  },
  (table) => [index('git_links_by_user').on(table.linkedById)],
);

export type GitLink = typeof gitLinks.$inferSelect;
