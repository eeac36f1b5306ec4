import { and, or, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { SQLiteColumn } from 'drizzle-orm/sqlite-core';
import { fail, notImplemented } from './errors.js';
import { among, type Id, idFor } from './rows.js';
import { listOf, type Maybe, type Some, timeOf } from './values.js';

/** Undefined lets every row through. Each test here gives that for an argument that is null, absent or an empty list. */
export type Condition = SQL | undefined;

type Operator = '=' | '<' | '<=' | '>' | '>=';

const DAY = 86_400_000;
const MAX_SEARCH_WORDS = 8;
const MAX_FOLDED_LETTERS = 40;

export function equals(column: SQLWrapper, given: Some<string | number | boolean>): Condition {
  const values = listOf(given).map((value) => (typeof value === 'boolean' ? Number(value) : value));
  if (values.length > 1) return among(column, values);
  return values.length === 0 ? undefined : sql`${column} = ${values[0]}`;
}

export function hasId(column: SQLiteColumn, given: Some<Id>): Condition {
  return equals(
    column,
    listOf(given).map((id) => idFor(column, id)),
  );
}

export function compare(column: SQLWrapper, operator: Operator, given: Maybe<string | number>): Condition {
  return given === null || given === undefined ? undefined : sql`${column} ${sql.raw(operator)} ${given}`;
}

export const millisecondsOf = (time: SQLWrapper): SQL => sql`round(unixepoch(${time}, 'subsec') * 1000)`;

/** A day with no time stands for the whole of it. */
export function compareTime(column: SQLWrapper, operator: Operator, given: Maybe<string>): Condition {
  if (given === null || given === undefined) return undefined;
  const start =
    timeOf(given) ??
    fail(
      'VALIDATION_FAILED',
      `${JSON.stringify(given)} is not a time. Write it as 2030-01-31 or 2030-01-31T09:00:00Z.`,
    );
  const end = given.length === 'YYYY-MM-DD'.length ? start + DAY - 1 : start;
  if (operator === '=') return sql`${millisecondsOf(column)} between ${start} and ${end}`;
  return compare(millisecondsOf(column), operator, operator === '<=' ? end : start);
}

/** SQLite's `lower` knows only ASCII, so the other capitals that could match are replaced one by one. */
function folded(column: SQLWrapper, wanted: string): SQL {
  const letters = [...new Set(wanted.match(/(?![a-z])\p{Ll}/gu))].filter(
    (letter) => letter.toUpperCase().length === 1,
  );
  return letters
    .slice(0, MAX_FOLDED_LETTERS)
    .reduce(
      (text, letter) => sql`replace(${text}, ${sql.raw(`'${letter.toUpperCase()}', '${letter}'`)})`,
      sql`lower(${column})`,
    );
}

function textTest(
  test: (text: SQL, wanted: string) => SQL,
): (column: SQLWrapper, given: Some<string>) => Condition {
  return (column, given) =>
    or(...listOf(given).map((value) => test(folded(column, value.toLowerCase()), value.toLowerCase())));
}

export function equalsText(column: SQLWrapper, given: Some<string>): Condition {
  const values = listOf(given).map((value) => value.toLowerCase());
  return equals(folded(column, values.join('')), values);
}

export const contains = textTest((text, wanted) => sql`instr(${text}, ${wanted}) > 0`);
export const startsWith = textTest((text, wanted) => sql`instr(${text}, ${wanted}) = 1`);
export const endsWith = textTest(
  (text, wanted) => sql`substr(${text}, length(${text}) + 1 - length(${wanted})) = ${wanted}`,
);

/** `%` stands for any text. D1 limits LIKE to 50 bytes, so the parts are tested one by one, and their order is not checked. */
export function like(column: SQLWrapper, pattern: Maybe<string>): Condition {
  const [first, ...rest] = pattern?.split('%') ?? [];
  const last = rest.pop();
  if (last === undefined) return equalsText(column, first);
  return and(
    startsWith(column, first),
    ...rest.filter(Boolean).map((part) => contains(column, part)),
    endsWith(column, last),
  );
}

/** For `in`, where an empty list matches no row. */
export const unlessEmpty = (list: Maybe<readonly unknown[]>, condition: Condition): Condition =>
  list?.length === 0 ? sql`false` : condition;

/** Each word must be in one of the columns. */
export function search(columns: SQLWrapper[], given: Some<string>): Condition {
  const text = sql.join(
    [...columns.map((column) => sql`coalesce(${column}, '')`), sql`''`],
    sql` || ' ' || `,
  );
  const words = listOf(given).join(' ').match(/\S+/g) ?? [];
  return and(...words.slice(0, MAX_SEARCH_WORDS).map((word) => contains(text, word)));
}

/** For a column that holds a list as JSON. `test` is given each item. */
export function anyItem(column: SQLWrapper, test: (item: SQL) => Condition): Condition {
  const condition = test(sql`item.value`);
  return condition && sql`exists (select 1 from json_each(${column}) as item where ${condition})`;
}

/** A value inside a column that holds an object as JSON. */
export const within = (column: SQLWrapper, field: string): SQL =>
  sql`json_extract(${column}, ${`$.${field}`})`;

export const isSet = (column: SQLWrapper): SQL => sql`${column} is not null`;

/** Unlike SQL's NOT, it lets through a row for which the condition is null. */
export const not = (condition: Condition): Condition => condition && sql`(${condition}) is not true`;

export function whether(wanted: Maybe<boolean>, condition: Condition): Condition {
  if (wanted === null || wanted === undefined) return undefined;
  return wanted ? condition : not(condition);
}

export const allOf = <Filter>(filters: Some<Filter>, read: (filter: Filter) => Condition): Condition =>
  and(...listOf(filters).map(read));

export function anyOf<Filter>(filters: Some<Filter>, read: (filter: Filter) => Condition): Condition {
  const conditions = listOf(filters).map(read);
  return conditions.includes(undefined) ? undefined : or(...conditions);
}

export const noneOf = <Filter>(filters: Some<Filter>, read: (filter: Filter) => Condition): Condition =>
  not(or(...listOf(filters).map(read)));

/** A number in a column of JSON, which may be written as text. */
export const numeric = (column: SQLWrapper): SQL => sql`cast(json_extract(${column}, '$') as real)`;

/** In a list of several types, for a type that lacks the field which an argument filters by. */
export const excludedBy = (given: unknown): Condition => (listOf(given).length > 0 ? sql`false` : undefined);

/** In a list of several types, for an argument that names the types which are wanted. */
export function isOfType(given: Some<string>, names: string[]): Condition {
  const isWanted = listOf(given).some((name) => names.includes(name.toUpperCase()));
  return isWanted ? undefined : excludedBy(given);
}

/** Ignoring a filter would give, or write to, rows that were not meant. */
export function unwritten(given: unknown, argument: string): Condition {
  return listOf(given).length > 0 ? notImplemented(`The filter ${argument}`) : undefined;
}

/** For a write, which an empty filter must not send to every row. */
export function narrowing(condition: Condition, what: string): SQL {
  return condition ?? fail('VALIDATION_FAILED', `Nothing says which ${what} is meant.`);
}
