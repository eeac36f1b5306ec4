import { getTableName, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { SQLiteColumn, SQLiteTable } from 'drizzle-orm/sqlite-core';
import { tablesByType } from '../db/tables.js';
import { fail } from './errors.js';

export type Id = string | number;

export type Table = SQLiteTable & { id: SQLiteColumn };

export type Row<Of extends SQLiteTable> = Of['$inferSelect'];

const TYPES = new Map<SQLiteTable, string>(
  Object.entries<SQLiteTable>(tablesByType).map(([type, table]) => [table, type]),
);

export const typeOf = (table: SQLiteTable): string => TYPES.get(table) ?? getTableName(table);

/** GraphQL looks at `__typename` to tell which type of an interface or a union it has. */
export const tagged = <Value extends object>(table: SQLiteTable, row: Value): Value =>
  Object.assign(row, { __typename: typeOf(table) });

export const idOf = (row: object): Id => (row as { id: Id }).id;

export function noSuchRow(table: SQLiteTable, id: unknown): never {
  return fail('NOT_FOUND', `There is no ${typeOf(table)} with the id ${JSON.stringify(id)}.`);
}

/** GraphQL gives every ID as text, whatever its column holds. */
export const idFor = (column: SQLiteColumn, id: Id): Id =>
  column.dataType === 'number' ? Number(id) : String(id);

/** The list is one parameter, since D1 takes only 100. */
export function among(value: SQLWrapper, items: readonly unknown[]): SQL {
  return sql`${value} in (select value from json_each(${JSON.stringify(items)}))`;
}

let last = 0n;

/** A UUID of version 7. These sort by age, so that ordering by id gives the oldest first. */
export function newId(): string {
  const moment = BigInt(Date.now()) << 12n;
  last = moment > last ? moment : last + 1n;
  const time = last.toString(16).padStart(15, '0');
  return `${time.slice(0, 8)}-${time.slice(8, 12)}-7${time.slice(12)}${crypto.randomUUID().slice(18)}`;
}
