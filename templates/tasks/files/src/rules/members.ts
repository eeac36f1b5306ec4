import { and, eq, not, sql } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow } from '../db/lookups.js';
import { members, projects, tasks } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { AddMemberInput, MemberRole } from '../generated/schema.js';
import type { Batch } from '../lib/batch.js';
import { fail } from '../lib/errors.js';
import { MAX_MEMBERS } from '../settings.js';
import { guardOwner, isMember, startChange } from './access.js';

type Member = Model<'Member'>;

export async function addMember(
  context: Context,
  { projectId, userId, role = 'MEMBER' }: AddMemberInput,
): Promise<Member> {
  const { batch, user } = await startChange(context, projects, projectId);
  guardOwner(batch, user, projectId, 'add a member');
  batch.guard(not(isMember(userId, projectId)), () => fail('CONFLICT', 'That user is a member already.'));
  batch.guard(
    sql`(select count(*) from ${members} where ${members.projectId} = ${projectId}) < ${MAX_MEMBERS}`,
    () => fail('CONFLICT', `A project can have at most ${MAX_MEMBERS} members.`),
  );
  const member = batch.insert(members, { projectId, userId, role });
  await batch.commit();
  return member;
}

export async function setMemberRole(context: Context, id: string, role: MemberRole): Promise<Member> {
  const { batch, row, user } = await startChange(context, members, id);
  guardOwner(batch, user, row.projectId, 'give a role');
  const member = batch.update(members, row, { role });
  guardAnOwnerIsLeft(batch, row.projectId);
  await batch.commit();
  return member;
}

export async function removeMember(context: Context, id: string): Promise<Member> {
  const { batch, row: member, user } = await startChange(context, members, id);
  const { projectId, userId } = member;
  if (userId !== user.id) guardOwner(batch, user, projectId, 'remove someone else');
  batch.delete(members, member);
  guardAnOwnerIsLeft(batch, projectId);
  // One statement, which also reaches a task that was assigned a moment ago.
  batch.also(
    context.store.db
      .update(tasks)
      .set({ assigneeId: null })
      .where(and(eq(tasks.projectId, projectId), eq(tasks.assigneeId, userId))),
  );
  await batch.commit();
  return member;
}

function guardAnOwnerIsLeft(batch: Batch, projectId: string): void {
  batch.guard(anyRow(members, eq(members.projectId, projectId), eq(members.role, 'OWNER')), () =>
    fail('CONFLICT', 'That is the last owner. Make another first, or delete the project.'),
  );
}
