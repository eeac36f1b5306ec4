import { wordsOf } from '../../../model/words.ts';
import type { Field } from '../../../plan/fields.ts';
import { isTime, namesTheCaller } from '../../../plan/kinds.ts';
import { labelsOf } from '../../../plan/links.ts';
import { isFullName } from '../../../sandbox/data/agreement.ts';
import { isNonNull } from '../../schema/type-text.ts';
import type { Backend } from '../backend.ts';
import { type Body, grouped, lib } from '../body.ts';
import { CALLER_ID } from '../read/filters.ts';
import { AUTH, STORE } from '../symbols.ts';
import { type Column, ownColumnOf, type TypeTable } from '../tables.ts';
import { isOptional, literalOf, nullable, type Value } from '../values.ts';
import { ObjectWriter } from './objects.ts';

/** The values that one insert or update gives its columns. */
export type Assignments = Map<Column, Value>;

/** What follows from the rest of a row, such as its slug, its author or when it was published. */
export class Defaults {
  readonly #backend: Backend;
  readonly #body: Body;
  readonly #table: TypeTable;
  readonly #given: Assignments;

  constructor(backend: Backend, body: Body, table: TypeTable, given: Assignments) {
    [this.#backend, this.#body, this.#table, this.#given] = [backend, body, table, given];
  }

  /** For a column of a new row that has no value, or may have none. Undefined when the table's own default will do. */
  forNew(column: Column): string | undefined {
    const { values, accounts } = this.#backend;
    const { slot, type, references } = column;
    if (!slot || column.initial) return undefined;
    if (references) {
      const isCallers = references.table === accounts.users && this.#table !== accounts.users;
      if (isCallers && isNonNull(type)) return CALLER_ID;
      if (isCallers) return namesTheCaller(slot) ? `(await ${AUTH}.user())?.id` : undefined;
      return isNonNull(type) ? this.#byAnotherPath(column) : undefined;
    }
    const derived =
      values.holdingOf(type) === 'string' && slot.depth === 0 ? this.#derivedText(column) : undefined;
    if (derived || !isNonNull(type)) return derived;
    if (values.holdingOf(type) === 'object')
      return new ObjectWriter(this.#backend, this.#body).of(slot.named, []);
    if (!this.#given.has(column)) this.#body.placeholders.add(`${this.#table.type}.${slot.name}`);
    if (isTime(slot) && column.storage !== 'json') return values.nowFor(slot);
    return column.isUnique ? 'crypto.randomUUID()' : values.blankFor(type);
  }

  /** A row that turns APPROVED gets its `approvedAt` unless it has one, and the caller as its `approvedBy`. `row` is as it was. */
  addStamps(row?: string): void {
    const { model, database, values, accounts } = this.#backend;
    const table = this.#table;
    for (const [{ slot, key }, value] of [...this.#given]) {
      if (!slot || slot.depth > 0 || value.type === 'SQL') continue;
      const states = slot.named === 'Boolean' ? [true] : model.valuesOf(slot.named);
      for (const state of states) {
        const words = wordsOf(state === true ? slot.name.replace(/^is/, '') : (state as string));
        const [at, by] = ['at', 'by'].map((ending) => model.fieldNamed(table.type, [...words, ending]));
        const isFixed = /^(?:'\w+'|true|false)$/.test(value.code);
        if (isFixed && value.code !== literalOf(state)) continue;
        const tests = [
          !isFixed && `${grouped(value.code)} === ${literalOf(state)}`,
          row && !isFixed && `${row}.${key} !== ${literalOf(state)}`,
        ].filter(Boolean);
        const when =
          at?.kind === 'value' &&
          isTime(at) &&
          at.depth === 0 &&
          !at.isRequired &&
          database.columnOf(table, at);
        if (when && !when.initial)
          this.#stamp(
            when,
            tests.join(' && '),
            row ? `${row}.${when.key} ?? ${values.nowFor(at)}` : values.nowFor(at),
          );
        const isCallers =
          by?.kind === 'reference' && !by.isMany && !by.isRequired && by.target === accounts.users?.type;
        const who = isCallers && ownColumnOf(database.relationOf(table, by));
        if (who) this.#stamp(who, tests.join(' && '), `(await ${AUTH}.user())?.id`);
      }
    }
  }

  /** A `fullName` follows its parts. */
  addFullName(row: string): void {
    const column = this.#table.columns.find(
      ({ key, storage }) => /^full_?name$/i.test(key) && storage === 'text',
    );
    const code =
      column &&
      !this.#given.has(column) &&
      this.#nameParts().some((part) => this.#given.has(part)) &&
      this.#fullName(row);
    if (code)
      this.#given.set(column, { code: isNonNull(column.type) ? code : `${code} || null`, type: column.type });
  }

  #stamp(column: Column, test: string, value: string): void {
    const given = this.#given.get(column);
    if (given && (!isOptional(given) || given.code === 'null')) return;
    const joint = test.length + value.length > 60 ? '\n  ' : ' ';
    const stamp = test
      ? [test, `? ${/\?\?/.test(value) ? `(${value})` : value}`, ': undefined'].join(joint)
      : value;
    this.#given.set(column, {
      code: given ? lib('givenOr', given.code, stamp) : stamp,
      type: nullable(column.type),
    });
  }

  #derivedText({ slot }: Column): string | undefined {
    const { model, database, values } = this.#backend;
    if (isFullName(slot?.name ?? ''))
      return this.#nameParts().some((part) => this.#given.has(part))
        ? this.#fullName() + (slot?.isRequired ? '' : ' || null')
        : undefined;
    if (!/^(?:slug|handle)$/.test(slot?.name ?? '')) return undefined;
    const labels = labelsOf(model, this.#table.type).filter(
      (label) => label !== slot && values.holdingOf(label.named) === 'string',
    );
    const label = labels
      .map((each) => this.#given.get(database.columnOf(this.#table, each) as Column))
      .find(Boolean);
    return label && lib('slugOf', label.code);
  }

  #nameParts(): Column[] {
    const { model, database } = this.#backend;
    const parts = ['first', 'last'].map((part) => model.fieldNamed(this.#table.type, [part, 'name']));
    return parts.flatMap((part) => (part && database.columnOf(this.#table, part)) || []);
  }

  #fullName(row?: string): string {
    const parts = this.#nameParts().flatMap((part) => {
      const [given, was] = [this.#given.get(part)?.code, row && `${row}.${part.key}`];
      return (given && was ? lib('givenOr', given, was) : (given ?? was)) ?? [];
    });
    return `[${parts.join(', ')}].filter(Boolean).join(' ')`;
  }

  /** A booking's `hotel` is that of its `room`. */
  #byAnotherPath({ slot, references }: Column): string | undefined {
    for (const [step, value] of this.#given) {
      const through = step.references?.table;
      const next = through?.columns.find(
        (column) =>
          (column.slot as Field | undefined)?.name === slot?.name &&
          column.references?.table === references?.table &&
          isNonNull(column.type),
      );
      if (next && !isOptional(value) && through !== this.#backend.accounts.users)
        return `(await ${STORE}.require(${through?.code}, ${value.code})).${next.key}`;
    }
    return undefined;
  }
}
