import { getTableName } from 'drizzle-orm';
import type { SQLiteTable } from 'drizzle-orm/sqlite-core';
import { keyOf, type Relation } from './relation.js';
import type { Id, Row, Table } from './rows.js';
import { listOf } from './values.js';

type Values = Record<string, unknown>;

/** What one mutation did to one row. With no `before` it was created, and with no `after` deleted. */
export interface Change {
  table: string;
  before?: Values;
  after?: Values;
  /** The columns that were given a value, even the one that they had. */
  written: string[];
}

/** All that one mutation wrote. */
export interface Write {
  mutation?: string;
  changes: Change[];
}

export type Verb = 'created' | 'updated' | 'deleted';

export interface RowEvent<Item> {
  verb: Verb;
  /** As it is, or as it was when it was deleted. */
  row: Item;
  /** As it was before an update. */
  before: Item | undefined;
  /** Whether a column changed, or was all that the mutation set. */
  touches(column: keyof Item & string): boolean;
}

export function eventsIn<Of extends SQLiteTable>(
  { changes }: Write,
  table: Of,
  ...verbs: Verb[]
): RowEvent<Row<Of>>[] {
  return changes.flatMap(({ table: name, before, after, written }) => {
    const verb = before ? (after ? 'updated' : 'deleted') : 'created';
    if (name !== getTableName(table) || !verbs.includes(verb)) return [];
    const touches = (column: string): boolean =>
      JSON.stringify(before?.[column]) !== JSON.stringify(after?.[column]) || written.join() === column;
    return {
      verb,
      row: (after ?? before) as Row<Of>,
      before: (after && before) as Row<Of> | undefined,
      touches,
    };
  });
}

/** The pairs of rows that a write put into a relation, or took out of it. */
export function linksIn(
  write: Write,
  relation: Relation<Table, Table>,
  how: 'added' | 'removed',
): { source: Id; target: Id }[] {
  return relation.links.flatMap((link) => {
    const [from, to] = link.map(keyOf) as [string, string];
    return write.changes.flatMap(({ table, before, after, written }) => {
      const [was, is] = how === 'added' ? [before, after] : [after, before];
      if (table !== getTableName(link[0].table) || !is || is[from] === null || is[to] === null) return [];
      const isRepeat = how === 'added' && [from, to].includes(written.join());
      const isNew = was?.[from] !== is[from] || was?.[to] !== is[to];
      return isNew || isRepeat ? { source: is[from] as Id, target: is[to] as Id } : [];
    });
  });
}

/** Whether an argument, if it was given, is among a row's values, as they are or as they were. */
export function isWanted(given: unknown, ...values: unknown[]): boolean {
  const texts = (some: unknown): string[] => listOf(some).map((each) => String(each).toLowerCase());
  return texts(given).length === 0 || texts(given).some((text) => texts(values.flat()).includes(text));
}
