import { type Embedded, type Field, isRelation, type Relation } from '../../../plan/fields.ts';
import type { Intent } from '../../../plan/intent.ts';
import { picksItem } from '../../../plan/items.ts';
import { isNumeric, isQuantity } from '../../../plan/kinds.ts';
import { isById, isOwnId } from '../../../plan/links.ts';
import { ownerAmong, targetsAmong } from '../../../plan/memberships.ts';
import { beforeId } from '../../../plan/names.ts';
import { callOf, literal } from '../../typescript/syntax.ts';
import { grouped, lib, Unsupported } from '../body.ts';
import type { Outcome, Rows } from '../read/answers.ts';
import { all } from '../read/comparisons.ts';
import { CALLER_ID, Filters } from '../read/filters.ts';
import { AUTH, BATCH, STORE } from '../symbols.ts';
import {
  backColumnOf,
  type Column,
  columnCode,
  ownColumnOf,
  type StoredRelation,
  type TypeTable,
} from '../tables.ts';
import { depthOf, type Given, isOptional, nullable, type Value } from '../values.ts';
import { type Change, type Edit, NO_EDIT, readEdit } from './edits.ts';
import { ObjectWriter } from './objects.ts';
import type { RowWriter } from './rows.ts';
import { ownRow, rowsById } from './targets.ts';

/** Adds to a relation or a list, or takes from it: rows that are named, the caller, or an item that the arguments describe. */
export function changeMembership(
  writer: RowWriter,
  intent: Intent,
  table: TypeTable,
  leaves: Given[],
): Outcome {
  const { model, database } = writer.backend;
  const field = model.field(table.type, intent.field ?? '') as Field;
  const slots = leaves.map(({ slot }) => slot);
  const ownerSlot =
    'target' in field
      ? ownerAmong(model, table.type, field, slots)
      : slots.find(({ name }) => isOwnId(model, table.type, name));
  const { accounts } = writer.backend;
  if (
    accounts.givesRights(table) ||
    (table === accounts.users && isRelation(field) && accounts.isPrivilege(field))
  )
    writer.requireAdmin();
  const ownerId = leaves.find(({ slot }) => slot === ownerSlot);
  if (ownerId && depthOf(ownerId.type) > 0) throw new Unsupported('it changes the lists of several rows');
  const owner = ownerId ? rowsById(writer, table, ownerId).code : ownRow(writer, table);
  const rest = leaves.filter((given) => given !== ownerId);
  const membership = new Membership(writer, intent, table, owner);

  const column = database.columnOf(table, field);
  const others = column
    ? membership.changeHeld(field, column, rest)
    : membership.changeRelated(field as Relation | Embedded, rest);
  return { rows: { table, code: membership.updatedOwner, shape: 'one' }, others, verbs: ['updated'] };
}

class Membership {
  readonly #writer: RowWriter;
  readonly #action: Intent['action'];
  readonly #table: TypeTable;
  readonly #owner: string;
  #updated: string | undefined;

  constructor(writer: RowWriter, { action }: Intent, table: TypeTable, owner: string) {
    [this.#writer, this.#action, this.#table, this.#owner] = [writer, action, table, owner];
  }

  get updatedOwner(): string {
    this.#updated ??= this.#writer.update(this.#table, this.#owner, NO_EDIT);
    return this.#updated;
  }

  /** A list of values, or objects, that is kept in the row as JSON. */
  changeHeld(field: Field, column: Column, givens: Given[]): Rows[] {
    const { backend, body } = this.#writer;
    const held = `${this.#owner}.${column.key}`;
    const present = isOptional({ code: held, type: column.type }) ? `(${held} ?? [])` : held;
    let code: string;
    if (field.kind !== 'embedded') {
      const [given] = givens;
      const items = given && lib('listOf', backend.values.asKind(given, field.named));
      if (!items) code = '[]';
      else if (this.#action === 'add') code = `[...new Set([...${present}, ...${items}])]`;
      else code = `${present}.filter((item) => !${items}.some((each) => each === item))`;
    } else if (this.#action === 'add') {
      const item = new ObjectWriter(backend, body).of(field.target, givens, field.isMany ? undefined : held);
      code = field.isMany ? `[...${present}, ${item}]` : item;
    } else if (this.#action !== 'remove')
      throw new Unsupported(`it changes one ${field.target} of a list that is kept as JSON`);
    else {
      const tests = givens.map((given) => {
        const own = backend.model.field(field.target, given.slot.name);
        if (own?.kind !== 'value' || isOptional(given))
          throw new Unsupported(`${given.path} does not say which ${field.target} is meant`);
        return `!${lib('isWanted', given.code, `item?.${own.name}`)}`;
      });
      code = field.isMany
        ? tests.length > 0
          ? `${present}.filter((item) => ${tests.join(' || ')})`
          : '[]'
        : 'null';
    }
    this.#set({ role: 'set', field, value: { code, type: `${nullable(column.type)}!` }, isFinal: true });
    return [];
  }

  changeRelated(field: Relation | Embedded, givens: Given[]): Rows[] {
    const { model, database, accounts } = this.#writer.backend;
    const relation = database.relationOf(this.#table, field);
    const slot =
      this.#action === 'updateItem'
        ? undefined
        : targetsAmong(
            model,
            field,
            givens.map((given) => given.slot),
          );
    const named = givens.find((given) => given.slot === slot);
    const isLink =
      named ||
      relation.target === accounts.users ||
      (isRelation(field) && !field.isMany && this.#action === 'remove');
    if (!isLink) return this.#changeItems(field, relation, givens);
    const stray = !named && givens.find(({ slot }) => beforeId(slot.name));
    if (stray) throw new Unsupported(`nothing says where ${stray.path} is to go`);
    for (const { path } of givens.filter((given) => given !== named)) this.#writer.body.ignored.add(path);
    return this.#changeLinks(field, relation, named);
  }

  #set(change: Change): void {
    this.#updated = this.#writer.update(this.#table, this.#owner, { ...NO_EDIT, changes: [change] });
  }

  /** With no row named it is about the caller, or clears a relation that holds one row. */
  #changeLinks(field: Relation | Embedded, relation: StoredRelation, named: Given | undefined): Rows[] {
    const { body, linker } = this.#writer;
    const { target } = relation;
    const column = ownColumnOf(relation);
    const clear = (code: string): Change => ({ role: 'set', field, value: { code, type: 'ID' } });
    if (!field.isMany && !named && this.#action === 'remove') {
      this.#set(clear('null'));
      return [];
    }
    const rows = this.#rowsNamed(relation, named);
    const ids = {
      one: `${rows.code}.id`,
      maybe: `${rows.code}?.id`,
      list: `${rows.code}.map(({ id }) => id)`,
    }[rows.shape];
    if (column) {
      if (rows.shape === 'list')
        throw new Unsupported(`${named?.path} is a list, where there is room for one`);
      const isThere = `${this.#owner}.${column.key} === ${ids}`;
      const code = {
        add: rows.shape === 'one' ? ids : `${ids} ?? null`,
        remove: `${isThere} ? null : undefined`,
      }[this.#action as string];
      this.#set({
        role: 'set',
        field,
        value: { code: code ?? `${isThere} ? null : ${ids}`, type: nullable(column.type) },
      });
    } else if (this.#action === 'toggle') {
      const isThere = `await ${callOf(`${STORE}.matches`, this.#table.code, `${this.#owner}.id`, `${relation.code}.to(${ids})`)}`;
      body.either(
        isThere,
        () => linker.link(relation, this.#owner, ids, 'remove'),
        () => linker.link(relation, this.#owner, ids, 'add'),
      );
    } else
      linker.link(
        relation,
        this.#owner,
        ids,
        this.#action === 'remove' ? 'remove' : field.isMany ? 'add' : 'set',
      );
    return [{ ...rows, table: target }];
  }

  #rowsNamed(relation: StoredRelation, named: Given | undefined): Rows {
    const { backend, body, linker } = this.#writer;
    const table = relation.target;
    if (!named) return { table, code: body.declare('caller', `await ${AUTH}.requireUser()`), shape: 'one' };
    const isSingle = depthOf(named.type) === 0;
    const mayCreate = this.#action !== 'remove';
    if (isById(named.slot) && (!isSingle || !isOptional(named))) return rowsById(this.#writer, table, named);
    if (isById(named.slot)) {
      const id = backend.values.idsIn(named);
      const isCallers = table === backend.accounts.users && !ownColumnOf(relation);
      const code = `${grouped(id)} == null ? ${isCallers ? `await ${AUTH}.requireUser()` : 'null'} : await ${STORE}.require(${table.code}, ${id})`;
      return { table, code: body.declare(table.type, code), shape: isCallers ? 'one' : 'maybe' };
    }
    if (isSingle && !isOptional(named))
      return {
        table,
        code: linker.rowFor(relation, named, named.code, this.#owner, mayCreate),
        shape: 'one',
      };
    const code = body.collect(
      'named',
      `typeof ${table.code}.$inferSelect`,
      'label',
      `new Set(${backend.values.itemsIn(named)})`,
      (label) => linker.rowFor(relation, named, label, this.#owner, mayCreate),
    );
    return { table, code, shape: 'list' };
  }

  /** The items of a list such as a cart's, which arguments describe and do not name. */
  #changeItems(field: Relation | Embedded, relation: StoredRelation, givens: Given[]): Rows[] {
    const { backend, body } = this.#writer;
    const table = relation.target;
    const pickers = givens.filter(({ slot }) => picksItem(backend.model, field, slot));
    const edit = readEdit(backend, table.type, givens);
    if (edit.each) throw new Unsupported('it takes a list of items');
    const one = (code: string): Rows[] => [{ table, code, shape: 'one' }];
    const missing = literal(`such item in the ${field.name} of this ${this.#table.type}`);
    const rest = { ...edit, changes: edit.changes.filter(({ given }) => !pickers.includes(given as Given)) };
    if (this.#action === 'updateItem') {
      const item = body.declare(
        'item',
        lib('required', `await ${this.#items(relation, pickers)}.firstRow()`, missing),
      );
      return one(this.#writer.update(table, item, rest));
    }
    if (this.#action === 'add') return one(this.#addItem(field, relation, edit, pickers, rest));

    const items = body.declare('items', `await ${this.#items(relation, givens)}.rows()`);
    if (this.#action === 'toggle') {
      body.either(
        `${items}.length > 0`,
        () => this.#removeItems(field, relation, items),
        () => this.#newItem(relation, edit),
      );
      return [];
    }
    if (givens.length > 0) body.add(`${lib('required', `${items}[0]`, missing)};`);
    this.#removeItems(field, relation, items);
    return [{ table, code: items, shape: 'list' }];
  }

  /** With no arguments, the caller's; or all, of items that are nobody's. */
  #items(relation: StoredRelation, givens: Given[]): string {
    const { backend } = this.#writer;
    const filters = new Filters(backend, relation.target, true);
    const picked = all(givens.flatMap((given) => filters.conditionsFor(given)));
    const where = picked
      ? lib('narrowing', picked, literal(relation.target.type))
      : this.#isByCaller(relation)
        ? all(filters.ownedBy(CALLER_ID))
        : undefined;
    return callOf(`${STORE}.related`, relation.code, `${this.#owner}.id`, where && `{ where: ${where} }`);
  }

  #isByCaller({ target }: StoredRelation): boolean {
    const { model } = this.#writer.backend;
    return model.relationsOf(target.type).some((each) => each.target === model.user);
  }

  /** A product that is in the cart already gets more, and a second like changes nothing. Two messages are two items. */
  #addItem(
    field: Relation | Embedded,
    relation: StoredRelation,
    edit: Edit,
    pickers: Given[],
    rest: Edit,
  ): string {
    const { backend } = this.#writer;
    const { target } = relation;
    const others = [...rest.changes.flatMap(({ given }) => given ?? []), ...rest.loose];
    const saysMore = others.some(({ slot }) => !isQuantity(slot) && slot.name !== 'role');
    const isOnce = pickers.length > 0 || (others.length === 0 && this.#isByCaller(relation));
    if (field.isMany && (saysMore || !isOnce)) return this.#newItem(relation, edit);
    const found = `await ${field.isMany ? this.#items(relation, pickers) : `${STORE}.related(${relation.code}, ${this.#owner}.id)`}.firstRow()`;
    const quantity =
      field.isMany &&
      target.columns.find(
        ({ slot, storage }) => slot && isQuantity(slot) && isNumeric(slot) && storage !== 'json',
      );
    if (!quantity)
      return this.#writer.updateOr(target, found, field.isMany ? rest : edit, () =>
        this.#newItem(relation, edit),
      );
    const given = rest.changes.find((change) => change.field === quantity.slot)?.value;
    const amount = given
      ? backend.values.convert(given, quantity.type) + (isOptional(given) ? ' ?? 1' : '')
      : '1';
    const change = (value: Value): Change => ({
      role: 'set',
      field: quantity.slot as Field,
      value,
      isFinal: true,
    });
    const withQuantity = (some: Edit, value: Value): Edit => ({
      ...some,
      changes: [...some.changes.filter((each) => each.field !== quantity.slot), change(value)],
    });
    const more = withQuantity(rest, { code: lib('plus', columnCode(target, quantity), amount), type: 'SQL' });
    return this.#writer.updateOr(target, found, more, () =>
      this.#newItem(relation, withQuantity(edit, { code: amount, type: 'Int!' })),
    );
  }

  #newItem(relation: StoredRelation, edit: Edit): string {
    const { linker, body } = this.#writer;
    const item = linker.createWithin(relation, this.#owner, edit);
    const column = ownColumnOf(relation);
    if (column)
      body.add(`${BATCH}.update(${this.#table.code}, ${this.#owner}, { ${column.key}: ${item}.id });`);
    else if (!backColumnOf(relation)) linker.link(relation, this.#owner, `${item}.id`, 'add');
    return item;
  }

  #removeItems(field: Relation | Embedded, relation: StoredRelation, items: string): void {
    const { body, linker, backend } = this.#writer;
    const isOwned =
      field.kind === 'reference'
        ? field.isExclusive && !backend.model.isListed(field.target)
        : backColumnOf(relation)?.type.endsWith('!');
    const item = body.name('item');
    if (isOwned || relation.ownsTargets)
      body.add(`for (const ${item} of ${items}) ${BATCH}.delete(${relation.target.code}, ${item});`);
    else linker.link(relation, this.#owner, `${items}.map(({ id }) => id)`, 'remove');
  }
}
