import type { Embedded, Relation } from '../../../plan/fields.ts';
import type { FieldInfo } from '../../../structure.ts';
import { isNonNull } from '../../schema/type-text.ts';
import { callOf, literal, objectOf } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, entry, grouped, lib, Unsupported } from '../body.ts';
import { rowType } from '../read/fields.ts';
import { AUTH, BATCH, STORE } from '../symbols.ts';
import { type Column, idOf, ownColumnOf, type TypeTable } from '../tables.ts';
import { defaultOf, isOptional, literalOf, nullable, type Value } from '../values.ts';
import { type Assignments, Defaults } from './defaults.ts';
import { type Change, type Edit, NO_EDIT } from './edits.ts';
import { Linker } from './links.ts';
import { ObjectWriter } from './objects.ts';

const MAX_NESTING = 4;

/** Writes the statements that create and update rows, for one mutation. */
export class RowWriter {
  readonly backend: Backend;
  readonly body: Body;
  readonly linker: Linker = new Linker(this);
  /** Nobody chooses a role in a registration, not even an administrator. */
  isRegistration = false;
  readonly #mutation: FieldInfo;
  #nesting = 0;

  constructor(backend: Backend, body: Body, mutation: FieldInfo) {
    this.backend = backend;
    this.body = body;
    this.#mutation = mutation;
  }

  /** For a write that gives rights, whatever its values are. */
  requireAdmin(): void {
    const statement = `await ${AUTH}.requireAdmin();`;
    if (!this.backend.accounts.isRestricted(this.#mutation) && !this.body.text.includes(statement))
      this.body.add(statement);
  }

  /** Gives the variable that holds the row. `presets` has expressions for columns that tie it to its holder. */
  create(table: TypeTable, edit: Edit, presets: Assignments = new Map()): string {
    const { values } = this.backend;
    if (++this.#nesting > MAX_NESTING) throw new Unsupported(`a new ${table.type} needs too many other rows`);
    if (this.backend.accounts.givesRights(table)) this.requireAdmin();
    const given: Assignments = new Map();
    const id = idOf(table);
    const nextId = id.storage === 'integer' && `await ${STORE}.nextId(${table.code})`;
    const ids = [
      edit.ids && values.convert(edit.ids, id.type),
      (!edit.ids || isOptional(edit.ids)) && nextId,
    ].filter(Boolean) as string[];
    if (ids.length > 0)
      given.set(id, {
        code: ids.length > 1 ? ids.map(grouped).join(' ?? ') : (ids[0] as string),
        type: id.type,
      });
    const later = this.#assign(table, edit, given, undefined);
    for (const [column, value] of presets) given.set(column, value);

    const defaults = new Defaults(this.backend, this.body, table, given);
    defaults.addStamps();
    for (const column of table.columns.slice(1)) {
      const value = given.get(column);
      if (value && !isOptional(value)) continue;
      const byDefault = edit.changes.find((change) => change.field === column.slot)?.given;
      const fixed =
        byDefault && !column.references && !column.initial && isNonNull(column.type)
          ? defaultOf(byDefault)
          : undefined;
      const fallback =
        byDefault && fixed !== undefined
          ? values.convert({ code: literalOf(fixed), type: `${nullable(byDefault.type)}!` }, column.type)
          : (defaults.forNew(column) ?? this.#requiredRow(table, column, value));
      if (fallback)
        given.set(column, {
          code: value ? `${grouped(value.code)} ?? ${grouped(fallback)}` : fallback,
          type: column.type,
        });
    }
    const row = this.body.declare(table.type, callOf(`${BATCH}.insert`, table.code, entriesOf(table, given)));
    this.#finish(table, row, edit, later, true);
    this.#nesting--;
    return row;
  }

  /** Gives the variable that holds the row as it will be. */
  update(table: TypeTable, row: string, edit: Edit): string {
    const { accounts, values } = this.backend;
    if (accounts.givesRights(table)) this.requireAdmin();
    if (edit.oldPassword && table === accounts.users)
      this.#ifGiven(
        edit.password,
        `await ${lib('requirePassword', STORE, `${row}.id`, values.convert(edit.oldPassword, 'String'))};`,
      );
    const given: Assignments = new Map();
    const later = this.#assign(table, edit, given, row);
    const defaults = new Defaults(this.backend, this.body, table, given);
    defaults.addStamps(row);
    defaults.addFullName(row);
    const updated = this.body.declare(
      'updated',
      callOf(`${BATCH}.update`, table.code, row, given.size > 0 && entriesOf(table, given)),
    );
    this.#finish(table, row, edit, later, false);
    return updated;
  }

  /** Updates the row that `found` gives, or else makes one with `create`. */
  updateOr(table: TypeTable, found: string, edit: Edit, create: () => string): string {
    const { body } = this;
    const known = body.declare('known', found);
    const row = body.name(table.type);
    body.add(`let ${row}: ${rowType(table)};`);
    body.either(
      known,
      () => body.add(`${row} = ${this.update(table, known, edit)};`),
      () => body.add(`${row} = ${create()};`),
    );
    return row;
  }

  /** Fills in the columns. Gives the changes that need the row to be there first. */
  #assign(table: TypeTable, edit: Edit, given: Assignments, row: string | undefined): Change[] {
    const { database, values } = this.backend;
    for (const { path } of [...edit.loose, ...(edit.where && !row ? [edit.where] : [])])
      this.body.ignored.add(path);
    return edit.changes.filter((change) => {
      const { field, value, isFinal } = change;
      if (field.kind === 'id') return false;
      if (/^viewer[A-Z]|ByMe$/.test(field.name))
        throw new Unsupported(`${table.type}.${field.name} differs from one caller to the next`);
      const stored = database.columnOf(table, field);
      const relation = !stored && 'target' in field ? database.relationOf(table, field) : undefined;
      const column = stored ?? (relation && change.role === 'set' ? ownColumnOf(relation) : undefined);
      if (!this.#mayChoose(table, change, column, row, given)) return false;
      if (!column && !relation) throw new Unsupported(`${table.type}.${field.name} is not stored`);
      if (!column) return true;
      const code = relation
        ? this.linker.idFor(relation, change, column)
        : isFinal
          ? value.code
          : field.kind === 'embedded' && change.given
            ? new ObjectWriter(this.backend, this.body).from(
                change.given,
                field.target,
                field.isMany,
                row && `${row}.${column.key}`,
              )
            : values.convert(value, column.type);
      const earlier = given.get(column);
      const type =
        value.type === 'SQL'
          ? 'SQL'
          : isOptional(value) && (!earlier || isOptional(earlier))
            ? nullable(column.type)
            : `${nullable(column.type)}!`;
      given.set(column, {
        code: earlier && isOptional(value) ? either(code, earlier.code, !row) : code,
        type,
      });
      return false;
    });
  }

  /** Guards a user's rights, unless only the privileged can call this. False if the value is not to be taken at all. */
  #mayChoose(
    table: TypeTable,
    change: Change,
    column: Column | undefined,
    row: string | undefined,
    given: Assignments,
  ): boolean {
    const { accounts } = this.backend;
    const { field, value } = change;
    const takesPassword = this.backend.values
      .leavesIn(this.backend.values.argumentsIn(this.#mutation.arguments))
      .some(({ slot }) => /^password$/i.test(slot.name));
    const isGuarded = accounts.identification !== 'open' || (takesPassword && !row);
    if (table !== accounts.users || !accounts.isPrivilege(field) || !isGuarded) return true;
    if (accounts.isRestricted(this.#mutation) && !this.isRegistration) return true;
    const usual =
      column && !row ? accounts.usualFor(column, this.isRegistration ? change.given : undefined) : undefined;
    const refusal = `${lib('refuseChoice', literal(field.name), value.code, row && column ? `${row}.${column.key}` : literalOf(usual ?? null))};`;
    if (value.type === 'SQL' && !this.isRegistration) {
      this.requireAdmin();
      return true;
    }
    if (!this.isRegistration) {
      this.body.add(`if (!(await ${AUTH}.isAdmin())) ${refusal}`);
      return true;
    }
    // A default that gives rights arrives with every call, so it is passed over and not refused.
    const byDefault = change.given && defaultOf(change.given);
    if (byDefault === undefined || String(byDefault) === String(usual)) this.body.add(refusal);
    if (column && usual !== undefined && !column.initial)
      given.set(column, { code: literalOf(usual), type: `${nullable(column.type)}!` });
    return false;
  }

  /** A row that is nobody else's, such as a user's profile, is made along with its holder. */
  #requiredRow(
    table: TypeTable,
    { slot, type, references, key }: Column,
    value: Value | undefined,
  ): string | undefined {
    if (!references || !isNonNull(type)) return undefined;
    if (value) return lib('fail', "'VALIDATION_FAILED'", literal(`A ${table.type} needs its ${slot?.name}.`));
    const target = references.table as TypeTable;
    if (this.backend.model.isListed(target.type) || target === this.backend.accounts.users)
      throw new Unsupported(`nothing says what ${table.type}.${slot?.name ?? key} is to be`);
    return `${this.create(target, NO_EDIT)}.id`;
  }

  #finish(table: TypeTable, row: string, edit: Edit, later: Change[], isNew: boolean): void {
    const { database, model } = this.backend;
    for (const change of later) this.linker.apply(table, row, change, isNew);
    for (const { holder, field, given } of edit.holders)
      this.linker.putIn(database.tableToWrite(holder), field, given, row);
    const needed = model
      .fieldsOf(table.type)
      .filter(
        (field): field is Embedded | Relation =>
          isNew &&
          field.kind === 'embedded' &&
          field.isRequired &&
          !field.isMany &&
          !database.columnOf(table, field),
      )
      .filter(
        (field) =>
          !later.some((change) => change.field === field) && !this.backend.schema.type(field.target)?.rootOf,
      );
    for (const field of needed) this.linker.createBlank(table, row, field);
    if (edit.password) this.#savePassword(table, row, edit.password, isNew);
  }

  #savePassword(table: TypeTable, row: string, password: Value, isNew: boolean): void {
    const { accounts, values } = this.backend;
    if (table !== accounts.users)
      throw new Unsupported(`it takes a password for a ${table.type}, which does not sign in`);
    const hasSessions = accounts.identification === 'sessions' && !isNew;
    const isForAnyone =
      hasSessions &&
      !accounts.isRestricted(this.#mutation) &&
      !this.body.text.includes(`${row} = await ${AUTH}.requireUser()`);
    const refusal = lib(
      'fail',
      "'FORBIDDEN'",
      literal("Only an administrator can set another user's password."),
    );
    this.#ifGiven(
      password,
      isForAnyone &&
        `if ((await ${AUTH}.requireUser()).id !== ${row}.id && !(await ${AUTH}.isAdmin())) {\n  ${refusal.replaceAll('\n', '\n  ')};\n}`,
      `${lib('savePassword', STORE, BATCH, `${row}.id`, values.convert({ ...password, type: `${nullable(password.type)}!` }, 'String'))};`,
      hasSessions && `await ${AUTH}.endOtherSessions(${BATCH}, ${row});`,
    );
  }

  #ifGiven(value: Value | undefined, ...statements: (string | false)[]): void {
    if (value && isOptional(value))
      this.body.within(`if (${value.code} != null)`, () => this.body.add(statements));
    else this.body.add(statements);
  }
}

function entriesOf({ columns }: TypeTable, given: Assignments): string {
  return objectOf(
    columns.map((column) => given.has(column) && entry(column.key, given.get(column)?.code as string)),
  );
}

/** Of two arguments for one column, the later wins if it is given. In a new row a null gives nothing. */
function either(later: string, earlier: string, isNew: boolean): string {
  return isNew ? `${grouped(later)} ?? ${grouped(earlier)}` : lib('givenOr', later, earlier);
}
