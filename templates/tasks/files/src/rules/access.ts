import { eq, type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import type { Context } from '../context.js';
import type { Account } from '../db/accounts.js';
import { anyRow, findWhere, guardRow } from '../db/lookups.js';
import { type comments, members, type projects, tasks, users } from '../db/tables.js';
import type { Batch } from '../lib/batch.js';
import { fail } from '../lib/errors.js';
import { noSuchRow, type Row } from '../lib/rows.js';

type Private = typeof projects | typeof members | typeof tasks | typeof comments;

const isProjectOf = (user: Account, projectId: SQLWrapper): SQL =>
  sql`${projectId} in (select ${members.projectId} from ${members} where ${members.userId} = ${user.id})`;

function visibleTo(user: Account, table: Private): SQL {
  if ('taskId' in table) return anyRow(tasks, eq(tasks.id, table.taskId), visibleTo(user, tasks));
  return isProjectOf(user, 'projectId' in table ? table.projectId : table.id);
}

/** The rows that are in the caller's projects. Every read has this condition, nested ones too. */
export async function visible({ auth }: Context, table: Private): Promise<SQL> {
  return visibleTo(await auth.requireUser(), table);
}

export async function findVisible<Of extends Private>(
  context: Context,
  table: Of,
  id: string,
): Promise<Row<Of> | null> {
  return findWhere(context.store, table, id, await visible(context, table));
}

export async function requireVisible<Of extends Private>(
  context: Context,
  table: Of,
  id: string,
): Promise<Row<Of>> {
  return (await findVisible(context, table, id)) ?? noSuchRow(table, id);
}

/** Starts a write that is about one row. It commits only if the row is still there, and the caller still a member. */
export async function startChange<Of extends Private>(
  context: Context,
  table: Of,
  id: string,
): Promise<{ batch: Batch; row: Row<Of>; user: Account }> {
  const user = await context.auth.requireUser();
  const row = await requireVisible(context, table, id);
  const batch = context.newBatch();
  guardRow(batch, table, id, visibleTo(user, table));
  return { batch, row, user };
}

export const isMember = (userId: string, projectId: string): SQL =>
  anyRow(members, eq(members.userId, userId), eq(members.projectId, projectId));

/** `action` ends the sentence "Only an owner can…". */
export function guardOwner(batch: Batch, user: Account, projectId: string, action: string): void {
  batch.guard(
    anyRow(members, eq(members.userId, user.id), eq(members.projectId, projectId), eq(members.role, 'OWNER')),
    () => fail('FORBIDDEN', `Only an owner can ${action}.`),
  );
}

export async function maySeeEmailOf({ auth, store }: Context, userId: string): Promise<boolean> {
  const caller = await auth.user();
  if (!caller) return false;
  const sharesProject = anyRow(members, eq(members.userId, users.id), visibleTo(caller, members));
  return caller.id === userId || store.matches(users, userId, sharesProject);
}
