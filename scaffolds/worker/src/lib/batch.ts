import { and, eq, getTableColumns, getTableName, type SQL, sql } from 'drizzle-orm';
import type { BatchItem } from 'drizzle-orm/batch';
import { getTableConfig, type SQLiteColumn, type SQLiteTable } from 'drizzle-orm/sqlite-core';
import { consequencesOf } from './cascade.js';
import { fail } from './errors.js';
import { keyOf, type Relation } from './relation.js';
import { among, type Id, idFor, idOf, newId, type Row, type Table, tagged, typeOf } from './rows.js';
import type { Store } from './store.js';
import { listOf, type Some } from './values.js';
import type { Change, Write } from './write.js';

type Values = Record<string, unknown>;

/** What has a default can be null or left out. So can the id. */
export type NewRow<Of extends Table, Insert = Omit<Of['$inferInsert'], 'id'>> = { id?: Id | null } & {
  [Key in keyof Insert]: SQL | (undefined extends Insert[Key] ? Insert[Key] | null : Insert[Key]);
};

/** Undefined leaves a column as it is. Null clears it, if it can be null. */
export type Edits<Of extends Table> = { [Key in keyof Row<Of>]?: Row<Of>[Key] | SQL | null };

/** Counts in the database, so that two requests at once both count. */
export const plus = (column: SQLiteColumn, amount: number): SQL => sql`coalesce(${column}, 0) + ${amount}`;

export const flipped = (column: SQLiteColumn): SQL => sql`not coalesce(${column}, false)`;

/** An object that is written out in a query has no prototype, and Drizzle needs one. */
function entriesOf(values: object): [string, unknown][] {
  return Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => [key, value && Object.getPrototypeOf(value) === null ? { ...value } : value]);
}

/** The writes of one mutation, which happen whole or not at all. The rows that it gives have their final values after `commit`. */
export class Batch {
  readonly #store: Store;
  readonly #publish: ((write: Write) => Promise<void>) | undefined;
  readonly #steps: { statement: BatchItem<'sqlite'>; fills?: Values }[] = [];
  readonly #changes = new Map<string, Change>();
  readonly #references: [Table, Id][] = [];
  readonly #deleted: [Table, Id][] = [];
  readonly #refusals: (() => never)[] = [];

  constructor(store: Store, publish?: (write: Write) => Promise<void>) {
    this.#store = store;
    this.#publish = publish;
  }

  insert<Of extends Table>(table: Of, given: NewRow<Of>): Row<Of> {
    const columns: Record<string, SQLiteColumn> = getTableColumns(table);
    const values = Object.fromEntries(
      entriesOf(given).filter(([key, value]) => value !== null || !columns[key]?.notNull),
    );
    values.id = idFor(table.id, given.id ?? newId());
    const row = tagged(table, { ...values });
    this.#noteReferences(table, values);
    this.#steps.push({
      statement: this.#store.db
        .insert(table as Table)
        .values(values)
        .returning(),
      fills: row,
    });
    this.#changes.set(nameOf(table, idOf(row)), { table: getTableName(table), after: row, written: [] });
    return row as Row<Of>;
  }

  update<Of extends Table>(table: Of, row: Row<Of>, edits: Edits<Of> = {}): Row<Of> {
    const columns: Record<string, SQLiteColumn> = getTableColumns(table);
    const values = Object.fromEntries(entriesOf(edits));
    for (const [key, value] of Object.entries(values)) {
      if (value !== null || !columns[key]?.notNull) continue;
      fail('VALIDATION_FAILED', `${typeOf(table)}.${key} cannot be null. Leave it out to keep it as it is.`);
    }
    const id = idOf(row);
    const change: Change = this.#changes.get(nameOf(table, id)) ?? {
      table: getTableName(table),
      before: row,
      after: { ...row },
      written: [],
    };
    change.written.push(...Object.keys(values));
    this.#changes.set(nameOf(table, id), change);
    this.#noteReferences(table, values);
    const statement = this.#store.db
      .update(table as Table)
      .set({ id, ...values })
      .where(eq(table.id, id))
      .returning();
    this.#steps.push({ statement, fills: change.after });
    return (change.after ?? row) as Row<Of>;
  }

  /** The foreign keys take along what cannot do without it. */
  delete<Of extends Table>(table: Of, row: Row<Of>): void {
    const id = idOf(row);
    this.#steps.push({ statement: this.#store.db.delete(table).where(eq(table.id, id)) });
    this.#changes.set(nameOf(table, id), { table: getTableName(table), before: row, written: [] });
    this.#deleted.push([table, id]);
  }

  /**
   * Unless the condition holds at this point of the batch, nothing is written, and `commit` calls `refuse`.
   * No other request can come between this check and the writes, as one can after a read.
   */
  guard(condition: SQL, refuse: () => never): void {
    const index = this.#refusals.push(refuse) - 1;
    // Outside a trigger SQLite cannot raise an error, but it reports a bad JSON path with its text.
    const held = sql`case when ${condition} then 1 else json_extract('{}', 'failed guard ' || ${String(index)}) end`;
    this.also(this.#store.db.select({ held: held.as('held') }).from(sql`(select 1)`));
  }

  /** For a write that no subscription should hear of. */
  also(statement: BatchItem<'sqlite'>): void {
    this.#steps.push({ statement });
  }

  async add<Source extends Table>(
    relation: Relation<Source, Table>,
    owner: Row<Source>,
    ids: Some<Id>,
  ): Promise<void> {
    const { source, target } = relation;
    const [[from, to]] = relation.links;
    if (listOf(ids).length > 0) this.update(source, owner);
    if (to === target.id) {
      for (const row of await this.#rows(target, ids))
        this.update(target, row, { [keyOf(from)]: idOf(owner) });
      return;
    }
    // From whichever end a link is made, it goes last in the list of the row in the first column.
    const [holder = from] = Object.values(getTableColumns(from.table));
    for (const id of new Set(listOf(ids))) {
      const values = { [keyOf(from)]: idOf(owner), [keyOf(to)]: idFor(to, id) };
      this.#noteReferences(from.table, values);
      const position = sql`(select coalesce(max(position), 0) + 1 from ${from.table} where ${holder} = ${values[keyOf(holder)]})`;
      this.also(
        this.#store.db
          .insert(from.table)
          .values({ ...values, position })
          .onConflictDoNothing(),
      );
      this.#noteLink(from.table, { after: values });
    }
  }

  async remove<Source extends Table>(
    relation: Relation<Source, Table>,
    owner: Row<Source>,
    ids: Some<Id>,
  ): Promise<void> {
    const { source, target } = relation;
    const [[from, to]] = relation.links;
    const rows = await this.#rows(target, ids);
    if (rows.length === 0) return;
    this.update(source, owner);
    const present = await this.#store.all(
      target,
      and(relation.of(idOf(owner)), among(target.id, rows.map(idOf))),
    );
    // Also a link that this batch has only just made.
    if (to !== target.id)
      this.also(
        this.#store.db.delete(from.table).where(and(eq(from, idOf(owner)), among(to, rows.map(idOf)))),
      );
    for (const row of present) {
      if (to !== target.id)
        this.#noteLink(from.table, { before: { [keyOf(from)]: idOf(owner), [keyOf(to)]: idOf(row) } });
      else if (relation.ownsTargets) this.delete(target, row);
      else if (from.notNull)
        fail('CONFLICT', `${typeOf(target)} ${idOf(row)} cannot be left without its ${typeOf(source)}.`);
      else this.update(target, row, { [keyOf(from)]: null });
    }
  }

  /** Leaves the relation with exactly these rows, in this order. Undefined leaves it as it is. */
  async set<Source extends Table>(
    relation: Relation<Source, Table>,
    owner: Row<Source>,
    ids: Some<Id>,
  ): Promise<void> {
    if (ids === undefined) return;
    const wanted = listOf(ids).map((id) => idFor(relation.target.id, id));
    const present = (await this.#store.related(relation, idOf(owner)).rows()).map(idOf);
    await this.remove(
      relation,
      owner,
      present.filter((id) => !wanted.includes(id)),
    );
    await this.add(
      relation,
      owner,
      wanted.filter((id) => !present.includes(id)),
    );
    if (!relation.position) return;
    const [[from, to]] = relation.links;
    const position = sql`(select min(key) from json_each(${JSON.stringify(wanted)}) where value = ${to})`;
    this.also(
      this.#store.db
        .update(from.table)
        .set({ position })
        .where(eq(from, idOf(owner))),
    );
  }

  /** `mutation` is for subscriptions that listen to one by name. */
  async commit(mutation?: string): Promise<void> {
    const [first, ...rest] = this.#steps.map(({ statement }) => statement);
    if (!first) return;
    await Promise.all(this.#references.map(([table, id]) => this.#rows(table, id)));
    const consequences = this.#publish ? await consequencesOf(this.#store, this.#deleted) : [];
    const results = await this.#store.db
      .batch([first, ...rest])
      .catch((error: unknown) => this.#explain(error));
    for (const [index, { fills }] of this.#steps.entries())
      if (fills) Object.assign(fills, results[index][0]);
    const others = consequences.filter(
      ({ table, before = {} }) => !this.#changes.has(`${table} ${idOf(before)}`),
    );
    await this.#publish?.({ mutation, changes: [...this.#changes.values(), ...others] });
  }

  /** Rows that are there, or that this batch inserts. */
  #rows(table: Table, ids: Some<Id>): Promise<Values[]> {
    return Promise.all(
      listOf(ids).map((id) => this.#changes.get(nameOf(table, id))?.after ?? this.#store.require(table, id)),
    );
  }

  /** They are looked up before the write, since SQLite would not say which of them is wrong. */
  #noteReferences(table: SQLiteTable, values: Values): void {
    for (const foreignKey of getTableConfig(table).foreignKeys) {
      const { columns, foreignTable } = foreignKey.reference();
      const id = values[keyOf(columns[0] as SQLiteColumn)];
      if (typeof id === 'string' || typeof id === 'number')
        this.#references.push([foreignTable as Table, id]);
    }
  }

  #noteLink(table: SQLiteTable, sides: Pick<Change, 'before' | 'after'>): void {
    this.#changes.set(nameOf(table, JSON.stringify(sides)), {
      table: getTableName(table),
      ...sides,
      written: [],
    });
  }

  #explain(error: unknown): never {
    const message = `${error} ${(error as Error).cause}`;
    const [, guard] = /failed guard (\d+)/.exec(message) ?? [];
    if (guard) this.#refusals[Number(guard)]?.();
    const [, column] = /UNIQUE constraint failed: (?:index '\w+?__(\w+)_unique'|\w+\.id)/.exec(message) ?? [];
    if (message.includes('UNIQUE constraint failed')) fail('CONFLICT', `That ${column ?? 'id'} is taken.`);
    if (message.includes('FOREIGN KEY constraint failed'))
      fail('CONFLICT', 'Something that this refers to has just been deleted.');
    throw error;
  }
}

const nameOf = (table: SQLiteTable, id: Id): string => `${getTableName(table)} ${id}`;
