import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { fail } from './errors.js';
import { listOf, type Maybe } from './values.js';

/** Either part may be missing, and come from another argument. */
export interface SortTerm {
  by?: SQLWrapper;
  descending?: boolean;
}

/** What each of a list's enum values, or names, means. */
export type Sorting = Record<string, SortTerm>;

export interface SortKey {
  key: SQL;
  descending: boolean;
}

export const alphabetical = (column: SQLWrapper): SQL => sql`lower(${column})`;

/** An enum's values go in the order of the schema. */
export const ranked = (column: SQLWrapper, values: string[]): SQL =>
  sql`instr(${sql.raw(`' ${values.join(' ')} '`)}, ' ' || ${column} || ' ')`;

const bare = (name: string): string => name.replace(/[\s_:]/g, '').toLowerCase();

/** Reads `PRICE_DESC`, `-price`, `{ field: PRICE, direction: DESC }`, `{ price: DESC }`, and lists of them. */
export function sortTerms(sorting: Sorting, ...given: unknown[]): SortTerm[] {
  const named = (name: string): SortTerm | undefined =>
    Object.hasOwn(sorting, name)
      ? sorting[name]
      : Object.entries(sorting).find(([key]) => bare(key) === bare(name))?.[1];
  const read = (text: string): SortTerm => {
    const [, minus, name = '', direction] = /^(-)?(.*?)[\s_:]?(?:(asc|desc)(?:ending)?)?$/is.exec(text) ?? [];
    const term = name === '' ? {} : named(name);
    const descending = minus || direction ? !/asc/i.test(direction ?? '') : term?.descending;
    const known = Object.keys(sorting).join(', ');
    return (
      named(text) ??
      (term ? { by: term.by, descending } : fail('VALIDATION_FAILED', `Sort by one of: ${known}.`))
    );
  };

  return given
    .flatMap((each) => listOf(each))
    .flatMap((value): SortTerm[] => {
      if (typeof value !== 'object')
        return String(value)
          .split(',')
          .map((text) => read(text.trim()));
      const parts = Object.entries(value).flatMap(([name, inner]) =>
        typeof inner === 'string' ? { ...read(inner), by: read(inner).by ?? named(name)?.by } : [],
      );
      const general = parts.find(({ by, descending }) => !by && descending !== undefined);
      const terms = parts.flatMap(({ by, descending = general?.descending }) =>
        by ? { by, descending } : [],
      );
      return terms.length > 0 ? terms : listOf(general);
    });
}

/** The id comes last, so that no two rows tie. Nulls come first, as a number that a cursor can be compared with. */
export function sortKeys(id: SQLWrapper, terms: SortTerm[], isReversed: Maybe<boolean>): SortKey[] {
  const general = terms.find(({ by }) => !by)?.descending ?? false;
  const keys = terms.flatMap(({ by, descending = general }) =>
    by ? { key: sql`coalesce(${by}, -1e300)`, descending } : [],
  );
  return [...keys, { key: sql`${id}`, descending: keys.at(-1)?.descending ?? general }].map(
    ({ key, descending }) => ({
      key,
      descending: descending !== Boolean(isReversed),
    }),
  );
}

/** The rows that come after some values of the keys. */
export function beyond(keys: SortKey[], values: unknown[]): SQL {
  return keys.reduceRight(
    (later, { key, descending }, index) =>
      sql`(${key} ${sql.raw(descending ? '<' : '>')} ${values[index]} or (${key} = ${values[index]} and ${later}))`,
    sql`false`,
  );
}

export const reversed = (keys: SortKey[]): SortKey[] =>
  keys.map(({ key, descending }) => ({ key, descending: !descending }));
