import { upsertKeyAmong } from '../../../plan/assignments.ts';
import { type Field, isRelation } from '../../../plan/fields.ts';
import type { Intent } from '../../../plan/intent.ts';
import { isNumeric, isTime } from '../../../plan/kinds.ts';
import { entitiesGiven } from '../../../plan/mentions.ts';
import type { FieldInfo } from '../../../structure.ts';
import { block } from '../../code/layout.ts';
import { literal } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, grouped, lib, Unsupported } from '../body.ts';
import { Answers, type Outcome, type Rows, slotOf } from '../read/answers.ts';
import { all } from '../read/comparisons.ts';
import { rowType } from '../read/fields.ts';
import { Filters } from '../read/filters.ts';
import { AUTH, BATCH, STORE, unmarked } from '../symbols.ts';
import { type Column, columnCode, type TypeTable } from '../tables.ts';
import { depthOf, type Given, isOptional, literalOf } from '../values.ts';
import { type Change, type Edit, editOfItem, NO_EDIT, readEdit } from './edits.ts';
import { changeMembership } from './memberships.ts';
import { RowWriter } from './rows.ts';
import { changeSession } from './signing.ts';
import { targetsOf } from './targets.ts';

/** Adds all of a mutation's statements, its `return` too. */
export function compileMutation(backend: Backend, body: Body, field: FieldInfo, intent: Intent): void {
  const answers = new Answers(backend, body);
  const { values } = backend;
  const leaves = values.leavesIn(values.argumentsIn(field.arguments, intent.aliases), intent.aliases);
  const clientMutationId = leaves.find(({ slot }) => slot.name === 'clientMutationId');
  const outcome = new Mutation(backend, body, field, intent).perform(
    leaves.filter((given) => given !== clientMutationId),
  );
  body.add(`return ${answers.answer(field, { ...outcome, clientMutationId })};`);
  const missing = answers.missing(field, 'error.message');
  if (!missing) return;
  body.enclose(
    'try {',
    block('} catch (error) {', [`if (!${lib('isNotFound', 'error')}) throw error;`, `return ${missing};`]),
  );
}

class Mutation {
  readonly #writer: RowWriter;
  readonly #field: FieldInfo;
  readonly #intent: Intent;
  readonly #table: TypeTable;

  constructor(backend: Backend, body: Body, field: FieldInfo, intent: Intent) {
    this.#writer = new RowWriter(backend, body, field);
    this.#field = field;
    this.#intent = intent;
    this.#table = backend.database.tableToWrite(intent.entity ?? '');
  }

  perform(leaves: Given[]): Outcome {
    const [writer, intent, table] = [this.#writer, this.#intent, this.#table];
    const { backend, body } = writer;
    const { action } = intent;
    if (/^(?:login|logout|refresh)$/.test(action)) return changeSession(writer, intent, table, leaves);
    const isOnList =
      /^(?:add|remove|updateItem)$/.test(action) ||
      (action === 'toggle' && isRelation(backend.model.field(table.type, intent.field ?? '')));
    writer.isRegistration = action === 'register';
    if (backend.accounts.givesRights(table)) writer.requireAdmin();
    const outcome = isOnList ? changeMembership(writer, intent, table, leaves) : this.#changeRows();
    const proof =
      action !== 'register' && [...body.ignored].find((path) => /(?:token|otp)$|(?:^|\.)code$/i.test(path));
    if (proof && action !== 'create') throw new Unsupported(`nothing can check its ${proof}`);
    body.add(`await ${BATCH}.commit(${this.#isHeardByName() ? literal(this.#field.name) : ''});`);
    if (action !== 'register' || outcome.rows?.shape !== 'one' || table !== backend.accounts.users)
      return outcome;
    return { ...outcome, token: body.declare('token', `await ${AUTH}.signIn(${outcome.rows.code})`) };
  }

  #isHeardByName(): boolean {
    const { schema, plan } = this.#writer.backend;
    const root = schema.root('SUBSCRIPTION');
    return (
      root?.fields.some(({ name }) => plan.intentOf(root.name, name).mutations?.includes(this.#field.name)) ??
      false
    );
  }

  #changeRows(): Outcome {
    const { backend, body } = this.#writer;
    const [intent, table] = [this.#intent, this.#table];
    const givens = backend.values.argumentsIn(this.#field.arguments, intent.aliases);
    const edit = readEdit(backend, table.type, givens, intent.aliases, {
      ...NO_EDIT,
      changes: this.#presets(),
    });
    const verb =
      { create: 'created', register: 'created', delete: 'deleted' }[intent.action as string] ?? 'updated';
    const { each } = edit;
    if (!each) {
      const rows = this.#changeOne(edit);
      return { rows, others: [...this.#writer.linker.holders, ...this.#holderOf(rows)], verbs: [verb] };
    }
    const code = body.collect(
      unmarked(table.code),
      rowType(table),
      'item',
      backend.values.itemsIn(each),
      (item) => {
        const rows = this.#changeOne(editOfItem(backend, table.type, each, item, edit));
        return rows.shape === 'list' ? `...${rows.code}` : rows.code;
      },
    );
    return { rows: { table, code, shape: 'list' }, verbs: [verb] };
  }

  /** `removeCartItem(id:): Cart`, where an item does not show its cart. It is looked up before the item goes. */
  #holderOf({ table, code, shape }: Rows): Rows[] {
    const { backend, body, linker } = this.#writer;
    const { model, database } = backend;
    const [wanted] = entitiesGiven(model, slotOf(this.#field));
    const relation = database.relations.find(
      ({ source, target }) => source.type === wanted && target === table,
    );
    const isShown =
      wanted === table.type || model.relationsOf(table.type).some(({ target }) => target === wanted);
    if (
      !relation ||
      isShown ||
      shape !== 'one' ||
      linker.holders.length > 0 ||
      this.#intent.action === 'create'
    )
      return [];
    const found = `await ${STORE}.first(${relation.source.code}, ${relation.code}.to(${code}.id))`;
    return [{ table: relation.source, code: body.declare(relation.source.type, found), shape: 'maybe' }];
  }

  /** What the mutation's name sets, as `cancelOrder` does. */
  #presets(): Change[] {
    const { model, values } = this.#writer.backend;
    return Object.entries(this.#intent.action === 'delete' ? {} : (this.#intent.values ?? {})).map(
      ([name, value]) => {
        const named = model.field(this.#table.type, name) as Field;
        const field = named.kind === 'ids' ? named.of : named;
        const code = value === 'now' && isTime(field) ? values.nowFor(field) : literalOf(value);
        const type = isRelation(field) ? (typeof value === 'number' ? 'Int' : 'ID') : field.named;
        return {
          role: 'set',
          field,
          value: { code, type: value === null ? type : `${type}!` },
          isFinal: true,
        };
      },
    );
  }

  #changeOne(edit: Edit): Rows {
    const [writer, intent, table] = [this.#writer, this.#intent, this.#table];
    const { backend, body } = writer;
    const { action } = intent;
    const one = (code: string): Rows => ({ table, code, shape: 'one' });
    const key = action === 'upsert' && !edit.ids && !edit.where ? this.#naturalKey(edit) : undefined;
    if (key)
      return one(
        writer.updateOr(table, `await ${STORE}.first(${table.code}, ${key})`, edit, () =>
          writer.create(table, edit),
        ),
      );
    if (action === 'create' || action === 'register' || (action === 'upsert' && !edit.ids && !edit.where))
      return one(writer.create(table, edit));
    if (action === 'upsert' && edit.ids && depthOf(edit.ids.type) === 0)
      return one(
        writer.updateOr(
          table,
          `await ${STORE}.find(${table.code}, ${backend.values.idsIn(edit.ids)})`,
          edit,
          () => writer.create(table, edit),
        ),
      );

    const givesOne = depthOf(this.#field.type) === 0 && backend.model.holdsEntities(this.#field.namedType);
    const [rows, rest] = targetsOf(writer, intent, table, edit, givesOne);
    if (action === 'delete') {
      for (const { path } of [
        ...edit.loose,
        ...(edit.ids ? edit.changes.flatMap(({ given }) => given ?? []) : []),
      ])
        body.ignored.add(path);
      const password = edit.password ?? edit.oldPassword;
      if (password && rows.shape === 'one' && table === backend.accounts.users)
        body.add(
          `await ${lib('requirePassword', STORE, `${rows.code}.id`, backend.values.convert(password, 'String'))};`,
        );
      const row = rows.shape === 'list' ? body.name(table.type) : rows.code;
      body.add(
        `${rows.shape === 'list' ? `for (const ${row} of ${rows.code}) ` : ''}${BATCH}.delete(${table.code}, ${row});`,
      );
      return rows;
    }
    const stepped = this.#withStep(rest);
    if (rows.shape !== 'list') return one(writer.update(table, rows.code, stepped));
    return {
      ...rows,
      code: body.collect('changed', rowType(table), table.type, rows.code, (row) =>
        writer.update(table, row, stepped),
      ),
    };
  }

  /** The condition that finds the row which `upsertProduct(sku:)` is for. */
  #naturalKey({ changes }: Edit): string | undefined {
    const { backend } = this.#writer;
    const givens = changes.flatMap(({ given }) => given ?? []);
    const key = upsertKeyAmong(
      backend.model,
      this.#table.type,
      this.#field.name,
      givens.map(({ slot }) => slot),
    );
    const filters = new Filters(backend, this.#table, true);
    return all(
      givens.filter(({ slot }) => key.includes(slot)).flatMap((given) => filters.conditionsFor(given)),
    );
  }

  /** For toggling and counting, the new value depends on the row's. */
  #withStep(edit: Edit): Edit {
    const { model, database, values } = this.#writer.backend;
    const { action } = this.#intent;
    const field = /^(?:toggle|increment|decrement)$/.test(action)
      ? model.field(this.#table.type, this.#intent.field ?? '')
      : undefined;
    if (!field) return edit;
    const column = database.columnOf(this.#table, field) as Column;
    if (column.storage === 'json') throw new Unsupported(`${field.named} is not kept as a number`);
    const own = edit.changes.find((change) => change.field === field)?.value;
    const amount =
      own ??
      (action === 'toggle' ? undefined : edit.loose.find(({ slot }) => isNumeric(slot) && slot.depth === 0));
    const way = edit.loose.find(
      ({ slot }) => slot.depth === 0 && model.valuesOf(slot.named).some((value) => /^down/i.test(value)),
    );
    const down = way && model.valuesOf(way.slot.named).find((value) => /^down/i.test(value));
    const orElse = (fallback: string): string =>
      amount
        ? values.convert(amount, column.type) + (isOptional(amount) ? ` ?? ${grouped(fallback)}` : '')
        : fallback;
    const step = orElse(down ? `${way?.code} === '${down}' ? -1 : 1` : '1');
    const code =
      action === 'toggle'
        ? orElse(lib('flipped', columnCode(this.#table, column)))
        : lib('plus', columnCode(this.#table, column), action === 'increment' ? step : `-${grouped(step)}`);
    return {
      ...edit,
      changes: [
        ...edit.changes.filter((change) => change.field !== field),
        { role: 'set', field, value: { code, type: 'SQL' }, isFinal: true },
      ],
      loose: edit.loose.filter((given) => given !== amount && given !== way),
    };
  }
}
