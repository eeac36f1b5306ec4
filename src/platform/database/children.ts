import { eq, type InferSelectModel, sql } from 'drizzle-orm';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import { LIMITS, limitExceeded } from '../limits.ts';
import type { Scope } from '../scope.ts';
import { batched } from './batched.ts';
import { isAmong } from './conditions.ts';
import { assertThat, type Statement } from './transaction.ts';

interface FewChildren<Row> {
  /** Oldest first. The lists of any number of parents take one query. */
  list(scope: Scope, parentId: string): Promise<Row[]>;
  /** Refuses if the parent has all that it can, and gives the assertion that it still has room when the write lands. */
  claimRoom(scope: Scope, parentId: string): Promise<Statement[]>;
}

/** For rows that a limit keeps few enough to need no pages. `rule` is like "A project can have at most % webhooks". */
export function fewChildren<Table extends SQLiteTable>(
  table: Table,
  parent: SQLiteColumn,
  limit: keyof typeof LIMITS,
  rule: string,
): FewChildren<InferSelectModel<Table>> {
  const list = batched(async (db, parentIds: string[]) => {
    const rows = await db
      .select({ parentId: sql<string>`${parent}`, row: table as SQLiteTable })
      .from(table as SQLiteTable)
      .where(isAmong(parent, parentIds))
      .orderBy(sql`rowid`);
    const byParent = Map.groupBy(rows, ({ parentId }) => parentId);
    return (id) => byParent.get(id)?.map(({ row }) => row as InferSelectModel<Table>) ?? [];
  });
  return {
    list,
    async claimRoom({ db }, parentId) {
      const held = db.$count(table, eq(parent, parentId));
      if ((await held) >= LIMITS[limit])
        throw limitExceeded(limit, `${rule.replace('%', String(LIMITS[limit]))}. Delete one first.`);
      return [assertThat(db, sql`${held} < ${LIMITS[limit]}`)];
    },
  };
}
