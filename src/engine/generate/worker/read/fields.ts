import { type Embedded, type Field, isRelation, type Relation } from '../../../plan/fields.ts';
import { NOT_UNDERSTOOD } from '../../../plan/intent.ts';
import { isNonNull } from '../../schema/type-text.ts';
import { callOf, literal } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, grouped, lib, Unsupported } from '../body.ts';
import { isPassword } from '../database.ts';
import { AUTH, imported, STORE } from '../symbols.ts';
import { idOf, ownColumnOf, type TypeTable } from '../tables.ts';
import { depthOf, type Given, isOptional, nullable, type Value } from '../values.ts';
import { aggregateOf, all } from './comparisons.ts';
import { Filters } from './filters.ts';
import { pageOf } from './lists.ts';

/** A value as a field of some type gives it. What is missing is zero, empty or an error, if the field cannot be null. */
export function asResult({ values }: Backend, value: Value, type: string, what: string): string {
  const code = values.holdingOf(type) === 'object' ? value.code : values.convert(value, type);
  if (!isOptional(value) || !isNonNull(type)) return code;
  return depthOf(type) > 0 ? `${grouped(code)} ?? []` : lib('required', code, literal(what));
}

/** Reads the fields of one row. */
export class RowReader {
  readonly #backend: Backend;
  readonly #body: Body;
  readonly #table: TypeTable;
  readonly #row: string;

  constructor(backend: Backend, body: Body, table: TypeTable, row: string) {
    [this.#backend, this.#body, this.#table, this.#row] = [backend, body, table, row];
  }

  /** An expression of the field's own type, which may await. */
  read(field: Field, givens: Given[] = []): string {
    const { type } = this.#backend.fieldOf(this.#table.type, field.name);
    return asResult(
      this.#backend,
      this.#value(field, type, givens),
      type,
      `${field.name} for this ${this.#table.type}`,
    );
  }

  #value(field: Field, type: string, givens: Given[]): Value {
    const backend = this.#backend;
    const column = backend.database.columnOf(this.#table, field);
    const takesArguments = !column && (('isMany' in field && field.isMany) || field.kind === 'count');
    for (const { path } of takesArguments ? [] : givens) this.#body.ignored.add(path);
    if (column) return { code: `${this.#row}.${column.key}`, type: column.type };
    switch (field.kind) {
      case 'ids':
        return this.#ids(field.of);
      case 'count':
      case 'average': {
        if (field.kind === 'count' && !field.state && givens.length > 0)
          return { code: `await ${this.#page(field.of, givens)}.total()`, type: 'Int!' };
        const code = `await ${this.#computed(aggregateOf(backend, this.#table, field))}`;
        return isNonNull(type) || field.kind === 'count'
          ? { code: `(${code}) ?? 0`, type: `${field.named}!` }
          : { code, type };
      }
      case 'includesCaller':
        return { code: this.#includesCaller(field.of), type: 'Boolean!' };
      case 'id':
      case 'value':
        throw new Unsupported(
          isPassword(field) ? 'a password is kept only as a hash, and is never shown' : 'it is not stored',
        );
      default:
        return field.kind === 'reference' && field.givesIds
          ? this.#ids(field)
          : this.#objects(field, type, givens);
    }
  }

  #computed(expression: string): string {
    return callOf(`${STORE}.compute`, this.#table.code, `${this.#row}.id`, expression);
  }

  #page(field: Relation | Embedded, givens: Given[]): string {
    const sources = this.#backend.database
      .relationsOf(this.#table, field)
      .map((relation) => ({ relation, ownerId: `${this.#row}.id` }));
    const isNewest = field.kind === 'inverse' && field.isNewest;
    return pageOf(this.#backend, this.#body, sources, givens, { ...NOT_UNDERSTOOD, newestFirst: isNewest });
  }

  #objects(field: Relation | Embedded, type: string, givens: Given[]): Value {
    const { schema, database } = this.#backend;
    if (schema.type(field.named)?.rootOf === 'QUERY' && field.depth === 0) return { code: '{}', type };
    if (field.isMany) {
      const page = this.#page(field, givens);
      return { code: field.depth > 0 ? `await ${page}.rows()` : page, type: `${nullable(type)}!` };
    }
    const [relation, second] = database.relationsOf(this.#table, field);
    const column = relation && !second && isRelation(field) ? ownColumnOf(relation) : undefined;
    if (!column) return { code: `await ${this.#page(field, [])}.firstRow()`, type: nullable(type) };
    const method = isNonNull(column.type) ? 'require' : 'find';
    return {
      code: `await ${STORE}.${method}(${relation?.target.code}, ${this.#row}.${column.key})`,
      type: field.named + (method === 'find' ? '' : '!'),
    };
  }

  #ids(field: Relation): Value {
    const relation = this.#backend.database.relationOf(this.#table, field);
    const column = ownColumnOf(relation);
    const { type } = idOf(relation.target);
    if (column) return { code: `${this.#row}.${column.key}`, type: column.type };
    const page = this.#page(field, []);
    return field.isMany
      ? { code: `(await ${page}.rows()).map(({ id }) => id)`, type: `[${type}]!` }
      : { code: `(await ${page}.firstRow())?.id`, type: nullable(type) };
  }

  #includesCaller(field: Relation): string {
    const { code, target } = this.#backend.database.relationOf(this.#table, field);
    if (!this.#backend.accounts.users) return 'false';
    const caller = this.#body.declare('caller', `await ${AUTH}.user()`);
    const isTheirs = all(new Filters(this.#backend, target).ownedBy(`${caller}.id`));
    return `${caller} !== null && Boolean(await ${this.#computed(callOf(`${code}.count`, isTheirs))})`;
  }
}

export const rowType = ({ code }: TypeTable): string => `${imported('Row')}<typeof ${code}>`;
