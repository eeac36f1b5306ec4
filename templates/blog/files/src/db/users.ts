import { sql } from 'drizzle-orm';
import { sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { Role } from '../generated/schema.js';
import { NEW_USER_ROLE } from '../settings.js';

export const users = sqliteTable(
  'users',
  {
    id: text('id').primaryKey(),
    name: text('name').notNull(),
    email: text('email').notNull(),
    // Not a default in SQL, so that the setting can change with no migration.
    role: text('role')
      .$type<Role>()
      .notNull()
      .$defaultFn(() => NEW_USER_ROLE),
  },
  (table) => [uniqueIndex('users__email_unique').on(sql`lower(${table.email})`)],
);
