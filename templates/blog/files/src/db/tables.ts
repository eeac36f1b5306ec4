import { sql } from 'drizzle-orm';
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { PostStatus } from '../generated/schema.js';
import { now } from '../lib/values.js';
import { CURRENT_TIME } from './columns.js';
import { users } from './users.js';

export { authPasswords, authSessions } from './sign-in.js';
export { users };

export const categories = sqliteTable(
  'categories',
  { id: text('id').primaryKey(), name: text('name').notNull() },
  (table) => [uniqueIndex('categories__name_unique').on(sql`lower(${table.name})`)],
);

export const tags = sqliteTable(
  'tags',
  { id: text('id').primaryKey(), name: text('name').notNull() },
  (table) => [uniqueIndex('tags__name_unique').on(sql`lower(${table.name})`)],
);

export const posts = sqliteTable(
  'posts',
  {
    id: text('id').primaryKey(),
    title: text('title').notNull(),
    slug: text('slug').notNull(),
    body: text('body').notNull(),
    status: text('status').$type<PostStatus>().notNull().default('DRAFT'),
    publishedAt: text('published_at'),
    createdAt: text('created_at').notNull().default(CURRENT_TIME),
    updatedAt: text('updated_at').notNull().default(CURRENT_TIME).$onUpdate(now),
    authorId: text('author_id')
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    categoryId: text('category_id').references(() => categories.id, { onDelete: 'set null' }),
  },
  (table) => [
    uniqueIndex('posts__slug').on(table.slug),
    index('posts__author_id').on(table.authorId, table.id),
    index('posts__category_id').on(table.categoryId, table.id),
  ],
);

export const postTags = sqliteTable(
  'post_tags',
  {
    postId: text('post_id')
      .notNull()
      .references(() => posts.id, { onDelete: 'cascade' }),
    tagId: text('tag_id')
      .notNull()
      .references(() => tags.id, { onDelete: 'cascade' }),
    position: integer('position').notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.postId, table.tagId] }),
    index('post_tags__tag_id').on(table.tagId, table.postId),
  ],
);

export const comments = sqliteTable(
  'comments',
  {
    id: text('id').primaryKey(),
    body: text('body').notNull(),
    createdAt: text('created_at').notNull().default(CURRENT_TIME),
    authorId: text('author_id')
      .notNull()
      .references(() => users.id, { onDelete: 'cascade' }),
    postId: text('post_id')
      .notNull()
      .references(() => posts.id, { onDelete: 'cascade' }),
  },
  (table) => [
    index('comments__author_id').on(table.authorId, table.id),
    index('comments__post_id').on(table.postId, table.id),
  ],
);

export const tablesByType = { User: users, Category: categories, Tag: tags, Post: posts, Comment: comments };
