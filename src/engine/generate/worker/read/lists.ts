import type { Intent } from '../../../plan/intent.ts';
import { parameterOf } from '../../../plan/parameters.ts';
import type { Lines } from '../../code/layout.ts';
import { arrayOf, callOf, objectOf } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, lib } from '../body.ts';
import { imported, STORE } from '../symbols.ts';
import type { StoredRelation, TypeTable } from '../tables.ts';
import { depthOf, type Given } from '../values.ts';
import { all } from './comparisons.ts';
import { Filters } from './filters.ts';
import { orderBy, sortKeyOf } from './sorting.ts';

/** Where a list's rows of one type come from. */
export type ListSource = { table: TypeTable } | { relation: StoredRelation; ownerId: string };

interface Arrangement {
  window: Map<string, string>;
  sorts: Given[];
  reverse?: Given;
}

const tableOf = (source: ListSource): TypeTable =>
  'table' in source ? source.table : source.relation.target;

/** An expression for the `Page` that some arguments, and the name of their field, ask for. */
export function pageOf(
  backend: Backend,
  body: Body,
  sources: ListSource[],
  givens: Given[],
  intent: Intent,
): string {
  const read = sources.map((source) => {
    const filters = new Filters(backend, tableOf(source));
    return { source, filters, byArgument: givens.map((given) => filters.conditionsFor(given)) };
  });
  const [first] = read as [(typeof read)[number]];
  for (const path of first.filters.ignored)
    if (read.every(({ filters }) => filters.ignored.includes(path))) body.ignored.add(path);

  const table = tableOf(first.source);
  const { window, sorts, reverse } = arrangementOf(backend, table, givens);
  const isMerged = sources.length > 1;
  const highest = !isMerged && intent.highestFirst && backend.model.field(table.type, intent.highestFirst);
  const top = highest && sortKeyOf(backend, table, highest);
  const usual = [
    ...(top ? [`{ by: ${top}, descending: true }`] : []),
    ...(intent.newestFirst ? ['{ descending: true }'] : []),
  ];
  const paging = [...window].map(([part, code]) => `${part}: ${code}`);
  if (isMerged) for (const { path } of sorts) body.ignored.add(path);

  const pages = read.map(({ source, filters, byArgument }) => {
    // A type that lacks a field which the others are filtered by is left out.
    const conditions = byArgument.flatMap((own, index) => {
      const given = givens[index] as Given;
      const isOthers = own.length === 0 && read.some((other) => other.byArgument[index]?.length);
      return isOthers && backend.values.holdingOf(given.type) !== 'object'
        ? lib('excludedBy', given.code)
        : own;
    });
    const where = all([...filters.impliedBy(intent), ...conditions]);
    const query: Lines[] = [
      where && `where: ${where}`,
      !isMerged && sorts.length > 0 && `orderBy: ${orderBy(backend, table, sorts)}`,
      usual.length > 0 && `usualOrder: ${arrayOf(usual)}`,
      reverse && `reverse: ${reverse.code}`,
      !isMerged && paging,
    ];
    const options = objectOf(query).replace(/^\{\}$/, '') || undefined;
    return 'table' in source
      ? callOf(`${STORE}.page`, source.table.code, options)
      : callOf(`${STORE}.related`, source.relation.code, source.ownerId, options);
  });
  return isMerged
    ? callOf(`${imported('Page')}.merge`, arrayOf(pages), paging.length > 0 && objectOf(paging))
    : (pages[0] as string);
}

/** The arguments that page and sort, which can stand inside an input such as `pagination`. */
function arrangementOf(backend: Backend, table: TypeTable, givens: Given[]): Arrangement {
  const { model, values } = backend;
  const found: Arrangement = { window: new Map(), sorts: [] };
  const visit = (given: Given, levels: number): void => {
    const parameter = parameterOf(model, table.type, given.slot);
    const isSingle = depthOf(given.type) === 0;
    if (parameter.role === 'group' && isSingle && levels > 0)
      for (const each of values.fieldsIn(given)) visit(each, levels - 1);
    if (parameter.role === 'sort' || parameter.role === 'direction') found.sorts.push(given);
    if (parameter.role === 'reverse' && given.slot.named === 'Boolean' && isSingle) found.reverse = given;
    if (parameter.role !== 'page' || !isSingle || given.slot.named === 'Boolean') return;
    const code = /^(?:after|before)$/.test(parameter.part)
      ? values.idsIn(given)
      : values.convert(given, 'Float');
    const earlier = found.window.get(parameter.part);
    found.window.set(parameter.part, earlier ? `${code} ?? ${earlier}` : code);
  };
  for (const given of givens) visit(given, 2);
  return found;
}
