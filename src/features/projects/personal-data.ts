import { and, eq, inArray, ne, sql } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import { assertAny, assertNone, assertThat, type Statement } from '../../platform/database/transaction.ts';
import { eventRecord } from '../../platform/events/outbox.ts';
import { loadUser } from '../accounts/index.ts';
import { auditRecord } from '../audit/index.ts';
import { invitations, type Member, members, type Project, type ProjectRole, projects } from './tables.ts';

const SENIORITY: ProjectRole[] = ['OWNER', 'EDITOR', 'VIEWER'];

export async function describeMemberships({ db, caller: { userId } }: Actor): Promise<object> {
  const { id, name, description } = projects;
  const { projectId, email, role, createdAt } = invitations;
  return {
    projects: await db
      .select({ id, name, description, role: members.role, joinedAt: members.addedAt })
      .from(members)
      .innerJoin(projects, eq(id, members.projectId))
      .where(eq(members.userId, userId)),
    invitationsSent: await db
      .select({ projectId, email, role, createdAt })
      .from(invitations)
      .where(eq(invitations.invitedById, userId)),
  };
}

/** Checks no permissions. */
export async function describeTeam(actor: Actor, projectId: string): Promise<object[]> {
  const rows = await actor.db
    .select()
    .from(members)
    .where(eq(members.projectId, projectId))
    .orderBy(members.addedAt);
  return Promise.all(
    rows.map(async ({ userId, role, addedAt }) => {
      const { firstName, lastName } = (await loadUser(actor, userId)) ?? {};
      return { userId, firstName, lastName, role, addedAt };
    }),
  );
}

/**
 * What must commit with the deletion of an account. A project that nobody else is in goes with it. One that would
 * be left with no owner passes to its senior member who is not suspended: the highest role, and then the longest there.
 */
export async function planDeparture(
  actor: Actor,
  userId: string,
): Promise<{ statements: Statement[]; handedOver: Pick<Project, 'id' | 'name'>[] }> {
  const { db } = actor;
  const theirs = eq(members.userId, userId);
  const rows = await db
    .select({ member: members, name: projects.name })
    .from(members)
    .innerJoin(projects, eq(projects.id, members.projectId))
    .where(inArray(members.projectId, db.select({ id: members.projectId }).from(members).where(theirs)))
    .orderBy(members.addedAt);
  const people = await Promise.all(rows.map(({ member }) => loadUser(actor, member.userId)));
  const suspended = new Set(people.map((user) => user?.suspendedAt && user.id));
  const rank = ({ userId, role }: Member): number =>
    SENIORITY.indexOf(role) + (suspended.has(userId) ? SENIORITY.length : 0);
  const teams = [...Map.groupBy(rows, ({ member }) => member.projectId)].map(([id, team]) => {
    const others = team.map(({ member }) => member).filter((member) => member.userId !== userId);
    const [senior] = others.sort((a, b) => rank(a) - rank(b));
    return { id, name: team[0]?.name ?? '', senior };
  });
  return {
    statements: [
      assertThat(db, sql`${db.$count(members, theirs)} = ${teams.length}`),
      ...teams.flatMap(({ id, senior }) =>
        senior ? leaving(actor, userId, senior) : deleting(actor, userId, id),
      ),
    ],
    handedOver: teams
      .filter(({ senior }) => senior && senior.role !== 'OWNER')
      .map(({ id, name }) => ({ id, name })),
  };
}

function deleting(actor: Actor, userId: string, projectId: string): Statement[] {
  const { db } = actor;
  return [
    assertNone(db, members, and(eq(members.projectId, projectId), ne(members.userId, userId))),
    db.delete(projects).where(eq(projects.id, projectId)),
    eventRecord(actor, { type: 'project.deleted', projectId, data: { memberIds: [] } }),
    auditRecord(actor, { type: 'project.deleted', projectId }),
  ];
}

function leaving(actor: Actor, userId: string, senior: Member): Statement[] {
  const { db } = actor;
  const { projectId, role } = senior;
  const asRead = and(
    eq(members.projectId, projectId),
    eq(members.userId, senior.userId),
    eq(members.role, role),
  );
  const promotion = [
    db.update(members).set({ role: 'OWNER' }).where(asRead),
    eventRecord(actor, { type: 'member.updated', projectId, data: { userId: senior.userId } }),
    auditRecord(actor, {
      type: 'member.updated',
      projectId,
      userId: senior.userId,
      details: { from: role, to: 'OWNER' },
    }),
  ];
  return [
    assertAny(db, members, asRead),
    ...(role === 'OWNER' ? [] : promotion),
    eventRecord(actor, { type: 'member.removed', projectId, data: { userId } }),
    auditRecord(actor, { type: 'member.removed', projectId, userId }),
  ];
}
