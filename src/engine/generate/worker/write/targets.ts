import { naturalKeyAmong } from '../../../plan/assignments.ts';
import type { Intent } from '../../../plan/intent.ts';
import { ownershipOf } from '../../../plan/links.ts';
import { callOf, literal } from '../../typescript/syntax.ts';
import { lib, Unsupported } from '../body.ts';
import type { Rows } from '../read/answers.ts';
import { all } from '../read/comparisons.ts';
import { CALLER_ID, Filters } from '../read/filters.ts';
import { AUTH, BATCH, STORE, unmarked } from '../symbols.ts';
import { backColumnOf, idOf, ownColumnOf, type TypeTable } from '../tables.ts';
import { depthOf, type Given } from '../values.ts';
import { type Edit, NO_EDIT } from './edits.ts';
import type { RowWriter } from './rows.ts';

/** The caller's account, or their one row of a type such as a cart, which is made if they have none. */
export function ownRow(writer: RowWriter, table: TypeTable, afterMaking?: () => void): string {
  const { backend, body, linker } = writer;
  const { users } = backend.accounts;
  const caller =
    users && body.declare(table === users ? table.type : 'caller', `await ${AUTH}.requireUser()`);
  if (caller && table === users) return caller;
  const where = all(new Filters(backend, table).ownedBy(`${caller}.id`)) ?? 'undefined';
  const row = body.name(table.type);
  body.add(`let ${row} = await ${callOf(`${STORE}.first`, table.code, where)};`);
  body.within(`if (!${row})`, () => {
    const link = users && ownershipOf(backend.model, table.type, users.type);
    const relation = link && backend.database.relationOf('holder' in link ? users : table, link.field);
    const isHeld = link && 'holder' in link;
    const column = relation && (isHeld ? backColumnOf(relation) : ownColumnOf(relation));
    const made = writer.create(
      table,
      NO_EDIT,
      new Map(column && users ? [[column, { code: `${caller}.id`, type: idOf(users).type }]] : []),
    );
    const inUser = relation && !column && isHeld && ownColumnOf(relation);
    if (inUser) body.add(`${BATCH}.update(${users.code}, ${caller}, { ${inUser.key}: ${made}.id });`);
    else if (relation && !column)
      linker.link(relation, isHeld ? (caller as string) : made, `${isHeld ? made : caller}.id`, 'add');
    body.add(`${row} = ${made};`);
    afterMaking?.();
  });
  return row;
}

export function rowsById({ backend, body }: RowWriter, table: TypeTable, ids: Given): Rows {
  const isList = depthOf(ids.type) > 0;
  const found = `await ${STORE}.${isList ? 'requireAll' : 'require'}(${table.code}, ${backend.values.idsIn(ids)})`;
  return {
    table,
    code: body.declare(isList ? unmarked(table.code) : table.type, found),
    shape: isList ? 'list' : 'one',
  };
}

/**
 * The rows that an update or a delete is for: by id, by a filter, the caller's own, or by a field such as `slug`.
 * It also gives what is left of the edit.
 */
export function targetsOf(
  writer: RowWriter,
  intent: Intent,
  table: TypeTable,
  edit: Edit,
  givesOne: boolean,
): [Rows, Edit] {
  const { backend, body } = writer;
  const { isOwn, isForAll, action } = intent;
  if (edit.ids) return [rowsById(writer, table, edit.ids), edit];
  const givens = [
    ...edit.changes.flatMap(({ given }) => given ?? []),
    ...edit.holders.map(({ given }) => given),
  ];
  const key = naturalKeyAmong(
    backend.model,
    table.type,
    givens.map(({ slot }) => slot),
  );
  const byKey = isOwn || isForAll ? [] : givens.filter(({ slot }) => key.includes(slot));
  const pickers = edit.where ? [edit.where] : action === 'delete' ? givens : byKey;
  const rest = { ...edit, changes: edit.changes.filter(({ given }) => !pickers.includes(given as Given)) };
  if (pickers.length === 0 && isOwn && !isForAll && (action !== 'delete' || table === backend.accounts.users))
    return [{ table, code: ownRow(writer, table), shape: 'one' }, rest];
  if (pickers.length === 0 && !isForAll && !isOwn)
    throw new Unsupported(`nothing says which ${table.type} is meant`);

  const filters = new Filters(backend, table, true);
  const picked = all(pickers.flatMap((given) => filters.conditionsFor(given))) ?? 'undefined';
  const narrowed =
    pickers.length === 0 ? [] : [isForAll ? picked : lib('narrowing', picked, literal(table.type))];
  const where = all([...narrowed, ...(isOwn ? filters.ownedBy(CALLER_ID) : [])]);
  if (pickers.length > 0 && (givesOne || !edit.where) && !isForAll && (givesOne || action !== 'delete')) {
    const found = `await ${callOf(`${STORE}.first`, table.code, where)}`;
    return [
      {
        table,
        code: body.declare(table.type, lib('required', found, literal(`such ${table.type}`))),
        shape: 'one',
      },
      rest,
    ];
  }
  return [
    {
      table,
      code: body.declare(unmarked(table.code), `await ${callOf(`${STORE}.all`, table.code, where)}`),
      shape: 'list',
    },
    rest,
  ];
}
