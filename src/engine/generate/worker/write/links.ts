import type { Embedded, Relation } from '../../../plan/fields.ts';
import { isById, labelsOf } from '../../../plan/links.ts';
import { callOf, literal } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, lib, Unsupported } from '../body.ts';
import type { Rows } from '../read/answers.ts';
import { Filters } from '../read/filters.ts';
import { BATCH, imported, STORE } from '../symbols.ts';
import {
  backColumnOf,
  type Column,
  idOf,
  ownColumnOf,
  type StoredRelation,
  type TypeTable,
} from '../tables.ts';
import { depthOf, type Given, isOptional, nullable, type Value } from '../values.ts';
import type { Assignments } from './defaults.ts';
import { type Change, type Edit, editOfItem, NO_EDIT } from './edits.ts';

/** What a linker needs of the writer that it is part of. */
interface Writer {
  backend: Backend;
  body: Body;
  create(table: TypeTable, edit: Edit, presets?: Assignments): string;
  updateOr(table: TypeTable, found: string, edit: Edit, create: () => string): string;
}

const NESTED_WRITE = /^(?:connect|create|connectOrCreate|disconnect|set|add|remove)$/;

/** Writes the statements that change relations, and that make the rows which arguments describe. */
export class Linker {
  /** The rows that arguments named to hold a row. */
  readonly holders: Rows[] = [];
  readonly #writer: Writer;

  constructor(writer: Writer) {
    this.#writer = writer;
  }

  /** An expression for a column that refers to one row. */
  idFor(relation: StoredRelation, { given, value }: Change, column: Column): string {
    const { values } = this.#writer.backend;
    if (!given || this.#isId(given)) return values.convert(value, column.type);
    if (depthOf(given.type) > 0)
      throw new Unsupported(`${given.path} is a list, where there is room for one`);
    if (!isOptional(given)) return `${this.rowFor(relation, given, given.code)}.id`;
    const { body } = this.#writer;
    const id = body.name(column.key);
    body.add(
      `let ${id}: ${column.storage === 'integer' ? 'number' : 'string'} | null | undefined = ${given.code} === null ? null : undefined;`,
    );
    body.within(`if (${given.code} != null)`, () =>
      body.add(`${id} = ${this.rowFor(relation, given, given.code)}.id;`),
    );
    return id;
  }

  /** For a relation that the row's own columns do not hold. */
  apply(table: TypeTable, row: string, { role, field, given, value }: Change, isNew: boolean): void {
    const { backend, body } = this.#writer;
    const relation = backend.database.relationOf(table, field as Relation);
    const how = isNew && role === 'set' ? 'add' : role;
    if (!given || this.#isId(given)) {
      this.link(relation, row, backend.values.idsIn(value), how);
      return;
    }
    if (depthOf(given.type) > 1) throw new Unsupported(`${given.path} is a list of lists`);
    const items = backend.values.itemsIn(given);
    const isPart = field.kind === 'embedded' && !field.isMany && !isNew;
    const write = (item: string): string => this.rowFor(relation, given, item, row, how !== 'remove', isPart);
    // A row that is made with its holder's id is in the relation already.
    const isTied = how === 'add' && backColumnOf(relation) && this.#describesNewRows(relation, given);
    if (isTied) {
      const item = body.name('item');
      if (depthOf(given.type) === 0 && !isOptional(given)) write(given.code);
      else body.within(`for (const ${item} of ${items})`, () => write(item));
      return;
    }
    const ids = body.collect(
      `${relation.target.type}Ids`,
      imported('Id'),
      'item',
      this.#distinct(given, items),
      (item) => `${write(item)}.id`,
    );
    this.link(
      relation,
      row,
      how === 'set' && isOptional(given) ? lib('ifGiven', given.code, `() => ${ids}`) : ids,
      how,
    );
  }

  link(relation: StoredRelation, row: string, ids: string, how: Change['role']): void {
    if (ownColumnOf(relation) || (relation.links[0]?.table.type && !backColumnOf(relation)))
      throw new Unsupported(`it changes ${relation.code.split('.').slice(1).join('.')} from the wrong end`);
    this.#writer.body.add(`await ${callOf(`${BATCH}.${how}`, relation.code, row, ids)};`);
  }

  /** Puts a row in a relation of the rows that an argument names. */
  putIn(holder: TypeTable, field: Relation, given: Given, row: string): void {
    const { backend, body } = this.#writer;
    const relation = backend.database.relationOf(holder, field);
    const column = ownColumnOf(relation);
    const put = (owner: string): void =>
      column
        ? body.add(`${BATCH}.update(${holder.code}, ${owner}, { ${column.key}: ${row}.id });`)
        : this.link(relation, owner, `${row}.id`, 'add');
    const ids = backend.values.idsIn(given);
    if (!isOptional(given) && depthOf(given.type) === 0) {
      const code = body.declare(holder.type, `await ${STORE}.require(${holder.code}, ${ids})`);
      if (body.isAtTop) this.holders.push({ table: holder, code, shape: 'one' });
      put(code);
    } else {
      const owner = body.name(holder.type);
      body.within(`for (const ${owner} of await ${STORE}.requireAll(${holder.code}, ${ids}))`, () =>
        put(owner),
      );
    }
  }

  createBlank(table: TypeTable, row: string, field: Relation | Embedded): void {
    this.createWithin(this.#writer.backend.database.relationOf(table, field), row, NO_EDIT);
  }

  /** A new row that refers to its holder, if that is how the relation is kept. */
  createWithin(relation: StoredRelation, holder: string | undefined, edit: Edit): string {
    const column = backColumnOf(relation);
    const value: Value = { code: `${holder}.id`, type: idOf(relation.source).type };
    const changes = edit.changes.filter(({ field }) => !holder || field !== column?.slot);
    return this.#writer.create(
      relation.target,
      { ...edit, changes },
      new Map(column && holder ? [[column, value]] : []),
    );
  }

  /** The row that one value names by a label, or describes. One that is new is created. */
  rowFor(
    relation: StoredRelation,
    given: Given,
    item: string,
    holder?: string,
    mayCreate = true,
    isOnlyPart = false,
  ): string {
    const { backend, body } = this.#writer;
    const { target } = relation;
    if (backend.values.holdingOf(given.type) !== 'object')
      return this.#rowNamed(relation, { code: item, type: `${given.slot.named}!` }, holder, mayCreate);
    if (backend.model.slotsOf(given.slot.named).every(({ name }) => NESTED_WRITE.test(name)))
      throw new Unsupported(`${given.path} is a nested write, with words such as connect`);
    const edit = editOfItem(backend, target.type, given, item);
    const create = (): string => this.createWithin(relation, holder, edit);
    if (isOnlyPart)
      return this.#writer.updateOr(
        target,
        `await ${STORE}.related(${relation.code}, ${holder}.id).firstRow()`,
        edit,
        create,
      );
    if (!edit.ids) {
      if (edit.changes.length === 0)
        throw new Unsupported(`nothing in ${given.path} is a field of ${target.type}`);
      if (!mayCreate) throw new Unsupported(`${given.path} does not say which ${target.type} is meant`);
      return create();
    }
    const id = backend.values.idsIn(edit.ids);
    if (edit.changes.length === 0 || !mayCreate)
      return body.declare(target.type, `await ${STORE}.require(${target.code}, ${id})`);
    return this.#writer.updateOr(target, `await ${STORE}.find(${target.code}, ${id})`, edit, create);
  }

  #rowNamed(relation: StoredRelation, value: Value, holder: string | undefined, mayCreate: boolean): string {
    const { backend, body } = this.#writer;
    const { target } = relation;
    const found = `await ${callOf(`${STORE}.first`, target.code, new Filters(backend, target).knownAs(value))}`;
    const [label] = labelsOf(backend.model, target.type);
    const existing = (): string =>
      body.declare(target.type, lib('required', found, literal(`such ${target.type}`)));
    if (!label || !mayCreate || target === backend.accounts.users) return existing();
    const row = body.name(target.type);
    try {
      const making = body.capture(() =>
        body.add(
          `${row} = ${this.createWithin(relation, holder, { ...NO_EDIT, changes: [{ role: 'set', field: label, value }] })};`,
        ),
      );
      body.add(`let ${row} = ${found};`);
      body.within(`if (!${row})`, () => body.add(making));
      return row;
    } catch (error) {
      if (error instanceof Unsupported) return existing();
      throw error;
    }
  }

  #isId({ slot, type }: Given): boolean {
    return isById(slot) && this.#writer.backend.values.holdingOf(type) !== 'object';
  }

  #describesNewRows({ target }: StoredRelation, given: Given): boolean {
    const { backend } = this.#writer;
    return (
      backend.values.holdingOf(given.type) === 'object' &&
      !editOfItem(backend, target.type, given, 'item').ids
    );
  }

  /** A label that is given twice must not make two rows. */
  #distinct({ type }: Given, items: string): string {
    return this.#writer.backend.values.holdingOf(nullable(type)) === 'object' ? items : `new Set(${items})`;
  }
}
