import { addTo } from '../../model/lists.ts';
import { block, fileOf, type Lines, lines } from '../code/layout.ts';
import type { GeneratedFile } from '../output.ts';
import { starter } from '../output.ts';
import { isNonNull } from '../schema/type-text.ts';
import { arrayOf, callOf, docComment, jsonFile, literal, objectOf, typeText } from '../typescript/syntax.ts';
import type { Backend } from './backend.ts';
import { lib } from './body.ts';
import { imported, unmarked } from './symbols.ts';
import { type Column, columnCode, type Link, type Table } from './tables.ts';
import { holdsDay, holdsSeconds, literalOf, nullable } from './values.ts';

// The tables, three times over: for Drizzle, as the first migration, and as the snapshot from which drizzle-kit makes the next one.

const MAX_COLUMNS = 100;

interface Index {
  name: string;
  isUnique: boolean;
  columns: Column[];
}

const hasId = (table: Table): boolean => table.columns[0]?.key === 'id';

const sqlTypeOf = ({ storage }: Column): string =>
  ({ json: 'text', boolean: 'integer' })[storage as string] ?? storage;

/** A foreign key's index ends in the id, which lists are ordered by. The library reads a column's name from a unique index's. */
function indexesOf(table: Table): Index[] {
  const keys = hasId(table) ? table.columns : table.columns.slice(1);
  return keys.flatMap((column): Index[] => {
    if (column.isUnique)
      return [{ name: `${table.name}__${column.name}_unique`, isUnique: true, columns: [column] }];
    const columns = column.key === 'id' ? [] : [column, table.columns[0] as Column];
    return column.references && columns.length > 0
      ? [{ name: `${table.name}__${column.name}`, isUnique: false, columns }]
      : [];
  });
}

function timeDefault({ storage, slot }: Column): string {
  if (storage !== 'text')
    return slot && holdsSeconds(slot) ? '(unixepoch())' : "(round(unixepoch('subsec') * 1000))";
  return slot && holdsDay(slot) ? '(date())' : "(strftime('%Y-%m-%dT%H:%M:%fZ'))";
}

function sqlDefault(column: Column): string | number | boolean | undefined {
  const { initial, storage } = column;
  if (!initial || 'time' in initial) return initial && timeDefault(column);
  const value = storage === 'json' ? JSON.stringify(initial.value) : initial.value;
  return typeof value === 'string' ? `'${value.replaceAll("'", "''")}'` : (value as number | boolean);
}

export function databaseFiles(backend: Backend): GeneratedFile[] {
  const { database, symbols, job } = backend;
  for (const { name } of database.tables.filter(({ columns }) => columns.length > MAX_COLUMNS))
    job.warn(
      `The table ${name} has more than the ${MAX_COLUMNS} columns that D1 allows. Take some out before you migrate.`,
    );
  const byType = objectOf(database.typeTables.map(({ type, code }) => `${type}: ${code}`));
  const migration = (path: string, text: string): GeneratedFile => ({
    path: `migrations/${path}`,
    text,
    kind: 'migration',
  });
  const journal = { idx: 0, version: '6', when: 0, tag: '0000_initial', breakpoints: true };
  return [
    starter(
      'src/db/tables.ts',
      symbols.file(
        'src/db/tables',
        database.tables.map((table) => drizzleTable(backend, table)),
        `export const tablesByType = ${byType};`,
      ),
    ),
    ...(database.relations.length > 0
      ? [starter('src/db/relations.ts', symbols.file('src/db/relations', relationsCode(backend)))]
      : []),
    migration(
      '0000_initial.sql',
      fileOf(database.tables.flatMap(creationOf).join('\n--> statement-breakpoint\n') || 'SELECT 1;'),
    ),
    migration('meta/_journal.json', jsonFile({ version: '7', dialect: 'sqlite', entries: [journal] })),
    migration('meta/0000_snapshot.json', jsonFile(snapshotOf(database.tables))),
  ];
}

function drizzleTable(backend: Backend, table: Table): string {
  const { schema, names, values } = backend;
  const column = (each: Column): string => {
    const { key, name, storage, type, initial, references } = each;
    const mode = (storage === 'json' || storage === 'boolean') && `{ mode: '${storage}' }`;
    const held = typeText(`${nullable(type)}!`, (named) => names.reference(named, `${imported('Schema')}.`));
    const steps: Lines[] = [
      (storage === 'json' || values.holdingOf(type) === 'enum') && `.$type<${held}>()`,
      key === 'id' ? '.primaryKey()' : isNonNull(type) && '.notNull()',
      initial &&
        `.default(${'time' in initial ? `${imported('sql')}\`${timeDefault(each)}\`` : literalOf(initial.value)})`,
      initial &&
        'time' in initial &&
        initial.time === 'updated' &&
        each.slot &&
        `.$onUpdate(() => ${values.nowFor(each.slot)})`,
      // The annotation lets tables refer to each other, and to themselves.
      references &&
        `.references((): ${imported('AnySQLiteColumn')} => ${references.table.code}.id, { onDelete: '${references.onDelete}' })`,
    ];
    const head = `${key}: ${lib(sqlTypeOf(each), literal(name), mode)}`;
    const single = head + lines(steps).replaceAll('\n', '');
    return `${single.length <= 96 ? single : lines(head, steps).replaceAll('\n', '\n  ')},`;
  };
  const own = (columns: Column[]): string => columns.map(({ key }) => `table.${key}`).join(', ');
  const extras = [
    ...(hasId(table) ? [] : [lib('primaryKey', `{ columns: [${own(table.columns.slice(0, 2))}] }`)]),
    ...indexesOf(table).map(({ name, isUnique, columns }) =>
      isUnique
        ? `${lib('uniqueIndex', literal(name))}.on(${imported('sql')}\`lower(\${${own(columns)}})\`)`
        : `${lib('index', literal(name))}.on(${own(columns)})`,
    ),
  ];
  const columns = block('{', table.columns.map(column));
  return lines(
    docComment({ description: table.note ?? schema.type(table.type ?? '')?.description }),
    `export const ${unmarked(table.code)} = ${lib('sqliteTable', literal(table.name), columns, extras.length > 0 && `(table) => ${arrayOf(extras)}`)};`,
  );
}

function relationsCode({ database }: Backend): string {
  const byType = new Map<string, string[]>();
  for (const { code, source, target, links, ownsTargets } of database.relations) {
    const pairs = links.map(
      ({ table, from, to }) => `[${columnCode(table, from)}, ${columnCode(table, to)}]`,
    );
    const made = callOf(`new ${imported('Relation')}`, source.code, target.code, ...pairs);
    const [{ table: join, from }] = links as [Link];
    const isOrdered = links.length === 1 && !join.type && from === join.columns[0];
    const trait = ownsTargets ? '.owning()' : isOrdered ? `\n  .orderedBy(${join.code}.position)` : '';
    addTo(byType, source.type, `${code.split('.')[2]}: ${made}${trait},`);
  }
  return block(
    'export const relations = {',
    [...byType].map(([type, entries]) => block(`${type}: {`, entries, '},')),
    '};',
  );
}

const indexed = ({ isUnique, columns }: Index, quote: string): string[] =>
  columns.map(({ name }) => (isUnique ? `lower("${name}")` : quote + name + quote));

function creationOf(table: Table): string[] {
  const quoted = ({ name }: Column): string => `\`${name}\``;
  const parts = [
    ...table.columns.map((column) => {
      const value = sqlDefault(column);
      const words = [
        column.key === 'id' && 'PRIMARY KEY',
        value !== undefined && `DEFAULT ${value}`,
        isNonNull(column.type) && 'NOT NULL',
      ];
      return [quoted(column), sqlTypeOf(column), ...words].filter(Boolean).join(' ');
    }),
    ...(hasId(table) ? [] : [`PRIMARY KEY(${table.columns.slice(0, 2).map(quoted).join(', ')})`]),
    ...table.columns.flatMap((column) =>
      column.references
        ? `FOREIGN KEY (${quoted(column)}) REFERENCES \`${column.references.table.name}\`(\`id\`) ON DELETE ${column.references.onDelete}`
        : [],
    ),
  ];
  return [
    block(`CREATE TABLE \`${table.name}\` (`, parts.join(',\n'), ');'),
    ...indexesOf(table).map(
      (index) =>
        `CREATE ${index.isUnique ? 'UNIQUE ' : ''}INDEX \`${index.name}\` ON \`${table.name}\` (${indexed(index, '`').join(', ')});`,
    ),
  ];
}

function snapshotOf(tables: Table[]): object {
  const byName = (items: { name: string }[]): object =>
    Object.fromEntries(items.map((item) => [item.name, item]));
  const describe = (table: Table): { name: string } & Record<string, unknown> => {
    const all = table.columns.slice(0, 2).map(({ name }) => name);
    return {
      name: table.name,
      columns: byName(
        table.columns.map((column) => ({
          name: column.name,
          type: sqlTypeOf(column),
          primaryKey: column.key === 'id',
          notNull: isNonNull(column.type),
          autoincrement: false,
          default: sqlDefault(column),
        })),
      ),
      indexes: byName(
        indexesOf(table).map((index) => ({
          name: index.name,
          columns: indexed(index, ''),
          isUnique: index.isUnique,
        })),
      ),
      foreignKeys: byName(
        table.columns.flatMap(({ name, references }) =>
          references
            ? {
                name: `${table.name}_${name}_${references.table.name}_id_fk`,
                tableFrom: table.name,
                tableTo: references.table.name,
                columnsFrom: [name],
                columnsTo: ['id'],
                onDelete: references.onDelete,
                onUpdate: 'no action',
              }
            : [],
        ),
      ),
      compositePrimaryKeys: byName(
        hasId(table) ? [] : [Object.assign({ columns: all }, { name: `${table.name}_${all.join('_')}_pk` })],
      ),
      uniqueConstraints: {},
      checkConstraints: {},
    };
  };
  const expressions = tables
    .flatMap(indexesOf)
    .flatMap((index) =>
      index.isUnique
        ? [[index.name, { columns: { [indexed(index, '').join()]: { isExpression: true } } }]]
        : [],
    );
  return {
    version: '6',
    dialect: 'sqlite',
    id: '00000000-0000-4000-8000-000000000001',
    prevId: '00000000-0000-0000-0000-000000000000',
    tables: byName(tables.map(describe)),
    views: {},
    enums: {},
    _meta: { schemas: {}, tables: {}, columns: {} },
    internal: { indexes: Object.fromEntries(expressions) },
  };
}
