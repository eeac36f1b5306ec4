import { isNotNull, type SQL, sql } from 'drizzle-orm';
import { index, integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { flag, timestamp } from '../../platform/database/columns.ts';
import { users } from '../accounts/tables.ts';
import { projects } from '../projects/tables.ts';

/** A `deleted` one is seen by nobody, and waits only until its PUT URL can no longer bring the object back. */
export type UploadStatus = 'pending' | 'scanning' | 'uploaded' | 'rejected' | 'deleted';

export const HAS_LOST_ITS_OWNER: SQL = sql`(case when in_project then project_id else user_id end) is null`;

/** A row outlives its owner, since it is the only record of the object that must go too. */
export const uploads = sqliteTable(
  'uploads',
  {
    id: text().primaryKey(),
    key: text().notNull(),
    userId: text().references(() => users.id, { onDelete: 'set null' }),
    projectId: text().references(() => projects.id, { onDelete: 'set null' }),
    /** Whether its owner is the project, and not the user. */
    inProject: flag().notNull(),
    fileName: text().notNull(),
    fileType: text().notNull(),
    fileSize: integer().notNull(),
    /** In hexadecimal. */
    sha256: text(),
    status: text().$type<UploadStatus>().notNull(),
    /** Why it was rejected. */
    reason: text(),
    createdAt: timestamp().notNull(),
    /** When the object and the row are to go. */
    purgeAt: timestamp(),
  },
  (table) => [
    index('uploads_by_user').on(table.userId, table.createdAt),
    index('uploads_by_project').on(table.projectId, table.createdAt),
    index('uploads_to_purge').on(table.purgeAt).where(isNotNull(table.purgeAt)),
    index('uploads_without_owner').on(table.id).where(HAS_LOST_ITS_OWNER),
  ],
);

export type Upload = typeof uploads.$inferSelect;

export const avatars = sqliteTable(
  'avatars',
  {
    userId: text()
      .primaryKey()
      .references(() => users.id, { onDelete: 'cascade' }),
    uploadId: text()
      .notNull()
      .references(() => uploads.id, { onDelete: 'cascade' }),
  },
  (table) => [index('avatars_by_upload').on(table.uploadId)],
);
