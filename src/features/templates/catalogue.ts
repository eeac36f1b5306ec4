import { and, count, eq, type SQL, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import * as z from 'zod';
import { CATEGORIES, type Category } from '../../engine/template/format/categories.ts';
import { FORMAT_VERSION, newestFirst, STABILITIES, type Stability } from '../../engine/template/versions.ts';
import { containsEveryWord } from '../../platform/database/conditions.ts';
import { type Connection, type PageArguments, readPage, toConnection } from '../../platform/pagination.ts';
import { foldCase } from '../../platform/validation.ts';
import { callerIfAny, findTemplate, type Reader, visibleTo } from './access.ts';
import { presentPerson } from './people.ts';
import { chooseRelease, contentsOf, listReleases, presentRelease } from './releases.ts';
import { type Release, releases, reviews, stars, type TemplateRow, templates } from './tables.ts';

export interface Filter {
  q?: string;
  category?: Category;
  stability?: Stability;
  tags?: string[];
  features?: string[];
  author?: string;
}

interface Esteem {
  stars: number;
  starred: boolean;
  ratings: number;
  average: number | null;
}

interface Entry extends Esteem {
  template: TemplateRow;
  release: Release;
}

const IS_DEFAULT = and(eq(releases.name, templates.name), eq(releases.version, templates.version));
const STANDING = sql`(select key from json_each(${JSON.stringify(STABILITIES)}) where value = ${releases.stability})`;

const sortKey = z.tuple([z.number(), z.number(), z.string()]);

/** A template is listed, and filtered, as its default version. */
export async function listTemplates(
  reader: Reader,
  filter: Filter,
  paging: PageArguments,
): Promise<Connection<object>> {
  const page = readPage(paging, sortKey);
  const matching = and(visibleTo(reader), ...conditionsOf(filter));
  const order = [STANDING, sql`-${templates.downloads}`, sql`${templates.name}`];
  const after = page.after ? sql`(${sql.join(order, sql`, `)}) > ${page.after}` : undefined;
  const entries = await selectEntries(reader, and(matching, after), order, page.size + 1);
  const keyOf = ({ template, release }: Entry): z.output<typeof sortKey> => [
    STABILITIES.indexOf(release.stability),
    -template.downloads,
    template.name,
  ];
  const total = async (): Promise<number> =>
    (
      await reader.db
        .select({ total: count() })
        .from(templates)
        .innerJoin(releases, IS_DEFAULT)
        .where(matching)
        .get()
    )?.total ?? 0;
  const connection = toConnection(page, entries, keyOf, total);
  return { ...connection, nodes: connection.nodes.map(presentEntry) };
}

function conditionsOf({ q, category, stability, tags, features, author }: Filter): (SQL | undefined)[] {
  const hasAll = (column: SQLiteColumn, wanted: string[] = []): SQL =>
    sql`not exists (select value from json_each(${JSON.stringify(wanted.map(foldCase))}) except select value from json_each(${column}))`;
  return [
    q ? containsEveryWord(sql`${releases.foldedText}`, q) : undefined,
    category && eq(releases.category, category),
    stability && eq(releases.stability, stability),
    author ? eq(releases.foldedAuthor, foldCase(author)) : undefined,
    hasAll(releases.foldedKeywords, tags),
    hasAll(releases.foldedFeatures, features),
  ];
}

function selectEntries(
  reader: Reader,
  matching: SQL | undefined,
  order: SQL[],
  limit: number,
): Promise<Entry[]> {
  const { db } = reader;
  const [starsOfIt, reviewsOfIt] = [eq(stars.name, templates.name), eq(reviews.name, templates.name)];
  return db
    .select({
      template: templates,
      release: releases,
      stars: db.$count(stars, starsOfIt),
      starred:
        sql`${db.$count(stars, and(starsOfIt, eq(stars.userId, callerIfAny(reader)?.userId ?? '')))}`.mapWith(
          Boolean,
        ),
      ratings: db.$count(reviews, reviewsOfIt),
      average: sql<
        number | null
      >`(select round(avg(${reviews.rating}), 2) from ${reviews} where ${reviewsOfIt})`,
    })
    .from(templates)
    .innerJoin(releases, IS_DEFAULT)
    .where(matching)
    .orderBy(...order)
    .limit(limit);
}

function presentEntry({ template, release, stars, starred, ratings, average }: Entry): object {
  const { name, isBuiltIn, projectId, downloads } = template;
  return {
    name,
    ...presentRelease(release),
    category: release.category,
    author: null,
    license: null,
    ...release.summary,
    builtIn: isBuiltIn,
    projectId,
    downloads,
    stars,
    starred,
    rating: { average, count: ratings },
  };
}

export async function describeTemplate(reader: Reader, name: string, wanted?: string): Promise<object> {
  const template = await findTemplate(reader, name);
  const [all, [entry], publisher] = await Promise.all([
    listReleases(reader, name),
    selectEntries(reader, eq(templates.name, name), [], 1),
    presentPerson(reader, template.publisherId),
  ]);
  const release = chooseRelease(all, wanted);
  const { manifest, form, readme, changelog, guide } = await contentsOf(reader, release);
  return {
    ...presentEntry({ ...(entry as Entry), release }),
    latest: template.version,
    versions: all.map(presentRelease),
    publisher,
    manifest,
    form,
    readme,
    changelog,
    guide,
  };
}

export async function listCategories(reader: Reader): Promise<{ name: Category; count: number }[]> {
  const counts = await reader.db
    .select({ name: releases.category, count: count() })
    .from(templates)
    .innerJoin(releases, IS_DEFAULT)
    .where(visibleTo(reader))
    .groupBy(releases.category);
  return CATEGORIES.map((name) => counts.find((each) => each.name === name) ?? { name, count: 0 });
}

/** By name, and with no counts, so that it changes only when a version does. */
export async function indexDocument(reader: Reader): Promise<object> {
  const rows = await reader.db
    .select({ release: releases })
    .from(templates)
    .innerJoin(releases, eq(releases.name, templates.name))
    .where(visibleTo(reader))
    .orderBy(templates.name);
  const entries = Array.from(
    Map.groupBy(rows, ({ release }) => release.name),
    ([name, group]) => {
      const all = newestFirst(group.map(({ release }) => release));
      const { version, category, stability, summary } = chooseRelease(all);
      return { name, latest: version, category, stability, ...summary, versions: all.map(presentRelease) };
    },
  );
  return { format: FORMAT_VERSION, templates: entries };
}
