import type { Slot } from '../../../plan/catalogue.ts';
import type { Aggregate, Field } from '../../../plan/fields.ts';
import { isNumeric, isTime } from '../../../plan/kinds.ts';
import { flat } from '../../../plan/names.ts';
import { type Test, testNamed } from '../../../plan/parameters.ts';
import { stateFor } from '../../../plan/states.ts';
import { callOf, literal } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { lib, Unsupported } from '../body.ts';
import { imported } from '../symbols.ts';
import { columnCode, idOf, type TypeTable } from '../tables.ts';
import { depthOf, type Given, literalOf, type Value } from '../values.ts';

/** Something in SQL that a condition can test, with the field that it stands for. */
export interface Operand {
  code: string;
  slot: Slot;
  isId?: boolean;
}

const OPERATORS: Partial<Record<Test, string>> = { above: '>', atLeast: '>=', below: '<', atMost: '<=' };

export function all(conditions: string[]): string | undefined {
  return conditions.length > 1 ? lib('and', ...conditions) : conditions[0];
}

export function operandOf(backend: Backend, table: TypeTable, field: Field): Operand {
  if (field.kind === 'count' || field.kind === 'average')
    return { code: aggregateOf(backend, table, field), slot: field };
  if (field.kind === 'id') {
    const named = idOf(table).storage === 'text' ? 'ID' : 'Int';
    return { code: `${table.code}.id`, slot: { ...field, named, depth: 0 }, isId: true };
  }
  const column = backend.database.columnOf(table, field);
  if (!column) throw new Unsupported(`${table.type}.${field.name} is not stored`);
  return { code: columnCode(table, column), slot: field };
}

export function aggregateOf(backend: Backend, table: TypeTable, field: Aggregate): string {
  const { database, model } = backend;
  const list = field.of.kind === 'embedded' && database.columnOf(table, field.of);
  if (list)
    return `${imported('sql')}<number>\`coalesce(json_array_length(\${${columnCode(table, list)}}), 0)\``;
  const several = field.kind === 'count' && !field.state ? database.relationsOf(table, field.of) : [];
  if (several.length > 1)
    return `${imported('sql')}<number>\`${several.map((each) => `\${${each.code}.count()}`).join(' + ')}\``;
  const { code, target } = database.relationOf(table, field.of);
  if (field.kind === 'average')
    return `${code}.average(${operandOf(backend, target, model.field(target.type, field.field) as Field).code})`;
  const [name = '', value] =
    Object.entries((field.state && stateFor(model, target.type, field.state)) ?? {})[0] ?? [];
  const state = model.field(target.type, name);
  return callOf(`${code}.count`, state && stateTest(backend, operandOf(backend, target, state), value));
}

/** For a value that a field's name or a correction asks for. */
export function stateTest(backend: Backend, operand: Operand, value: unknown): string {
  const { code, slot } = operand;
  if (value === null) return lib('not', lib('isSet', code));
  if (!isTime(slot) || !/^(?:now|past|future)$/.test(String(value)))
    return lib('equals', code, literalOf(value));
  if (value === 'now') return lib('isSet', code);
  return testOf(backend, operand, value === 'past' ? 'below' : 'atLeast', {
    code: backend.values.nowFor(slot),
    type: `${slot.named}!`,
  });
}

export function testOf(backend: Backend, operand: Operand, test: Test, value: Value): string {
  const { values } = backend;
  const { code, slot } = operand;
  if (test === 'differs') return lib('not', testOf(backend, operand, 'equals', value));
  if (test === 'isNull' || test === 'isSet') {
    const isCounted = test === 'isSet' && slot.depth === 0 && (isNumeric(slot) || slot.named === 'Boolean');
    const isSet = isCounted ? lib('compare', code, "'>'", '0') : lib('isSet', code);
    return lib('whether', values.convert(value, 'Boolean'), test === 'isSet' ? isSet : lib('not', isSet));
  }
  if (operand.isId && test === 'equals') return lib('hasId', code, values.idsIn(value));
  if (slot.depth > 1 || depthOf(value.type) > 1) throw new Unsupported('it compares lists of lists');
  if (slot.depth === 1)
    return lib(
      'anyItem',
      code,
      `(item) => ${testOf(backend, { code: 'item', slot: { ...slot, depth: 0 } }, test, value)}`,
    );

  const holding = values.holdingOf(slot.named);
  const operator = OPERATORS[test];
  if (!operator && test !== 'equals') return lib(test, code, values.asKind(value, 'String'));
  if (holding === 'string' && isTime(slot)) {
    const compare = (text: string): string => lib('compareTime', code, literal(operator ?? '='), text);
    return depthOf(value.type) > 0
      ? lib('anyOf', values.asKind(value, 'String'), `(time) => ${compare('time')}`)
      : compare(values.asKind(value, 'String'));
  }
  const isNumber = holding === 'number' || (holding === 'unknown' && isNumeric(slot));
  if ((holding === 'unknown' && !isNumber) || (operator && !isNumber && holding !== 'string'))
    throw new Unsupported(`${slot.named} cannot be compared so`);
  const compared = holding === 'unknown' ? lib('numeric', code) : code;
  const named = isNumber ? 'Float' : holding === 'boolean' ? 'Boolean' : 'String';
  if (operator) return lib('compare', compared, literal(operator), values.convert(value, named));
  const isExact = named !== 'String' || slot.named === 'ID' || values.holdingOf(value.type) === 'enum';
  return lib(isExact ? 'equals' : 'equalsText', compared, values.asKind(value, named));
}

/** For an input object of tests, such as `{ gte: 1, lt: 9 }`. */
export function testsOf(backend: Backend, operand: Operand, tests: Given, levels = 1): string[] {
  const { values } = backend;
  if (depthOf(tests.type) > 0) throw new Unsupported('it is a list of tests');
  return values.fieldsIn(tests).map((given) => {
    const test = testNamed(given.slot.name);
    const isInput = values.holdingOf(given.type) === 'object';
    const part = (index: number): Value => ({ code: `${given.code}?.[${index}]`, type: given.slot.named });
    try {
      if (isInput && levels > 0) {
        const inner = lib('and', ...testsOf(backend, operand, given, levels - 1));
        return test === 'differs' ? lib('not', inner) : inner;
      }
      if (flat(given.slot.name) === 'between' && depthOf(given.type) === 1)
        return lib(
          'and',
          testOf(backend, operand, 'atLeast', part(0)),
          testOf(backend, operand, 'atMost', part(1)),
        );
      if (
        test === 'contains' &&
        /like$/i.test(given.slot.name) &&
        given.type === 'String' &&
        operand.slot.depth === 0
      )
        return lib('like', operand.code, given.code);
      if (test && !isInput) {
        const condition = testOf(backend, operand, test, given);
        return flat(given.slot.name) === 'in' && depthOf(given.type) > 0
          ? lib('unlessEmpty', given.code, condition)
          : condition;
      }
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
    }
    return lib('unwritten', given.code, literal(given.path));
  });
}
