import { wordsOf } from '../../../model/words.ts';
import { type Embedded, isRelation, type Relation } from '../../../plan/fields.ts';
import type { Intent } from '../../../plan/intent.ts';
import { isById, type Link, labelsOf, ownershipOf } from '../../../plan/links.ts';
import { beforeId } from '../../../plan/names.ts';
import { type Parameter, parameterOf, searchedFields } from '../../../plan/parameters.ts';
import { ACCESS_DIRECTIVES } from '../../../sandbox/access.ts';
import { block } from '../../code/layout.ts';
import { toCamel, toPascal, toSnake } from '../../code/names.ts';
import { arrayOf, callOf, literal } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { lib, Unsupported } from '../body.ts';
import { AUTH, imported, unmarked } from '../symbols.ts';
import { columnCode, ownColumnOf, type StoredRelation, type TypeTable } from '../tables.ts';
import { depthOf, type Given, literalOf, type Value } from '../values.ts';
import { all, operandOf, stateTest, testOf, testsOf } from './comparisons.ts';

export const CALLER_ID = `(await ${AUTH}.requireUser()).id`;

const NOT_A_FILTER = /^(?:page|sort|direction|reverse)$/;

/** Turns the arguments of a read into conditions on one table. */
export class Filters {
  /** The paths of the arguments that it had no use for. */
  readonly ignored: string[] = [];
  readonly #backend: Backend;
  readonly #table: TypeTable;
  readonly #isStrict: boolean;

  /** A strict one, as for a write, refuses an argument that it would otherwise ignore. */
  constructor(backend: Backend, table: TypeTable, isStrict = false) {
    this.#backend = backend;
    this.#table = table;
    this.#isStrict = isStrict;
  }

  /** None for an argument that only pages or sorts, or that has no effect. */
  conditionsFor(given: Given): string[] {
    const parameter = parameterOf(this.#backend.model, this.#table.type, given.slot);
    try {
      return NOT_A_FILTER.test(parameter.role) ? [] : this.#conditions(parameter, given);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      this.ignored.push(`${given.path} (it throws)`);
      return [lib('unwritten', given.code, literal(given.path))];
    }
  }

  /** What a field's name asks for, as in `myOrders` and `publishedPosts`. */
  impliedBy({ action, field: list, values = {}, isOwn }: Intent): string[] {
    const { model, database, accounts } = this.#backend;
    const table = this.#table;
    const conditions = Object.entries(values).flatMap(([name, value]) => {
      const field = model.field(table.type, name);
      if (!isRelation(field))
        return field ? stateTest(this.#backend, operandOf(this.#backend, table, field), value) : [];
      const { code } = database.relationOf(table, field);
      return value === null ? lib('not', `${code}.toAny()`) : `${code}.to(${literalOf(value)})`;
    });
    const own =
      action === 'list' && list && accounts.users ? model.field(accounts.users.type, list) : undefined;
    if (isRelation(own))
      return [...conditions, this.linked({ holder: accounts.users?.type as string, field: own }, CALLER_ID)];
    return isOwn ? [...conditions, ...this.ownedBy(CALLER_ID)] : conditions;
  }

  ownedBy(userId: string): string[] {
    const { model, accounts } = this.#backend;
    if (!accounts.users) return [];
    if (this.#table === accounts.users) return [lib('hasId', `${this.#table.code}.id`, userId)];
    const link = ownershipOf(model, this.#table.type, accounts.users.type);
    // Every row would pass for the caller's own.
    if (!link) throw new Unsupported(`nothing ties a ${this.#table.type} to a ${accounts.users.type}`);
    return [this.linked(link, userId)];
  }

  linked(link: Link, ids: string): string {
    const { database } = this.#backend;
    if (!('holder' in link)) return leadingTo(database.relationOf(this.#table, link.field), ids);
    const relations = database.relationsOf(database.tableToWrite(link.holder), link.field);
    const relation = relations.find(({ target }) => target === this.#table);
    if (!relation)
      throw new Unsupported(`${link.holder}.${link.field.name} does not hold a ${this.#table.type}`);
    return `${relation.code}.ofAny(${ids})`;
  }

  /** The rows that a value names: by id or, for an argument such as `category: "Books"`, by a label. */
  knownAs(value: Value): string {
    const { model, values } = this.#backend;
    const labels = labelsOf(model, this.#table.type).filter(
      ({ named }) => values.holdingOf(named) === 'string',
    );
    const tests = labels.map((label) =>
      lib('equalsText', operandOf(this.#backend, this.#table, label).code, values.asKind(value, 'String')),
    );
    return lib('or', lib('hasId', `${this.#table.code}.id`, values.idsIn(value)), ...tests);
  }

  #conditions(parameter: Parameter, given: Given): string[] {
    switch (parameter.role) {
      case 'group':
      case 'and':
      case 'or':
      case 'not':
        return this.#nested(parameter.role, given);
      case 'search':
        return [this.#search(given)];
      case 'filter':
        return this.#test(parameter, given);
      case 'link':
        return [this.#link(parameter.link, given)];
      case 'related':
        return this.#related(parameter.field, parameter.name, given);
      default:
        return parameter.role === 'type' ? this.#ofType(given) : this.#ignore(given);
    }
  }

  #ignore({ code, path, slot }: Given): string[] {
    if (slot.name === 'clientMutationId') return [];
    if (this.#isStrict) return [lib('unwritten', code, literal(path))];
    this.ignored.push(path);
    return [];
  }

  #nested(role: 'group' | 'and' | 'or' | 'not', given: Given): string[] {
    if (/^(?:every|none|isnot)$/i.test(given.slot.name))
      throw new Unsupported('it asks about all related rows');
    const { code, ignored, isEmpty } = this.#functionFor(given.slot.named);
    if (role === 'group') this.ignored.push(...ignored.map((path) => `${given.path}.${path}`));
    if (isEmpty) return [];
    const combination = { group: 'allOf', and: 'allOf', or: 'anyOf', not: 'noneOf' }[role];
    return [
      combination === 'allOf' && depthOf(given.type) === 0
        ? `${code}(${given.code})`
        : lib(combination, given.code, code),
    ];
  }

  /** One function for each input type and table, since such types can hold themselves. */
  #functionFor(input: string): { code: string; ignored: string[]; isEmpty: boolean } {
    const backend = this.#backend;
    const key = `filter ${this.#table.type} ${input} ${this.#isStrict}`;
    const known = backend.filters.get(key);
    if (known) return { ...known, isEmpty: known.text === '' };
    const type = this.#table.type;
    const stem = toPascal(input).replace(/Input$/, '');
    const code = backend.sharedName(toCamel(toSnake(stem.includes(toPascal(type)) ? stem : type + stem)));
    const shared = { code, text: '…', ignored: [] as string[] };
    backend.filters.set(key, shared);
    const inner = new Filters(backend, this.#table, this.#isStrict);
    const givens = backend.values.fieldsIn({ code: 'filter', type: `${input}!`, path: '' });
    const condition = all(givens.flatMap((given) => inner.conditionsFor(given)));
    const parameter = `filter: ${imported('Maybe')}<${imported('Schema')}.${backend.names.type(input)}>`;
    shared.ignored = inner.ignored;
    shared.text = condition
      ? block(`export function ${unmarked(code)}(${parameter}): ${imported('Condition')} {`, [
          'if (!filter) return undefined;',
          `return ${condition};`,
        ])
      : '';
    return { ...shared, isEmpty: !condition };
  }

  /** A field with an access rule of its own is left out, since what a search finds would give it away. */
  #search(given: Given): string {
    const { model, database, values } = this.#backend;
    const columns = searchedFields(model, this.#table.type).flatMap((field) => {
      const { directives } = this.#backend.fieldOf(this.#table.type, field.name);
      const column = database.columnOf(this.#table, field);
      return column && !directives.some(({ name }) => ACCESS_DIRECTIVES.includes(name))
        ? columnCode(this.#table, column)
        : [];
    });
    return lib('search', arrayOf(columns), values.asKind(given, 'String'));
  }

  #ofType(given: Given): string[] {
    const { model, values } = this.#backend;
    const type = this.#table.type;
    const choices = model.valuesOf(given.slot.named);
    const named = choices
      .map((choice) => [choice, model.entityNamed(wordsOf(choice))] as const)
      .filter(([, entity]) => entity);
    if (named.length === 0) return this.#ignore(given);
    const own = named
      .filter(([, entity]) => model.canBe(entity as string, type))
      .map(([choice]) => literal(choice.toUpperCase()));
    const everything = choices
      .filter((choice) => /^(?:all|any)$/i.test(choice))
      .map((choice) => literal(choice.toUpperCase()));
    return [lib('isOfType', values.asKind(given, 'String'), arrayOf([...own, ...everything]))];
  }

  #test({ field, test, state, onlyWhen }: Parameter & { role: 'filter' }, given: Given): string[] {
    const backend = this.#backend;
    const flag = (): string => backend.values.convert(given, 'Boolean');
    // One of a Boolean's two values is no filter.
    const wanted =
      onlyWhen === undefined
        ? given
        : { ...given, code: `${given.code} === ${onlyWhen} ? ${onlyWhen} : null`, type: 'Boolean' };
    const wantedFlag = onlyWhen === undefined ? flag : (): string => wanted.code;
    if (isRelation(field)) {
      const isSet = `${backend.database.relationOf(this.#table, field).code}.toAny()`;
      return [lib('whether', wantedFlag(), test === 'isSet' ? isSet : lib('not', isSet))];
    }
    const operand = operandOf(backend, this.#table, field);
    if (state) return [lib('whether', wantedFlag(), lib('equals', operand.code, literal(state)))];
    return backend.model.isInput(given.slot.named)
      ? testsOf(backend, operand, given)
      : [testOf(backend, operand, test, wanted)];
  }

  #link(link: (Parameter & { role: 'link' })['link'], given: Given): string {
    const { database, model, values } = this.#backend;
    if ('holder' in link) return this.linked(link, values.idsIn(given));
    const relation = database.relationOf(this.#table, link.field);
    const inTarget = new Filters(this.#backend, relation.target);
    if ('target' in link) {
      const field = model
        .relationsOf(relation.target.type)
        .find(({ target, isMany }) => target === link.target && !isMany);
      return callOf(
        `${relation.code}.toMatching`,
        inTarget.linked({ field: field as Relation }, values.idsIn(given)),
      );
    }
    return isById(given.slot)
      ? leadingTo(relation, values.idsIn(given))
      : callOf(`${relation.code}.toMatching`, inTarget.knownAs(given));
  }

  #related(field: Relation | Embedded, name: string | undefined, given: Given): string[] {
    const { database, model } = this.#backend;
    const inner = name ?? (beforeId(given.slot.name) ? 'id' : undefined);
    const column = field.kind === 'embedded' ? database.columnOf(this.#table, field) : undefined;
    const held = column && inner && !field.isMany ? model.field(field.target, inner) : undefined;
    if (column && held) {
      const operand = {
        code: lib('within', columnCode(this.#table, column), literal(held.name)),
        slot: held,
      };
      return [testOf(this.#backend, operand, 'equals', given)];
    }
    const relation = database.relationOf(this.#table, field);
    const inTarget = new Filters(this.#backend, relation.target, this.#isStrict);
    const condition = all(
      inner
        ? inTarget.conditionsFor({ ...given, slot: { ...given.slot, name: inner } })
        : inTarget.#nested('group', given),
    );
    this.ignored.push(...inTarget.ignored);
    return condition ? [callOf(`${relation.code}.toMatching`, condition)] : [];
  }
}

function leadingTo(relation: StoredRelation, ids: string): string {
  const column = ownColumnOf(relation);
  return column ? lib('hasId', columnCode(relation.source, column), ids) : `${relation.code}.to(${ids})`;
}
