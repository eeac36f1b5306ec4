import { and, getTableColumns, or, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { type Condition, hasId } from './filters.js';
import type { Id, Table } from './rows.js';
import type { Some } from './values.js';

/** Two columns of one table, which hold the ids of a relation's two ends. That table is one of the two, or joins them. */
export type Link = readonly [source: SQLiteColumn, target: SQLiteColumn];

/** The property of a row that a column is read into. */
export function keyOf(column: SQLiteColumn): string {
  return (
    Object.entries(getTableColumns(column.table)).find(([, each]) => each === column)?.[0] ?? column.name
  );
}

/** A way from the rows of one table to those of another, as conditions in SQL. */
export class Relation<Source extends Table, Target extends Table> {
  readonly source: Source;
  readonly target: Target;
  /** A row is related if any of them says so. Additions go to the first. */
  readonly links: readonly [Link, ...Link[]];
  /** A target is nothing without its source, and is deleted when it is taken away from it. */
  ownsTargets = false;
  /** A column of the joining table, for a list that keeps the order in which it was given. */
  position: SQLiteColumn | undefined;

  constructor(source: Source, target: Target, ...links: [Link, ...Link[]]) {
    this.source = source;
    this.target = target;
    this.links = links;
  }

  owning(): this {
    this.ownsTargets = true;
    return this;
  }

  orderedBy(position: SQLiteColumn): this {
    this.position = position;
    return this;
  }

  /** Where a target stands in one source's list, if the list has an order of its own. */
  placeIn(id: SQLWrapper): SQL | undefined {
    const [[from, to]] = this.links;
    return (
      this.position &&
      sql`(select ${this.position} from ${from.table} where ${from} = ${id} and ${to} = ${this.target.id})`
    );
  }

  /** The targets of one source. */
  of(id: Id | SQLWrapper): SQL {
    return this.#targets((from) => sql`${from} = ${id}`) as SQL;
  }

  /** The targets of any of some sources. */
  ofAny(ids: Some<Id>): Condition {
    return this.#targets((from) => hasId(from, ids));
  }

  /** The sources that lead to any of some targets. */
  to(ids: Some<Id>): Condition {
    return this.#sources((to) => hasId(to, ids));
  }

  /** The sources that lead to a target which meets a condition. */
  toMatching(condition: Condition): Condition {
    return (
      condition &&
      this.#sources((to) => sql`${to} in (select ${this.target.id} from ${this.target} where ${condition})`)
    );
  }

  /** The sources that lead anywhere. */
  toAny(): Condition {
    return this.#sources((to) => sql`${to} is not null`);
  }

  /** How many targets a source has. */
  count(condition?: Condition): SQL<number> {
    return this.#aggregate(sql`count(*)`, condition);
  }

  average(column: SQLiteColumn): SQL<number> {
    return this.#aggregate(sql`avg(${column})`, undefined);
  }

  /** The source's id gets a name of its own, since both ends can be the same table. */
  #aggregate(value: SQL, condition: Condition): SQL<number> {
    const inner = sql`select ${value} from ${this.target} where ${and(this.of(sql`_source.id`), condition)}`;
    return sql<number>`(select (${inner}) from (select ${this.source.id} as id) as _source)`;
  }

  #targets(test: (from: SQLiteColumn) => Condition): Condition {
    return or(...this.links.map(([from, to]) => through(this.target.id, to, test(from))));
  }

  #sources(test: (to: SQLiteColumn) => Condition): Condition {
    return or(...this.links.map(([from, to]) => through(this.source.id, from, test(to))));
  }
}

function through(id: SQLiteColumn, column: SQLiteColumn, condition: Condition): Condition {
  if (!condition || column === id) return condition;
  return sql`${id} in (select ${column} from ${column.table} where ${condition})`;
}
