import type { Slot } from '../../plan/catalogue.ts';

export interface Column {
  /** In a row. */
  key: string;
  /** In SQL. */
  name: string;
  storage: 'text' | 'integer' | 'real' | 'boolean' | 'json';
  /** The GraphQL type of what it holds. It is non-null if the column is. */
  type: string;
  /** Undefined for a column that no field shows. */
  slot?: Slot;
  initial?: { value: unknown } | { time: 'created' | 'updated' };
  references?: { table: Table; onDelete: 'cascade' | 'set null' };
  isUnique?: boolean;
}

export interface Table {
  /** Undefined for a table that joins two others, or that the library keeps. */
  type?: string;
  /** What code calls it, with the mark of an import. */
  code: string;
  name: string;
  /** The id comes first, if there is one. A table without one joins two others, and is keyed by its first two columns. */
  columns: Column[];
  note?: string;
}

export type TypeTable = Table & { type: string };

/** Two columns of one table that hold the ids of a relation's ends. */
export interface Link {
  table: Table;
  from: Column;
  to: Column;
}

export interface StoredRelation {
  /** Such as `relations.post.tags`. */
  code: string;
  source: TypeTable;
  target: TypeTable;
  /** Additions go to the first. */
  links: Link[];
  ownsTargets: boolean;
}

export const idOf = (table: Table): Column => table.columns[0] as Column;

export const columnCode = (table: Table, column: Column): string => `${table.code}.${column.key}`;

/** The source's own column, if that alone holds the relation. */
export function ownColumnOf({ source, links: [link, more] }: StoredRelation): Column | undefined {
  return link && !more && link.from === idOf(source) ? link.to : undefined;
}

/** The target's column that additions go to, if it is the target that holds the relation. */
export function backColumnOf({ target, links: [link] }: StoredRelation): Column | undefined {
  return link?.to === idOf(target) ? link.from : undefined;
}
