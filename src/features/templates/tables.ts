import { type SQL, sql } from 'drizzle-orm';
import { index, integer, primaryKey, sqliteTable, text, uniqueIndex } from 'drizzle-orm/sqlite-core';
import type { Form } from '../../engine/template/form/form.ts';
import type { Category } from '../../engine/template/format/categories.ts';
import type { Manifest } from '../../engine/template/format/manifest.ts';
import type { Stability } from '../../engine/template/versions.ts';
import { flag, timestamp } from '../../platform/database/columns.ts';
import { users } from '../accounts/tables.ts';
import { projects } from '../projects/tables.ts';

export const HAS_LOST_ITS_PROJECT: SQL = sql`is_private and project_id is null and withdrawn_at is null`;

/** A row is never deleted, so that nobody else can take a name that projects upgrade from. */
export const templates = sqliteTable(
  'templates',
  {
    name: text().primaryKey(),
    isBuiltIn: flag().notNull(),
    publisherId: text().references(() => users.id, { onDelete: 'set null' }),
    isPrivate: flag().notNull(),
    projectId: text().references(() => projects.id, { onDelete: 'set null' }),
    /** The version that it resolves to by default. Null once it is withdrawn and its versions are purged. */
    version: text(),
    downloads: integer().notNull().default(0),
    /** Goes up with each change to its versions or its publisher. */
    revision: integer().notNull().default(0),
    createdAt: timestamp().notNull(),
    withdrawnAt: timestamp(),
  },
  (table) => [
    index('templates_by_publisher').on(table.publisherId),
    index('templates_by_project').on(table.projectId),
    index('templates_without_project').on(table.name).where(HAS_LOST_ITS_PROJECT),
    index('templates_to_purge').on(table.name).where(sql`withdrawn_at is not null and version is not null`),
  ],
);

export type TemplateRow = typeof templates.$inferSelect;

const ofTemplate = () =>
  text()
    .notNull()
    .references(() => templates.name, { onDelete: 'cascade' });

const ofUser = () =>
  text()
    .notNull()
    .references(() => users.id, { onDelete: 'cascade' });

/** What lists show and search. */
export const releases = sqliteTable(
  'template_releases',
  {
    id: text().primaryKey(),
    name: ofTemplate(),
    version: text().notNull(),
    /** `deprecated` while there is a deprecation, and otherwise the manifest's. */
    stability: text().$type<Stability>().notNull(),
    deprecation: text(),
    category: text().$type<Category>().notNull(),
    summary: text({ mode: 'json' })
      .$type<Pick<Manifest, 'description' | 'author' | 'license' | 'keywords' | 'features'>>()
      .notNull(),
    isBreaking: flag().notNull(),
    /** With their case folded, for filters and search. */
    foldedText: text().notNull(),
    foldedAuthor: text().notNull(),
    foldedKeywords: text({ mode: 'json' }).$type<string[]>().notNull(),
    foldedFeatures: text({ mode: 'json' }).$type<string[]>().notNull(),
    /** SHA-256 of the archive, in hexadecimal. */
    checksum: text().notNull(),
    size: integer().notNull(),
    publishedAt: timestamp().notNull(),
  },
  (table) => [uniqueIndex('template_releases_by_version').on(table.name, table.version)],
);

export type Release = typeof releases.$inferSelect;

/** Apart, so that no list reads them. */
export const releaseContents = sqliteTable('template_release_contents', {
  releaseId: text()
    .primaryKey()
    .references(() => releases.id, { onDelete: 'cascade' }),
  manifest: text({ mode: 'json' }).$type<Manifest>().notNull(),
  form: text({ mode: 'json' }).$type<Form>().notNull(),
  readme: text().notNull(),
  changelog: text().notNull(),
  guide: text(),
  /** A built-in template's, in base64, so that it needs no bucket. Any other's is there. */
  archive: text(),
});

/** Days are counted from 1970, in UTC. */
export const templateDays = sqliteTable(
  'template_days',
  {
    name: ofTemplate(),
    day: integer().notNull(),
    downloads: integer().notNull().default(0),
    successes: integer().notNull().default(0),
    failures: integer().notNull().default(0),
    /** Of the successes, in milliseconds. */
    duration: integer().notNull().default(0),
  },
  (table) => [primaryKey({ columns: [table.name, table.day] })],
);

/** A user who generates, or a project that was generated, known by a hash. */
export const templateSightings = sqliteTable(
  'template_sightings',
  {
    name: ofTemplate(),
    kind: text().$type<'user' | 'project'>().notNull(),
    hash: text().notNull(),
    count: integer().notNull(),
    lastDay: integer().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.name, table.kind, table.hash] }),
    index('template_sightings_by_age').on(table.lastDay),
  ],
);

export const stars = sqliteTable('template_stars', { name: ofTemplate(), userId: ofUser() }, (table) => [
  primaryKey({ columns: [table.name, table.userId] }),
  index('template_stars_by_user').on(table.userId),
]);

export const reviews = sqliteTable(
  'template_reviews',
  {
    id: text().primaryKey(),
    name: ofTemplate(),
    userId: ofUser(),
    rating: integer().notNull(),
    text: text(),
    createdAt: timestamp().notNull(),
    updatedAt: timestamp().notNull(),
  },
  (table) => [
    uniqueIndex('template_reviews_once').on(table.name, table.userId),
    index('template_reviews_by_user').on(table.userId),
  ],
);

export const helpfulVotes = sqliteTable(
  'template_helpful_votes',
  {
    reviewId: text()
      .notNull()
      .references(() => reviews.id, { onDelete: 'cascade' }),
    userId: ofUser(),
  },
  (table) => [
    primaryKey({ columns: [table.reviewId, table.userId] }),
    index('template_helpful_votes_by_user').on(table.userId),
  ],
);
