import DataLoader from 'dataloader';
import { and, getTableName, type SQL, sql } from 'drizzle-orm';
import { type DrizzleD1Database, drizzle } from 'drizzle-orm/d1';
import { SQLiteSyncDialect } from 'drizzle-orm/sqlite-core';
import type { Condition } from './filters.js';
import { type Entry, Page, type Slice, type Window } from './page.js';
import type { Relation } from './relation.js';
import { among, type Id, idFor, idOf, noSuchRow, type Row, type Table, tagged } from './rows.js';
import { type SortKey, type SortTerm, sortKeys } from './sorting.js';
import { listOf, type Maybe, type Some } from './values.js';
import type { Write } from './write.js';

export interface Query extends Window {
  where?: Condition;
  /** Oldest first, if it is empty and there is no `usualOrder`. */
  orderBy?: SortTerm[];
  usualOrder?: SortTerm[];
  reverse?: Maybe<boolean>;
}

const dialect = new SQLiteSyncDialect();

/** Stands for each of the ids in a batch. */
const OWNER = sql<Id>`_owner.value`;
const owners = (ids: readonly Id[]): SQL => sql`json_each(${JSON.stringify([...new Set(ids)])}) as _owner`;

const ordering = (keys: SortKey[]): SQL =>
  sql.join(
    keys.map(({ key, descending }) => sql`${key} ${sql.raw(descending ? 'desc' : 'asc')}`),
    sql`, `,
  );

/** Reads rows. Calls of one moment that differ only in an id become one query, and nothing is cached. */
export class Store {
  readonly db: DrizzleD1Database;
  readonly #loaders = new Map<string, DataLoader<Id, unknown>>();
  #gone = new Map<string, object>();

  constructor(database: D1Database) {
    this.db = drizzle(database);
  }

  async find<Of extends Table>(table: Of, id: Maybe<Id>): Promise<Row<Of> | null> {
    if (id === null || id === undefined) return null;
    const row = await this.#batched(sql`find ${table}`, idFor(table.id, id), async (ids) => {
      const rows = await this.db
        .select()
        .from(table as Table)
        .where(among(table.id, ids));
      return new Map(rows.map((each) => [idOf(each), tagged(table, each)]));
    });
    return (row ?? this.#gone.get(`${getTableName(table)} ${id}`) ?? null) as Row<Of> | null;
  }

  /** For an interface or a union. */
  async findAmong<Of extends Table[]>(tables: [...Of], id: Maybe<Id>): Promise<Row<Of[number]> | null> {
    const rows = await Promise.all(tables.map((table) => this.find(table, id)));
    return rows.find(Boolean) ?? null;
  }

  async require<Of extends Table>(table: Of, id: Maybe<Id>): Promise<Row<Of>> {
    return (await this.find(table, id)) ?? noSuchRow(table, id ?? null);
  }

  requireAll<Of extends Table>(table: Of, ids: Some<Id>): Promise<Row<Of>[]> {
    return Promise.all([...new Set(listOf(ids))].map((id) => this.require(table, id)));
  }

  first<Of extends Table>(table: Of, where: Condition): Promise<Row<Of> | null> {
    return this.page(table, { where }).firstRow();
  }

  all<Of extends Table>(table: Of, where?: Condition): Promise<Row<Of>[]> {
    return this.page(table, { where }).rows();
  }

  page<Of extends Table>(table: Of, query: Query = {}): Page<Row<Of>> {
    return this.#page(table, 0, query.where, query);
  }

  /** Each owner gets a page of their own, though all are fetched at once. */
  related<Of extends Table>(relation: Relation<Table, Of>, owner: Id, query: Query = {}): Page<Row<Of>> {
    const by = relation.placeIn(OWNER);
    const usualOrder = by ? [{ by }] : [];
    return this.#page(relation.target, owner, and(relation.of(OWNER), query.where), { usualOrder, ...query });
  }

  /** The value of an expression for one row. Null if there is no such row. */
  async compute<Value>(table: Table, id: Id, value: SQL<Value>): Promise<Value | null> {
    const found = await this.#batched(
      sql`compute ${value} from ${table}`,
      idFor(table.id, id),
      async (ids) => {
        const query = sql`select ${table.id}, ${value} from ${table} where ${among(table.id, ids)}`;
        return new Map(await this.db.values<[Id, Value]>(query));
      },
    );
    return found ?? null;
  }

  async matches(table: Table, id: Id, where: Condition): Promise<boolean> {
    return !where || Boolean(await this.compute(table, id, sql`(${where})`));
  }

  /** For a table whose ids are numbers. No number is given twice. */
  async nextId(table: Table): Promise<number> {
    const { last } = await this.db.get<{ last: number }>(sql`
      insert into id_sequences (id, last) values (${getTableName(table)}, (select coalesce(max(${table.id}), 0) + 1 from ${table}))
      on conflict (id) do update set last = max(last + 1, excluded.last)
      returning last`);
    return last;
  }

  /** So that an event about a deleted row can still show what was deleted along with it. */
  rememberDeletions({ changes }: Write): void {
    this.#gone = new Map(
      changes.flatMap(({ table, before, after }) =>
        before && !after ? [[`${table} ${idOf(before)}`, before]] : [],
      ),
    );
  }

  #page<Of extends Table>(table: Of, owner: Id, where: Condition, query: Query): Page<Row<Of>> {
    const { orderBy = [], usualOrder = [], reverse } = query;
    const keys = sortKeys(table.id, orderBy.length > 0 ? orderBy : usualOrder, reverse);
    const count = sql`(select count(*) from ${table} where ${where ?? sql`true`})`;
    const source = {
      keys,
      select: (slice: Slice) => this.#select(table, owner, where, slice),
      placeOf: async (id: string) => {
        const slice = { bounds: sql`${table.id} = ${idFor(table.id, id)}`, keys, limit: 1, offset: 0 };
        return (await this.#select(table, owner, undefined, slice))[0]?.place;
      },
      count: async () => {
        const total = await this.#batched(
          count,
          owner,
          async (ids) =>
            new Map(await this.db.values<[Id, number]>(sql`select ${OWNER}, ${count} from ${owners(ids)}`)),
        );
        return total ?? 0;
      },
    };
    return new Page([source], query);
  }

  async #select<Of extends Table>(
    table: Of,
    owner: Id,
    where: Condition,
    slice: Slice,
  ): Promise<Entry<Row<Of>>[]> {
    const { bounds, keys, limit, offset } = slice;
    const ids = sql`
      select ${table.id} from ${table} where ${and(where, bounds) ?? sql`true`}
      order by ${ordering(keys)} limit ${limit} offset ${offset}`;
    const entries = await this.#batched(ids, owner, async (all) => {
      const found = await this.db
        .select({
          owner: OWNER,
          row: table as Table,
          place: Object.fromEntries(keys.map(({ key }, index) => [index, key])),
        })
        .from(owners(all))
        .crossJoin(table as Table)
        .where(sql`${table.id} in (${ids})`)
        .orderBy(ordering(keys));
      return Map.groupBy(found, (each) => each.owner);
    });
    return (entries ?? []).map(({ row, place }) => ({
      row: tagged(table, row) as Row<Of>,
      place: Object.values(place),
    }));
  }

  #batched<Value>(
    kind: SQL,
    id: Id,
    load: (ids: readonly Id[]) => Promise<Map<Id, Value>>,
  ): Promise<Value | undefined> {
    const query = dialect.sqlToQuery(kind);
    const key = JSON.stringify([query.sql, query.params]);
    let loader = this.#loaders.get(key);
    if (!loader) {
      loader = new DataLoader<Id, unknown>(
        async (ids) => {
          this.#loaders.delete(key);
          const found = await load(ids);
          return ids.map((each) => found.get(each));
        },
        // A timer lets every resolver of one level ask first, however many promises each has to wait for.
        { cache: false, batchScheduleFn: (dispatch) => setTimeout(dispatch) },
      );
      this.#loaders.set(key, loader);
    }
    return loader.load(id) as Promise<Value | undefined>;
  }
}
