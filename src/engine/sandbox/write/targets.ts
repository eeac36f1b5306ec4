import { assignmentOf, naturalKeyAmong, upsertKeyAmong, writtenLeaves } from '../../plan/assignments.ts';
import type { Intent } from '../../plan/intent.ts';
import { linkTo } from '../../plan/links.ts';
import { invalid, noSuchRow, SandboxError } from '../errors.ts';
import { Criteria, ownedByCaller } from '../read/criteria.ts';
import { ALWAYS, type Row } from '../store/store.ts';
import type { Call, Visit } from '../visit.ts';
import { callWith, type Edit, type Given } from './edits.ts';
import { Writer } from './writer.ts';

/** The caller's account, or their one row of a type such as a cart. With `isNeeded` it is made if they have none. */
export function ownRow(visit: Visit, entity: string, isNeeded: boolean): Row | undefined {
  const { model, tables, identity } = visit;
  if (model.user && !identity.user && !isNeeded) return undefined;
  const [row] = model
    .entitiesIn(entity)
    .flatMap((type) => tables.selectAll(type, ownedByCaller(visit, type), 1));
  if (row || !isNeeded) return row;
  return tables.atomically(() => {
    const writer = new Writer(visit);
    const made = writer.create(entity, { changes: [], holders: [], loose: [] });
    const link = identity.user && linkTo(model, made.type, identity.user.type);
    if (link && identity.user)
      writer.link(
        'holder' in link ? identity.user : made,
        link.field,
        ['holder' in link ? made : identity.user],
        'add',
      );
    return writer.journal.current(made);
  });
}

export function requireRows({ tables }: Visit, entity: string, ids: string[]): Row[] {
  return ids.map((id) => {
    const row = tables.find(entity, id);
    if (!row) throw noSuchRow(entity, id);
    return row;
  });
}

/** The rows that an update or a delete is for: by id, by a filter, the caller's own, or by a field such as `slug`. */
export function targetsOf(
  visit: Visit,
  { action, isOwn, isForAll }: Intent,
  entity: string,
  edit: Edit,
  call: Call,
): Row[] {
  const { model } = visit;
  if (edit.ids) return requireRows(visit, entity, edit.ids);
  const leaves = writtenLeaves(model, entity, call.parameters);
  const picker = leaves.find((slot) => /^(?:id|where)$/.test(assignmentOf(model, entity, slot).role));
  const key = picker ? [] : naturalKeyAmong(model, entity, leaves);
  const byKey = edit.changes.filter(({ slot }) => key.some(({ name }) => name === slot.name));
  const filters: Given[] = edit.where
    ? [edit.where]
    : action === 'delete'
      ? [...edit.changes, ...edit.holders]
      : isOwn || isForAll
        ? []
        : byKey;
  if (filters.length === 0 && isOwn && !isForAll)
    return [ownRow(visit, entity, action !== 'delete') ?? []].flat();
  if (filters.length === 0 && !isForAll)
    throw invalid(`${call.slot.name} needs ${picker?.name ?? 'an id'} to tell which ${entity} is meant.`);

  const rows = model.entitiesIn(entity).flatMap((type) => {
    const { where, unused } = new Criteria(visit, type, callWith(filters));
    // Ignoring a part of a filter would write to rows that were not meant.
    if (unused.size > 0)
      throw invalid(`The sandbox does not know how to pick a ${type} by ${[...unused].join(', ')}.`);
    return visit.tables.selectAll(type, { all: [where, isOwn ? ownedByCaller(visit, type) : ALWAYS] });
  });
  const isForOne =
    call.slot.depth === 0 && (model.holdsEntities(call.slot.named) || !edit.where) && filters.length > 0;
  if (isForOne && rows.length === 0)
    throw new SandboxError(
      'NOT_FOUND',
      `No ${entity} has ${JSON.stringify(callWith(filters).args).slice(0, 200)}.`,
    );
  return rows;
}

/** Whether `upsertProduct(sku:)` names a row that is there. */
export function isKnownByKey(visit: Visit, entity: string, edit: Edit, call: Call): boolean {
  const { model, tables } = visit;
  const key = upsertKeyAmong(model, entity, call.slot.name, writtenLeaves(model, entity, call.parameters));
  const given = edit.changes.filter(({ slot }) => key.some(({ name }) => name === slot.name));
  return (
    given.length > 0 &&
    tables.selectAll(entity, new Criteria(visit, entity, callWith(given)).where).length > 0
  );
}
