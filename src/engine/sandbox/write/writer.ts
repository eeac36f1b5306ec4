import { wordsOf } from '../../model/words.ts';
import type { Slot } from '../../plan/catalogue.ts';
import { type Embedded, type Field, isRelation, type Relation } from '../../plan/fields.ts';
import { isTime } from '../../plan/kinds.ts';
import { isById, labelsOf } from '../../plan/links.ts';
import { fullNameIn, isFullName } from '../data/agreement.ts';
import { fill, fillingOf, subjectWithin, typeOfEmbedded } from '../data/fill.ts';
import { fitValue, isData, listOf, valueIn } from '../data/values.ts';
import { invalid, noSuchRow, SandboxError } from '../errors.ts';
import { rowsKnownAs } from '../read/criteria.ts';
import { formatTime } from '../sample/scalars.ts';
import { type Data, keyOf, type Row } from '../store/store.ts';
import { hashPassword, isPasswordOf } from '../tokens.ts';
import type { Visit } from '../visit.ts';
import { type Edit, type Given, readEdits } from './edits.ts';
import { Journal } from './journal.ts';
import { type Linking, link, storedEnds } from './linking.ts';

/** The words of a nested write, such as `author: { connect: { id: 1 } }`. */
const NESTED_WRITES = new Map<string, Linking>(
  Object.entries({
    connect: 'add',
    create: 'add',
    add: 'add',
    set: 'set',
    disconnect: 'remove',
    remove: 'remove',
  } as const),
);

/** Creates and updates rows for one mutation. */
export class Writer {
  readonly journal: Journal;
  readonly #visit: Visit;

  constructor(visit: Visit) {
    this.#visit = visit;
    this.journal = new Journal(visit);
  }

  create(entity: string, edit: Edit, preset: Data = {}): Row {
    const { model, tables } = this.#visit;
    const type = model.entitiesIn(entity)[0] as string;
    const [id] = edit.ids ?? [];
    if (id !== undefined && tables.find(type, id))
      throw new SandboxError('CONFLICT', `Another ${type} has the id ${JSON.stringify(id)}.`);
    // Saved at once, so that rows which are created inside it can refer to it.
    const blank = this.journal.created({ ...tables.newRow(type, id), data: preset });
    const changes = edit.changes.filter(({ value, field }) => value !== null || !field.isRequired);
    const { data } = this.#apply(blank, { ...edit, changes });
    return this.#withStamps(this.journal.write(blank, fill(tables, type, data, this.#filling(blank))), blank);
  }

  update(row: Row, edit: Edit): Row {
    if (edit.oldPassword !== undefined && !isPasswordOf(this.#visit.host, row, edit.oldPassword))
      throw invalid('The current password is wrong.');
    this.journal.write(row, {});
    return this.#withStamps(this.#withFullName(this.#apply(row, edit), row), row);
  }

  link(row: Row, field: Relation, targets: Row[], how: Linking): void {
    link(this.#visit, this.journal, row, field, targets, how);
  }

  /** The rows that a value names by id or by name, or describes. Those that are new are created. */
  rowsIn(field: Relation, { slot, value }: Given, owner: Row, mayCreate = true): Row[] {
    const visit = this.#visit;
    const { model, tables } = visit;
    return listOf(value).flatMap((item): Row[] => {
      if (isData(item) && model.isInput(slot.named)) {
        return readEdits(model, field.target, { parameters: model.slotsOf(slot.named), args: item }).map(
          (edit) => {
            const known = edit.ids && tables.find(field.target, edit.ids[0] ?? '');
            if (known) return edit.changes.length > 0 ? this.update(known, edit) : known;
            if ((edit.ids && edit.changes.length === 0) || !mayCreate)
              throw noSuchRow(field.target, edit.ids?.[0]);
            return this.createWithin(field, owner, edit);
          },
        );
      }
      const [known] = rowsKnownAs(visit, field.target, slot, item);
      const [label] = labelsOf(model, field.target);
      if (known) return [known];
      if (isById(slot) || !label || !mayCreate) throw noSuchRow(field.target, item);
      return [
        this.createWithin(field, owner, {
          changes: [{ role: 'set', field: label, slot, value: item }],
          holders: [],
          loose: [],
        }),
      ];
    });
  }

  createWithin(field: Relation, owner: Row, edit: Edit): Row {
    const [back] =
      field.kind === 'inverse'
        ? storedEnds(this.#visit, field, this.#visit.model.entitiesIn(field.target)[0] as string)
        : [];
    return this.create(
      field.target,
      edit,
      back && !back.isMany ? { [back.name]: { __ref: keyOf(owner) } } : {},
    );
  }

  /** An object to be held in a row. `present` is what it updates. */
  embedded(field: Embedded, type: string, edit: Edit, owner: Row, index: number, present: Data = {}): Data {
    const data = { ...present, ...(type !== field.target && { __typename: type }) };
    for (const change of edit.changes) {
      const { field: inner } = change;
      const refs =
        isRelation(inner) && this.rowsIn(inner, change, owner).map((row) => ({ __ref: keyOf(row) }));
      Object.assign(data, {
        [inner.name]: refs
          ? inner.isMany
            ? refs
            : (refs[0] ?? null)
          : this.#value(type, inner, change, owner, data),
      });
    }
    const filling = this.#filling(owner);
    return fill(this.#visit.tables, type, data, {
      ...filling,
      row: undefined,
      depth: 1,
      subject: subjectWithin(filling.subject, field.name, type, index),
    });
  }

  #apply(row: Row, edit: Edit): Row {
    const { model, host, tables } = this.#visit;
    for (const change of edit.changes) {
      const { field, role } = change;
      if (isRelation(field)) this.#relate(row, field, change, role);
      else if (field.kind !== 'id')
        this.journal.write(row, {
          [field.name]: this.#value(row.type, field, change, row, this.journal.current(row).data),
        });
    }
    for (const { holder, field, value } of edit.holders) {
      for (const id of listOf(value)) {
        const found = tables.find(holder, String(id));
        if (!found) throw noSuchRow(holder, id);
        this.link(found, field, [row], 'add');
      }
    }
    if (edit.password !== undefined) {
      const shown = model.field(row.type, 'password')?.kind === 'value' && { password: edit.password };
      this.journal.write(row, { __password: hashPassword(host, edit.password), ...shown });
    }
    return this.journal.current(row);
  }

  #relate(row: Row, field: Relation, given: Given, how: Linking): void {
    const { model } = this.#visit;
    const { slot, value } = given;
    if (value === null && field.isRequired && !field.isMany) throw cannotClear(row.type, field);
    const inner =
      model.isInput(slot.named) && slot.depth === 0 && isData(value)
        ? model.slotsOf(slot.named).filter(({ name }) => value[name] != null)
        : [];
    if (inner.length === 0 || !inner.every(({ name }) => NESTED_WRITES.has(name))) {
      this.link(row, field, this.rowsIn(field, given, row, how !== 'remove'), how);
      return;
    }
    for (const each of inner) {
      const nested = (value as Data)[each.name];
      if (typeof nested !== 'boolean')
        this.#relate(row, field, { slot: each, value: nested }, NESTED_WRITES.get(each.name) as Linking);
      else if (nested) this.link(row, field, [], 'set');
    }
  }

  #value(type: string, field: Field, { slot, value }: Given, owner: Row, data: Data): unknown {
    const { model, tables, host } = this.#visit;
    if (value === null && field.isRequired && field.depth === 0 && !('isMany' in field && field.isMany))
      throw cannotClear(type, field);
    if (value === null) return field.isRequired ? [] : null;
    if (field.kind !== 'embedded') {
      const fitted =
        value === 'now' && isTime(field) ? formatTime(field, host.now()) : fitValue(model, field, value);
      if (fitted === undefined)
        throw invalid(
          `${slot.name}: ${JSON.stringify(value).slice(0, 80)} does not fit ${type}.${field.name}, which is ${field.named}.`,
        );
      return fitted;
    }
    const present = field.isMany ? undefined : valueIn(data, field.name);
    const items = listOf(value).flatMap((item, index) => {
      const inner = typeOfEmbedded(tables, field, isData(item) ? item : {});
      if (!inner) return [];
      const [edit] = readEdits(
        model,
        inner,
        isData(item) ? this.#fieldsOf(inner, slot, item) : this.#mainField(inner, item),
      );
      return edit ? [this.embedded(field, inner, edit, owner, index, isData(present) ? present : {})] : [];
    });
    return field.isMany ? items : (items[0] ?? null);
  }

  /** JSON has no input type of its own, so it is read as the type that it is for. */
  #fieldsOf(type: string, slot: Slot, args: Data): Parameters<typeof readEdits>[2] {
    const { model } = this.#visit;
    return { parameters: model.slotsOf(model.isInput(slot.named) ? slot.named : type), args };
  }

  /** `price: 5` for a `Money { amount, currency }`. */
  #mainField(type: string, value: unknown): Parameters<typeof readEdits>[2] {
    const { model } = this.#visit;
    const fitting = model
      .fieldsOf(type)
      .filter((field) => field.kind === 'value' && fitValue(model, field, value) !== undefined);
    const main = fitting.find((field) => fitValue(model, field, value) === value) ?? fitting[0];
    return { parameters: main ? [main] : [], args: main ? { [main.name]: value } : {} };
  }

  /** A name that was made of its parts follows them. */
  #withFullName(row: Row, before: Row): Row {
    const { model } = this.#visit;
    const [was, is] = [fullNameIn(model, before), fullNameIn(model, row)];
    const stale =
      was === is
        ? []
        : model.fieldsOf(row.type).filter(({ name }) => isFullName(name) && valueIn(row.data, name) === was);
    return stale.length > 0
      ? this.journal.write(row, Object.fromEntries(stale.map(({ name }) => [name, is])), [])
      : row;
  }

  /** A row that turns APPROVED gets its `approvedAt` unless it has one, and the caller as its `approvedBy`. */
  #withStamps(row: Row, before: Row): Row {
    const { model, host, identity } = this.#visit;
    const stamps: Data = {};
    for (const { name, named, kind } of model.fieldsOf(row.type)) {
      const value = valueIn(row.data, name);
      const isState = value === true || model.valuesOf(named).includes(value as string);
      if (kind !== 'value' || !isState || value === valueIn(before.data, name)) continue;
      const words = wordsOf(value === true ? name.replace(/^is/, '') : (value as string));
      const [at, by] = ['at', 'by'].map((ending) => model.fieldNamed(row.type, [...words, ending]));
      if (at?.kind === 'value' && valueIn(row.data, at.name) === null)
        stamps[at.name] = formatTime(at, host.now());
      const isCallers =
        by?.kind === 'reference' && !by.isMany && !by.isRequired && by.target === identity.user?.type;
      if (isCallers && !this.journal.changes.get(keyOf(row))?.written.has(by.name))
        stamps[by.name] = { __ref: keyOf(identity.user as Row) };
    }
    return Object.keys(stamps).length > 0 ? this.journal.write(row, stamps, []) : row;
  }

  #filling(row: Row): ReturnType<typeof fillingOf> {
    const { tables, host, identity, model } = this.#visit;
    return fillingOf(tables, row, 'new', {
      now: host.now(),
      caller: row.type === model.user ? undefined : identity.user,
    });
  }
}

function cannotClear(type: string, { name }: Field): SandboxError {
  return invalid(
    `${type}.${name} cannot be null, so a null cannot clear it. Leave it out to keep it as it is.`,
  );
}
