import { count, type InferSelectModel, sql } from 'drizzle-orm';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import * as z from 'zod';
import {
  type Connection,
  type PageArguments,
  type PageRequest,
  readPage,
  toConnection,
} from '../pagination.ts';
import type { Scope } from '../scope.ts';
import { batched, indexBy } from './batched.ts';
import { isAmong } from './conditions.ts';

interface ChildList<Table extends SQLiteTable> {
  table: Table;
  parent: SQLiteColumn;
  /** A text column that is unique within a parent, and indexed together with it. */
  order: SQLiteColumn;
  orderOf(row: InferSelectModel<Table>): string;
}

type PageOfParent = readonly [parentId: string, page: PageRequest<string>];

type ListChildren<Row> = (scope: Scope, parentId: string, args: PageArguments) => Promise<Connection<Row>>;

/** Pages through the rows that belong to a parent. The pages of any number of parents take one query. */
export function childPages<Table extends SQLiteTable>(
  list: ChildList<Table>,
): ListChildren<InferSelectModel<Table>> {
  const { parent, order, orderOf } = list;
  const table: SQLiteTable = list.table;

  const loadRows = batched(async (db, pages: PageOfParent[]) => {
    const starts = JSON.stringify(pages.map(([parentId, { after }]) => [parentId, after ?? '']));
    const limit = pages.reduce((most, [, { size }]) => Math.max(most, size + 1), 0);
    // SQLite has no LATERAL join; a correlated IN gives each page its own index range and LIMIT.
    const onThePage = sql`${table}.rowid in (
      select rowid from ${table} where ${parent} = page.value ->> 0 and ${order} > page.value ->> 1
      order by ${order} limit ${limit})`;
    const rows = await db
      .select({ pageIndex: sql<number>`page.key`, row: table })
      .from(sql`json_each(${starts}) as page`)
      .crossJoin(table)
      .where(onThePage)
      .orderBy(order);
    const byIndex = Map.groupBy(rows, ({ pageIndex }) => pageIndex);
    const found = pages.map((page, index) => ({ page, rows: byIndex.get(index) ?? [] }));
    return indexBy(found, ({ page }) => page);
  });

  const loadCount = batched(async (db, parentIds: string[]) => {
    const counts = await db
      .select({ parentId: sql<string>`${parent}`, total: count() })
      .from(table)
      .where(isAmong(parent, parentIds))
      .groupBy(parent);
    return indexBy(counts, ({ parentId }) => parentId);
  });

  return async (scope, parentId, args) => {
    const page = readPage(args, z.string());
    const found = await loadRows(scope, [parentId, page]);
    const rows = found?.rows.map(({ row }) => row as InferSelectModel<Table>) ?? [];
    return toConnection(page, rows, orderOf, async () => (await loadCount(scope, parentId))?.total ?? 0);
  };
}
