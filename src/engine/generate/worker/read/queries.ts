import type { Intent } from '../../../plan/intent.ts';
import { isOwnId } from '../../../plan/links.ts';
import type { FieldInfo } from '../../../structure.ts';
import { isNonNull } from '../../schema/type-text.ts';
import { arrayOf, callOf, literal } from '../../typescript/syntax.ts';
import type { Backend } from '../backend.ts';
import { type Body, lib, Unsupported } from '../body.ts';
import { AUTH, BATCH, STORE } from '../symbols.ts';
import type { TypeTable } from '../tables.ts';
import { depthOf, type Given, isOptional } from '../values.ts';
import { RowWriter } from '../write/rows.ts';
import { ownRow } from '../write/targets.ts';
import { Answers } from './answers.ts';
import { pageOf } from './lists.ts';

/** Gives the expression that the resolver returns. */
export function compileQuery(backend: Backend, body: Body, field: FieldInfo, intent: Intent): string {
  const { database, values, model, accounts } = backend;
  const givens = values.argumentsIn(field.arguments, intent.aliases);
  if (intent.action === 'group') {
    for (const { path } of givens) body.ignored.add(path);
    return '{}';
  }
  const tables = database.tablesIn(intent.entity ?? '');
  if (tables.length === 0) throw new Unsupported(`${intent.entity} has no table`);
  if (intent.action === 'me') {
    const isRequired = isNonNull(field.type);
    if (!model.canBe(field.namedType, accounts.users?.type ?? ''))
      throw new Unsupported('it does not give a user');
    return `await ${AUTH}.${isRequired ? 'requireUser' : 'user'}()`;
  }
  const page = (): string =>
    pageOf(
      backend,
      body,
      tables.map((table) => ({ table })),
      givens,
      intent,
    );
  if (intent.action === 'count')
    return values.convert({ code: `await ${page()}.total()`, type: 'Int!' }, field.type);

  const [only, second] = values.leavesIn(givens, intent.aliases);
  const isById =
    only &&
    !second &&
    !intent.values &&
    !intent.isOwn &&
    isOwnId(model, intent.entity as string, only.slot.name);
  const ids = isById && values.holdingOf(only.type) !== 'object' ? only : undefined;
  if (intent.action === 'get')
    return getOne(backend, body, field, intent, tables, ids && depthOf(ids.type) === 0 ? ids : page);
  if (
    model.itemOf({ name: '', named: field.namedType, depth: depthOf(field.type), isRequired: false }) !==
      intent.entity ||
    depthOf(field.type) > 1
  )
    throw new Unsupported(`it does not give a list of ${intent.entity}`);
  if (depthOf(field.type) === 0) {
    if (!backend.models.get(field.namedType)?.includes('Page<'))
      throw new Unsupported(`${field.namedType} is not only a page`);
    return page();
  }
  if (!ids || isOptional(ids)) return `await ${page()}.rows()`;
  // In the order asked, and with a null in the place of one that is missing if the list allows it, as Relay expects.
  const found = `await Promise.all(${lib('listOf', values.idsIn(ids))}.map((id) => ${finding(tables, 'id')}))`;
  return field.name === 'nodes' && !field.type.includes('!]') ? found : lib('listOf', found);
}

function finding(tables: TypeTable[], id: string): string {
  return tables.length > 1
    ? callOf(`${STORE}.findAmong`, arrayOf(tables.map(({ code }) => code)), id)
    : `${STORE}.find(${tables[0]?.code}, ${id})`;
}

function getOne(
  backend: Backend,
  body: Body,
  field: FieldInfo,
  intent: Intent,
  tables: TypeTable[],
  by: Given | (() => string),
): string {
  const { model, values, accounts } = backend;
  const [table] = tables as [TypeTable];
  const answers = new Answers(backend, body);
  const isDirect =
    tables.every(({ type }) => model.canBe(field.namedType, type)) && depthOf(field.type) === 0;
  const isPersonal = intent.isOwn && field.arguments.length === 0 && !intent.values && tables.length === 1;
  if (isPersonal && isNonNull(field.type)) {
    const code = ownRow(new RowWriter(backend, body, field), table, () =>
      body.add(`await ${BATCH}.commit();`),
    );
    return answers.answer(field, { rows: { table, code, shape: 'one' }, verbs: ['found'], isPlural: true });
  }
  if (isPersonal && accounts.users) body.add(`if (!(await ${AUTH}.user())) return null;`);

  const missing = answers.missing(field, literal(`There is no such ${intent.entity}.`));
  if (typeof by !== 'function' && tables.length === 1 && isDirect && isNonNull(field.type) && !missing)
    return `await ${STORE}.require(${table.code}, ${values.idsIn(by)})`;
  if (typeof by === 'function' && field.arguments.length > 0 && !intent.isOwn) {
    // With no argument given, the filter would be empty and the first row would pass for the one asked for.
    const leaves = values.leavesIn(values.argumentsIn(field.arguments));
    const absent = leaves.map(({ code }) => `${code} == null`).join(' && ');
    const message = literal(`Give one of: ${leaves.map(({ path }) => path).join(', ')}.`);
    if (leaves.every(isOptional) && leaves.every(({ defaultValue }) => defaultValue === null))
      body.add(`if (${absent}) ${lib('fail', "'VALIDATION_FAILED'", message)};`);
  }
  const found = `await ${typeof by === 'function' ? `${by()}.firstRow()` : finding(tables, values.idsIn(by))}`;
  if (isDirect && missing) return `(${found}) ?? ${missing}`;
  if (isDirect)
    return isNonNull(field.type) ? lib('required', found, literal(`such ${intent.entity}`)) : found;
  if (tables.length > 1) throw new Unsupported('it wraps rows of several types');
  const code = body.declare(
    table.type,
    isNonNull(field.type) && !missing ? lib('required', found, literal(`such ${table.type}`)) : found,
  );
  if (!isNonNull(field.type) || missing) body.add(`if (!${code}) return ${missing ?? 'null'};`);
  return answers.answer(field, { rows: { table, code, shape: 'one' }, verbs: ['found'], isPlural: true });
}
