import type { Field } from '../../plan/fields.ts';
import { isNumeric, isTime } from '../../plan/kinds.ts';
import type { Model } from '../../plan/model.ts';
import { flat } from '../../plan/names.ts';
import { searchedFields, type Test, testNamed } from '../../plan/parameters.ts';
import { facetOf, foldText, ITEM_MARK, isData, listOf, timeOf } from '../data/values.ts';
import { invalid } from '../errors.ts';
import { formatTime } from '../sample/scalars.ts';
import { ALWAYS, type Comparison, type Condition, NEVER, NO_VALUE } from '../store/store.ts';

const DAY = 86_400_000;
const MAX_SEARCH_WORDS = 8;
const MAX_SEARCHED_FIELDS = 12;

const COMPARISONS: Partial<Record<Test, Comparison>> = {
  above: '>',
  atLeast: '>=',
  below: '<',
  atMost: '<=',
};

/** A test of an id or of a stored value. */
export function testOf(model: Model, field: Field, test: Test, value: unknown): Condition {
  const facet = field.name;
  const hasValue: Condition = { facet, is: '>', value: NO_VALUE };
  if (test === 'differs') return { not: testOf(model, field, 'equals', value) };
  if (test === 'isNull') return value ? { not: hasValue } : hasValue;
  if (test === 'isSet') {
    const isSet: Condition =
      isNumeric(field) || field.named === 'Boolean' ? { facet, is: '>', value: 0 } : hasValue;
    return value ? isSet : { not: isSet };
  }
  const values = listOf(value);
  if (field.kind === 'id' && test === 'equals') return { ids: values.map(String) };
  // A form with nothing ticked sends an empty list.
  if (values.length === 0) return ALWAYS;
  if (field.depth > 0) {
    const mark = test === 'equals' ? ITEM_MARK : '';
    return { any: values.map((item) => ({ facet, is: 'contains', value: mark + foldText(item) + mark })) };
  }
  const notATime =
    test !== 'contains' &&
    test !== 'startsWith' &&
    test !== 'endsWith' &&
    isTime({ ...field, name: '' }) &&
    values.find((each) => timeOf(each) === undefined);
  if (notATime)
    throw invalid(
      `${JSON.stringify(notATime).slice(0, 80)} is not a ${field.named} to compare ${field.name} with. Write it as 2026-01-31 or 2026-01-31T09:00:00Z.`,
    );
  const isWholeDay = isTime(field) && /^\d{4}-\d\d-\d\d$/.test(String(values[0])) && values.length === 1;
  const bound = facetOf(model, field, values[0]);
  const lastMoment = isWholeDay && typeof bound === 'number' ? bound + DAY - 1 : bound;
  const is = COMPARISONS[test];
  if (is) return { all: [hasValue, { facet, is, value: test === 'atMost' ? lastMoment : bound }] };
  if (test !== 'equals') return { facet, is: test as Comparison, value: foldText(values[0]) };
  if (isWholeDay)
    return {
      all: [
        { facet, is: '>=', value: bound },
        { facet, is: '<=', value: lastMoment },
      ],
    };
  return values.length === 1
    ? { facet, is: '=', value: bound }
    : { facet, among: values.map((item) => facetOf(model, field, item)) };
}

/** A value that a field's name or a correction asks for. */
export function stateTest(model: Model, field: Field, value: unknown, now: number): Condition {
  if (value === null || (value === 'now' && isTime(field)))
    return testOf(model, field, 'isNull', value === null);
  if (!isTime(field) || (value !== 'past' && value !== 'future'))
    return testOf(model, field, 'equals', value);
  return testOf(model, field, value === 'past' ? 'below' : 'atLeast', formatTime(field, now));
}

/** An input object of tests, such as `{ gte: 1, lt: 9 }`. */
export function testsOf(model: Model, field: Field, tests: unknown): Condition {
  const all = Object.entries(isData(tests) ? tests : {}).flatMap(([name, value]): Condition[] => {
    const test = testNamed(name);
    if (value === null || value === undefined) return [];
    if (flat(name) === 'between')
      return (['atLeast', 'atMost'] as const).map((end, index) =>
        testOf(model, field, end, listOf(value)[index]),
      );
    if (isData(value))
      return [test === 'differs' ? { not: testsOf(model, field, value) } : testsOf(model, field, value)];
    if (flat(name) === 'in' && listOf(value).length === 0) return [NEVER];
    if (test === 'contains' && /like$/i.test(name)) return likePattern(model, field, String(value));
    return test ? [testOf(model, field, test, value)] : [];
  });
  return { all };
}

/** `%` stands for any text. The order of the parts between them is not checked. */
function likePattern(model: Model, field: Field, pattern: string): Condition[] {
  const parts = pattern.split('%');
  const testAt = (index: number): Test =>
    index === 0 ? 'startsWith' : index === parts.length - 1 ? 'endsWith' : 'contains';
  if (parts.length === 1) return [testOf(model, field, 'equals', pattern)];
  return parts.flatMap((part, index) => (part ? testOf(model, field, testAt(index), part) : []));
}

/** Each word must be in one of the entity's texts. */
export function searchFor(model: Model, entity: string, text: unknown): Condition {
  const fields = searchedFields(model, entity).slice(0, MAX_SEARCHED_FIELDS);
  const words = foldText(listOf(text).join(' ')).split(/\s+/).filter(Boolean).slice(0, MAX_SEARCH_WORDS);
  return {
    all: words.map((value) => ({ any: fields.map(({ name }) => ({ facet: name, is: 'contains', value })) })),
  };
}
