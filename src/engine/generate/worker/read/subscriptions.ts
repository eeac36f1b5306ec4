import { type Field, isRelation, type Relation } from '../../../plan/fields.ts';
import type { Intent } from '../../../plan/intent.ts';
import { isTime } from '../../../plan/kinds.ts';
import { isById } from '../../../plan/links.ts';
import { parameterOf } from '../../../plan/parameters.ts';
import type { FieldInfo } from '../../../structure.ts';
import { block } from '../../code/layout.ts';
import { arrayOf, callOf, literal } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, lib, Unsupported } from '../body.ts';
import { local, STORE, usesOf } from '../symbols.ts';
import { type Column, idOf, ownColumnOf, type TypeTable } from '../tables.ts';
import { type Given, literalOf } from '../values.ts';
import { Answers, slotOf } from './answers.ts';
import { all } from './comparisons.ts';
import { CALLER_ID, Filters } from './filters.ts';
import { pageOf } from './lists.ts';

const VERBS: Partial<Record<Intent['action'], string[]>> = {
  onCreate: ['created'],
  onUpdate: ['updated'],
  onDelete: ['deleted'],
  onSave: ['created', 'updated'],
};

export const WRITE = local('write');

const [ROW, BEFORE, VERB, TOUCHES] = ['row', 'before', 'verb', 'touches'].map(local) as [
  string,
  string,
  string,
  string,
];

/** Adds the statements that yield a subscription's events for one write. */
export function compileSubscription(backend: Backend, body: Body, field: FieldInfo, intent: Intent): void {
  const { database, values, model } = backend;
  const tables = database.tablesIn(intent.entity ?? '');
  if (tables.length === 0) throw new Unsupported(`${intent.entity} has no table`);
  for (const name of ['row', 'before', 'verb', 'touches']) body.name(name);
  const givens = values.argumentsIn(field.arguments, intent.aliases);
  const listener = new Listener(backend, body, field, intent, givens);
  if (intent.mutations)
    body.add(`if (!${arrayOf(intent.mutations.map(literal))}.includes(${WRITE}.mutation ?? '')) return;`);

  const slot = slotOf(field);
  const isWholeList =
    model.itemOf(slot) === intent.entity && (slot.depth === 1 || backend.models.has(slot.named));
  if (isWholeList && intent.action !== 'onAdd' && intent.action !== 'onRemove') {
    const isHeard = tables.map((table) => `${listener.eventsIn(table)}.length > 0`).join(' || ');
    const page = pageOf(
      backend,
      body,
      tables.map((table) => ({ table })),
      givens,
      intent,
    );
    body.add(block(`if (${isHeard}) {`, `yield ${page}${slot.depth > 0 ? '.rows()' : ''};`));
    return;
  }
  for (const table of tables) {
    if (intent.action === 'onAdd' || intent.action === 'onRemove') listener.onLinks(table);
    else listener.onRows(table);
  }
}

class Listener {
  readonly #backend: Backend;
  readonly #body: Body;
  readonly #field: FieldInfo;
  readonly #intent: Intent;
  readonly #givens: Given[];
  readonly #verbs: string[];

  constructor(backend: Backend, body: Body, field: FieldInfo, intent: Intent, givens: Given[]) {
    [this.#backend, this.#body, this.#field, this.#intent] = [backend, body, field, intent];
    this.#givens = backend.values.leavesIn(givens, intent.aliases, 1);
    // `postPublished` is also for a post that is created so.
    const action = intent.action === 'onUpdate' && intent.values ? 'onSave' : intent.action;
    this.#verbs = VERBS[action] ?? ['created', 'updated', 'deleted'];
  }

  eventsIn(table: TypeTable): string {
    return lib('eventsIn', WRITE, table.code, ...this.#verbs.map(literal));
  }

  onRows(table: TypeTable): void {
    const body = this.#body;
    const hasBefore = this.#verbs.includes('updated');
    const inside = body.capture(() => {
      this.#skipUnless([
        ...this.#stateTests(table),
        ...this.#fieldTest(table),
        ...this.#argumentTests(table, ROW, hasBefore),
      ]);
      const outcome = { verbs: this.#verbs, verbCode: VERB, before: BEFORE, isPlural: true };
      body.add(
        `yield ${new Answers(this.#backend, body).answer(this.#field, { ...outcome, rows: { table, code: ROW, shape: 'one' } })};`,
      );
    });
    const parts = [ROW, BEFORE, VERB, TOUCHES].filter((name) => usesOf(inside, name) > 0);
    body.add(
      block(
        `for (const ${parts.length > 0 ? `{ ${parts.join(', ')} }` : '_'} of ${this.eventsIn(table)}) {`,
        inside,
      ),
    );
  }

  onLinks(table: TypeTable): void {
    const { model, database } = this.#backend;
    const body = this.#body;
    const field = model.field(table.type, this.#intent.field ?? '') as Relation;
    const { code, target } = database.relationOf(table, field);
    const isGain = this.#intent.action === 'onAdd';
    const link = body.name('link');
    body.within(
      `for (const ${link} of ${lib('linksIn', WRITE, code, isGain ? "'added'" : "'removed'")})`,
      () => {
        const owner = body.declare(table.type, `await ${STORE}.find(${table.code}, ${link}.source)`);
        const other = body.declare(target.type, `await ${STORE}.find(${target.code}, ${link}.target)`);
        body.add(`if (!${owner} || !${other}) continue;`);
        this.#skipUnless(this.#argumentTests(table, owner, false, { field, id: `${other}.id` }));
        const outcome = {
          rows: { table, code: owner, shape: 'one' },
          others: [{ table: target, code: other, shape: 'one' }],
          verbs: [isGain ? 'created' : 'deleted'],
          isPlural: true,
        } as const;
        body.add(
          `yield ${new Answers(this.#backend, body).answer(this.#field, { ...outcome, others: [...outcome.others], verbs: [...outcome.verbs] })};`,
        );
      },
    );
  }

  #skipUnless(tests: string[]): void {
    for (const test of tests) {
      const negated =
        / [!=]== /.test(test) && !/\|\||&&/.test(test)
          ? test.replace(/ ([!=])== /, (_, sign) => (sign === '!' ? ' === ' : ' !== '))
          : undefined;
      this.#body.add(
        `if (${negated ?? (/^await |\|\||&&/.test(test) ? `!(${test})` : `!${test}`)}) continue;`,
      );
    }
  }

  #columnFor(table: TypeTable, field: Field | undefined): Column | undefined {
    const { database } = this.#backend;
    if (field?.kind === 'id') return idOf(table);
    return isRelation(field)
      ? ownColumnOf(database.relationOf(table, field))
      : field && database.columnOf(table, field);
  }

  #stateTests(table: TypeTable): string[] {
    return Object.entries(this.#intent.values ?? {}).flatMap(([name, value]) => {
      const column = this.#columnFor(table, this.#backend.model.field(table.type, name));
      if (!column?.slot) throw new Unsupported(`${table.type}.${name} is not a column`);
      const isAnyTime = isTime(column.slot) && typeof value === 'string';
      const state = isAnyTime
        ? `${ROW}.${column.key} !== null`
        : `${ROW}.${column.key} === ${literalOf(value)}`;
      return this.#intent.action === 'onUpdate' ? [state, `${TOUCHES}('${column.key}')`] : state;
    });
  }

  #fieldTest(table: TypeTable): string[] {
    const { model, database } = this.#backend;
    const field = model.field(table.type, this.#intent.field ?? '');
    if (!field) return [];
    const column = this.#columnFor(table, field);
    if (column) return [`${TOUCHES}('${column.key}')`];
    if (!('target' in field)) throw new Unsupported(`${table.type}.${field.name} is not stored`);
    const { code } = database.relationOf(table, field);
    const links = arrayOf(["'added'", "'removed'"].map((how) => `...${lib('linksIn', WRITE, code, how)}`));
    return [`${links}.some(({ source }) => source === ${ROW}.id)`];
  }

  /** What the row itself can answer is tested here, which also works for one that is deleted. The rest is asked of the database. */
  #argumentTests(
    table: TypeTable,
    row: string,
    hasBefore: boolean,
    linked?: { field: Field; id: string },
  ): string[] {
    const { model, accounts } = this.#backend;
    const filters = new Filters(this.#backend, table);
    const wanted = (code: string, { key }: Column): string =>
      lib('isWanted', code, `${row}.${key}`, hasBefore && key !== 'id' && `${BEFORE}?.${key}`);
    const conditions: string[] = [];
    const tests = this.#givens.flatMap((given) => {
      const parameter = parameterOf(model, table.type, given.slot);
      const isLink =
        parameter.role === 'link' &&
        !('holder' in parameter.link || 'target' in parameter.link) &&
        isById(given.slot);
      const isEquality =
        parameter.role === 'filter' &&
        parameter.test === 'equals' &&
        !parameter.state &&
        parameter.onlyWhen === undefined;
      const field = isLink
        ? parameter.link.field
        : isEquality && !model.isInput(given.slot.named) && !isTime(parameter.field)
          ? parameter.field
          : undefined;
      if (linked && field === linked.field) return lib('isWanted', given.code, linked.id);
      const column = this.#columnFor(table, field);
      if (column) return wanted(given.code, column);
      conditions.push(...filters.conditionsFor(given));
      return [];
    });
    const owner =
      this.#intent.isOwn &&
      table.columns.find(({ references }) => references && references.table === accounts.users);
    const isOnlyOwner =
      owner && table.columns.filter(({ references }) => references?.table === accounts.users).length === 1;
    if (isOnlyOwner) tests.push(wanted(CALLER_ID, owner));
    else if (this.#intent.isOwn) conditions.push(...filters.ownedBy(CALLER_ID));
    for (const path of filters.ignored) this.#body.ignored.add(path);
    const where = all(conditions);
    return where ? [...tests, `await ${callOf(`${STORE}.matches`, table.code, `${row}.id`, where)}`] : tests;
  }
}
