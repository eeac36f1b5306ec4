import { type SQL, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';

// D1 takes 100 bound parameters, so lists travel as one JSON value.

export function isAmong(column: SQLiteColumn, values: readonly (string | number)[]): SQL {
  return sql`${column} in (select value from json_each(${JSON.stringify(values)}))`;
}

export function pairIsAmong(
  [first, second]: [SQLiteColumn, SQLiteColumn],
  pairs: readonly (readonly [string, string | number])[],
): SQL {
  const list = JSON.stringify(pairs);
  return sql`(${first}, ${second}) in (select value ->> 0, value ->> 1 from json_each(${list}))`;
}
