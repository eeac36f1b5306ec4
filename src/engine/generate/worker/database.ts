import { remembered } from '../../model/lists.ts';
import { camelCase, wordsOf } from '../../model/words.ts';
import { type Embedded, type Field, isRelation, type Reference, type Relation } from '../../plan/fields.ts';
import { isCreationTime, isUpdateTime } from '../../plan/kinds.ts';
import type { Model } from '../../plan/model.ts';
import { flat } from '../../plan/names.ts';
import { initialValue } from '../../sandbox/sample/scalars.ts';
import { capitalized, ignoringCase, Scope, toCamel, toSnake, wordList } from '../code/names.ts';
import type { Schema } from '../schema/schema.ts';
import { RESERVED_LOCALS, Unsupported } from './body.ts';
import { imported, type Symbols } from './symbols.ts';
import { type Column, idOf, type Link, type StoredRelation, type Table, type TypeTable } from './tables.ts';
import { nullable, type Values } from './values.ts';

/** What Drizzle's tables, or all objects, have already. */
const RESERVED_KEYS = wordList(
  'id _ constructor enableRLS getSQL hasOwnProperty shouldOmitSQLParens then toString valueOf',
);

const RESERVED_TABLES = wordList('authPasswords authSessions idSequences tablesByType table');

export const isPassword = ({ name }: { name: string }): boolean =>
  /^(?:hashed|encrypted)?password(?:hash|digest)?$/.test(flat(name));

function pluralOf(type: string): string {
  const singular = camelCase(wordsOf(toSnake(type)));
  if (/(?:[^su]s|data|staff|media|info|ware)$/i.test(singular)) return singular;
  const irregular = singular
    .replace(/erson$/, 'eople')
    .replace(/hild$/, 'hildren')
    .replace(/(?<![aeiou])y$/, 'ies');
  return irregular === singular ? singular + (/(?:s|x|z|ch|sh)$/.test(singular) ? 'es' : 's') : irregular;
}

/** The tables for a plan's model, and where each field is kept. */
export class Database {
  readonly tables: Table[] = [];
  readonly #schema: Schema;
  readonly #model: Model;
  readonly #values: Values;
  readonly #symbols: Symbols;
  readonly #variables: Scope;
  readonly #names = new Scope(
    ['auth_passwords', 'auth_sessions', 'id_sequences', 'd1_migrations'],
    ignoringCase,
  );
  readonly #byType = new Map<string, TypeTable>();
  readonly #scopes = new Map<Table, { keys: Scope; names: Scope }>();
  /** By coordinate. */
  readonly #columns = new Map<string, Column>();
  readonly #relations = new Map<string, StoredRelation[]>();

  constructor(schema: Schema, model: Model, values: Values, symbols: Symbols) {
    [this.#schema, this.#model, this.#values, this.#symbols] = [schema, model, values, symbols];
    this.#variables = new Scope([...RESERVED_LOCALS, ...RESERVED_TABLES, ...symbols.names]);
    for (const type of model.allEntities()) this.#tableFor(type);
    // The tables of embedded types join the list as they are met.
    for (const table of this.#byType.values()) this.#fill(table);
    for (const table of this.#byType.values())
      for (const field of model.relationsOf(table.type))
        if (field.kind === 'inverse') this.#mirror(table, field);
  }

  get typeTables(): TypeTable[] {
    return [...this.#byType.values()];
  }

  get relations(): StoredRelation[] {
    return [...this.#relations.values()].flat();
  }

  tableOf(type: string): TypeTable | undefined {
    return this.#byType.get(type);
  }

  /** Of the entities that a value of a type can be. */
  tablesIn(type: string): TypeTable[] {
    return this.#model.entitiesIn(type).map((entity) => this.#tableFor(entity));
  }

  /** The one table that a write to a type goes to. */
  tableToWrite(type: string): TypeTable {
    const [table, second] = this.tablesIn(type);
    if (table && !second) return table;
    throw new Unsupported(`${type} can be of several types`);
  }

  columnOf(table: TypeTable, { name }: { name: string }): Column | undefined {
    return this.#columns.get(`${table.type}.${name}`);
  }

  /** One for each type that the field can lead to. */
  relationsOf(table: TypeTable, field: Relation | Embedded): StoredRelation[] {
    const relations = this.#relations.get(`${table.type}.${field.name}`) ?? this.#unnamed(table, field);
    if (relations.length > 0) return relations;
    throw new Unsupported(
      `${table.type}.${field.name} can lead to several types, or to a type that has no table`,
    );
  }

  relationOf(table: TypeTable, field: Relation | Embedded): StoredRelation {
    const [relation, second] = this.relationsOf(table, field);
    if (relation && !second) return relation;
    throw new Unsupported(`${table.type}.${field.name} can lead to several types`);
  }

  /** For a table of the library's, such as that of sessions. */
  addTable(variable: string, note: string, columns: Omit<Column, 'name'>[]): void {
    const code = this.#symbols.add(variable, 'src/db/tables');
    this.tables.push({
      code,
      name: toSnake(variable),
      note,
      columns: columns.map((each) => ({ ...each, name: toSnake(each.key) })),
    });
  }

  #newTable(variable: string, type?: string): Table {
    const claimed = this.#variables.claim(variable, `${variable}${type ? 'Table' : 'Links'}`);
    const name = this.#names.claim(toSnake(claimed).replace(/^(?=sqlite_)/, 'app_'));
    const table: Table = { type, code: this.#symbols.add(claimed, 'src/db/tables'), name, columns: [] };
    this.tables.push(table);
    this.#scopes.set(table, {
      keys: new Scope(RESERVED_KEYS),
      names: new Scope(['id', 'rowid'], ignoringCase),
    });
    return table;
  }

  #tableFor(type: string): TypeTable {
    return remembered(this.#byType, type, () => {
      const table = this.#newTable(pluralOf(type), type) as TypeTable;
      const slot = this.#model.fieldsOf(type).find(({ kind }) => kind === 'id');
      const isNumber = slot !== undefined && this.#values.holdingOf(slot.named) === 'number';
      const id: Column = {
        key: 'id',
        name: 'id',
        storage: isNumber ? 'integer' : 'text',
        type: isNumber ? 'Int!' : 'ID!',
        slot,
      };
      table.columns.push(id);
      if (slot) this.#columns.set(`${type}.${slot.name}`, id);
      return table;
    });
  }

  /** A key that is not a field's own name must not be another field's, or GraphQL would read that field from it. */
  #addColumn(table: Table, wanted: string, column: Omit<Column, 'key' | 'name'>): Column {
    const { keys, names } = this.#scopes.get(table) as { keys: Scope; names: Scope };
    const other = table.type ? this.#model.field(table.type, wanted) : undefined;
    const isFree = !other || other === column.slot || (other.kind === 'ids' && other.of === column.slot);
    const key = isFree ? keys.claim(wanted, `${wanted}Value`) : keys.claim(`${wanted}Ref`);
    const added = { ...column, key, name: names.claim(toSnake(wanted)) };
    table.columns.push(added);
    return added;
  }

  #addReference(table: Table, wanted: string, target: Table, isRequired: boolean, slot?: Field): Column {
    const { storage, type } = idOf(target);
    const references = { table: target, onDelete: isRequired || !slot ? 'cascade' : 'set null' } as const;
    return this.#addColumn(table, wanted, {
      storage,
      type: isRequired ? type : nullable(type),
      references,
      slot,
    });
  }

  #fill(table: TypeTable): void {
    for (const field of this.#model.fieldsOf(table.type)) {
      if (field.kind === 'reference') this.#refer(table, field);
      else if (field.kind === 'embedded' && !this.#isPlain(field, [])) this.#hold(table, field);
      else if (field.kind === 'embedded' || (field.kind === 'value' && !isPassword(field)))
        this.#columns.set(
          `${table.type}.${field.name}`,
          this.#addColumn(table, field.name, this.#valueColumn(table, field)),
        );
    }
  }

  #valueColumn({ type: owner }: TypeTable, field: Field): Omit<Column, 'key' | 'name'> {
    const type = this.#schema.type(owner)?.fields.find(({ name }) => name === field.name)?.type as string;
    const holding = field.depth > 0 ? 'unknown' : this.#values.holdingOf(type);
    const storages = {
      string: 'text',
      enum: 'text',
      boolean: 'boolean',
      number: /Int|Timestamp/.test(type) ? 'integer' : 'real',
    };
    const storage = (storages[holding as keyof typeof storages] ?? 'json') as Column['storage'];
    const column = { storage, type, slot: field };
    if (storage !== 'json' && (isCreationTime(field) || isUpdateTime(field)))
      return { ...column, initial: { time: isUpdateTime(field) ? 'updated' : 'created' } };
    const value = field.isRequired ? initialValue(this.#model, field, 0) : undefined;
    const isTimeOfDay = typeof value === 'string' && holding !== 'enum' && !/^roles?$/.test(field.name);
    return value === undefined || isTimeOfDay ? column : { ...column, initial: { value } };
  }

  /** Whether all that is in it, at any depth, is data of its own, so that it can be kept as JSON. */
  #isPlain({ named }: Embedded, path: string[]): boolean {
    const type = this.#schema.type(named);
    if (
      type?.kind !== 'OBJECT' ||
      type.rootOf ||
      this.#model.itemOfPage(named) ||
      this.#model.isEntity(named)
    )
      return false;
    return (
      path.includes(named) ||
      this.#model
        .fieldsOf(named)
        .every(
          (field) =>
            field.kind === 'value' || (field.kind === 'embedded' && this.#isPlain(field, [...path, named])),
        )
    );
  }

  #refer(table: TypeTable, field: Reference): void {
    const [target, second] = this.tablesIn(field.target);
    if (!target || second) return;
    if (!field.isMany) {
      const wanted = field.givesIds ? field.name : `${field.name}${field.name.includes('_') ? '_id' : 'Id'}`;
      const to = this.#addReference(table, wanted, target, field.isRequired, field);
      this.#relate(table, field, target, [{ table, from: idOf(table), to }]);
      return;
    }
    const join = this.#newTable(toCamel(toSnake(table.type)) + capitalized(toCamel(field.name)));
    const [own, other] = [table, target].map(({ type }) => `${toCamel(toSnake(type))}Id`) as [string, string];
    const from = this.#addReference(join, own, table, true);
    const to = this.#addReference(join, own === other ? `other${capitalized(other)}` : other, target, true);
    this.#addColumn(join, 'position', { storage: 'integer', type: 'Int!' });
    this.#relate(table, field, target, [{ table: join, from, to }]);
  }

  /** An embedded object that refers to rows, such as an order's item, gets a table so that it can have foreign keys. */
  #hold(table: TypeTable, field: Embedded): void {
    const type = this.#schema.type(field.named);
    if (type?.kind !== 'OBJECT' || type.rootOf || field.target !== field.named || field.depth > 1) return;
    const target = this.#tableFor(field.target);
    const isOnly = this.#model.fieldsOf(table.type).filter((each) => each.named === field.named).length === 1;
    const wanted = `${toCamel(toSnake(table.type))}${isOnly ? '' : capitalized(toCamel(field.name))}Id`;
    const from = this.#addReference(target, wanted, table, false);
    this.#relate(table, field, target, [{ table: target, from, to: idOf(target) }], true);
  }

  #mirror(table: TypeTable, field: Relation & { kind: 'inverse' }): void {
    const mirrored = this.tablesIn(field.target).map((target) => {
      const links = field.via.flatMap((name) => this.#linksBack(target, name, table));
      // A list is where a row can be added without taking another's place.
      links.sort((a, b) => Number(a.table === target) - Number(b.table === target));
      const needsSource = links.every(
        ({ table: holder, from }) => holder === target && from.type.endsWith('!'),
      );
      return { target, links, ownsTargets: needsSource && !this.#model.isListed(target.type) };
    });
    for (const { target, links, ownsTargets } of mirrored.every((each) => each.links.length > 0)
      ? mirrored
      : [])
      this.#relate(table, field, target, links, ownsTargets, mirrored.length > 1);
  }

  /** The links of a field that leads to `table`, directly or through the items that it holds, turned round. */
  #linksBack(holder: TypeTable, name: string, table: TypeTable): Link[] {
    const [relation] = this.#relations.get(`${holder.type}.${name}`) ?? [];
    const [link] = relation?.links ?? [];
    if (!relation || !link) return [];
    if (relation.target === table) return [{ table: link.table, from: link.to, to: link.from }];
    const inItem = relation.target.columns.find(
      ({ references, slot }) => slot && references?.table === table,
    );
    return relation.ownsTargets && inItem ? [{ table: relation.target, from: inItem, to: link.from }] : [];
  }

  /** The end of a relation that only a count or a flag shows, as `likeCount` does. */
  #unnamed(table: TypeTable, field: Relation | Embedded): StoredRelation[] {
    if (isRelation(field) && field.kind === 'inverse' && this.#model.field(table.type, field.name) !== field)
      this.#mirror(table, field);
    return this.#relations.get(`${table.type}.${field.name}`) ?? [];
  }

  #relate(
    source: TypeTable,
    { name }: Field,
    target: TypeTable,
    links: Link[],
    ownsTargets = false,
    isOneOfSeveral = false,
  ): void {
    const code = `${imported('relations')}.${source.type}.${name}${isOneOfSeveral ? `_${target.type}` : ''}`;
    remembered(this.#relations, `${source.type}.${name}`, () => []).push({
      code,
      source,
      target,
      links,
      ownsTargets,
    });
  }
}
