import { remembered } from '../../../model/lists.ts';
import type { Field } from '../../../plan/fields.ts';
import { isNumeric, isTime } from '../../../plan/kinds.ts';
import { sortTermOf } from '../../../plan/sorting.ts';
import { ACCESS_DIRECTIVES } from '../../../sandbox/access.ts';
import { block } from '../../code/layout.ts';
import { toCamel, toSnake } from '../../code/names.ts';
import { arrayOf, literal, objectOf } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { lib, Unsupported } from '../body.ts';
import { imported, unmarked } from '../symbols.ts';
import type { TypeTable } from '../tables.ts';
import type { Given } from '../values.ts';
import { operandOf } from './comparisons.ts';

/** What a field is sorted by: text without its case, a time as a time, an enum in the schema's order. */
export function sortKeyOf(backend: Backend, table: TypeTable, field: Field): string | undefined {
  try {
    const { code, isId } = operandOf(backend, table, field);
    const holding = backend.values.holdingOf(field.named);
    if (isId || field.depth > 0) return isId ? code : undefined;
    if (holding === 'enum')
      return lib('ranked', code, arrayOf(backend.model.valuesOf(field.named).map(literal)));
    if (holding === 'string') return lib(isTime(field) ? 'millisecondsOf' : 'alphabetical', code);
    return holding === 'unknown' && isNumeric(field) ? lib('numeric', code) : code;
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
}

/** The `orderBy` of a query, from its arguments that sort. */
export function orderBy(backend: Backend, table: TypeTable, givens: Given[]): string {
  const { model, values } = backend;
  const leaves = givens.flatMap((given) =>
    values.holdingOf(given.type) === 'object'
      ? values.fieldsIn({ ...given, type: given.slot.named }).map((each) => ({ ...each, isField: true }))
      : { ...given, isField: false },
  );
  // Any text can name a field. One with an access rule of its own stays out, since an order would give it away.
  const open = model
    .fieldsOf(table.type)
    .filter(({ kind }) => /^(?:value|id|count|average)$/.test(kind))
    .filter(
      ({ name }) =>
        !backend.fieldOf(table.type, name).directives.some((each) => ACCESS_DIRECTIVES.includes(each.name)),
    );
  const names = leaves.flatMap(({ slot, isField }) => [
    ...(isField && !/^(?:sort_?)?(?:order|direction|field|by|key|column)$/i.test(slot.name)
      ? [slot.name]
      : []),
    ...(values.holdingOf(slot.named) === 'string'
      ? [...open.map(({ name }) => name), 'newest', 'oldest']
      : model.valuesOf(slot.named)),
  ]);
  const { code, entries } = remembered(backend.sortings, table, () => ({
    code: backend.sharedName(`${toCamel(toSnake(table.type))}Sorting`),
    entries: new Map<string, string>(),
  }));
  for (const name of names) {
    const { field, descending } = sortTermOf(model, table.type, name);
    const by = field && sortKeyOf(backend, table, field);
    const todo =
      by || descending !== undefined ? '' : ' // TODO: No field has this name, so it sorts nothing.';
    entries.set(
      name,
      `${name}: ${objectOf([by && `by: ${by}`, descending !== undefined && `descending: ${descending}`])},${todo}`,
    );
  }
  return lib('sortTerms', code, ...givens.map((given) => given.code));
}

export function sortingsOf({ sortings }: Backend): string[] {
  return [...sortings.values()].map(({ code, entries }) =>
    block(`export const ${unmarked(code)}: ${imported('Sorting')} = {`, [...entries.values()], '};'),
  );
}
