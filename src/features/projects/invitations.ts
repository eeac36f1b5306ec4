import { and, eq } from 'drizzle-orm';
import * as z from 'zod';
import { type Actor, refuseApiKey } from '../../platform/actor.ts';
import { childPages } from '../../platform/database/child-pages.ts';
import { assertAny, assertNone, optimistically, transact } from '../../platform/database/transaction.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import type { Connection, PageArguments } from '../../platform/pagination.ts';
import { emailAddress, parseInput } from '../../platform/validation.ts';
import {
  asHolder,
  deleteTicket,
  findTicket,
  findUserByEmail,
  prepareInvitation,
  requireVerifiedEmail,
} from '../accounts/index.ts';
import { auditRecord } from '../audit/index.ts';
import { authorize, loadMembership } from './access.ts';
import { isMember } from './members.ts';
import { type Invitation, invitations, members, type Project, type ProjectRole } from './tables.ts';

export interface InviteInput {
  projectId: string;
  email: string;
  role: ProjectRole;
}

export interface InvitationKey {
  projectId: string;
  invitationId: string;
}

const invitationPages = childPages({
  table: invitations,
  parent: invitations.projectId,
  order: invitations.email,
  orderOf: ({ email }) => email,
});

export async function listInvitations(
  actor: Actor,
  projectId: string,
  page: PageArguments,
): Promise<Connection<Invitation>> {
  await authorize(actor, projectId, 'manage members');
  return invitationPages(actor, projectId, page);
}

/** Says nothing of whether the address has an account. Inviting it again replaces the earlier invitation. */
export function invite(actor: Actor, input: InviteInput): Promise<Invitation> {
  const { db, caller } = actor;
  const { projectId, role } = input;
  return optimistically(actor, async () => {
    const { project, stillAllowed } = await authorize(actor, projectId, 'manage members');
    const { email } = parseInput(z.object({ email: emailAddress }), input);
    const toThem = and(eq(invitations.projectId, projectId), eq(invitations.email, email));
    const [invitee, earlier] = await Promise.all([
      findUserByEmail(actor, email),
      db.select().from(invitations).where(toThem).get(),
    ]);
    if (await loadMembership(actor, [projectId, invitee?.id ?? '']))
      throw new AppError('CONFLICT', 'That user is a member already.');

    const { ticketHash, expiresAt, statements, send } = await prepareInvitation(actor, email, {
      name: project.name,
      role,
    });
    const invitation: Invitation = {
      id: crypto.randomUUID(),
      projectId,
      email,
      role,
      ticketHash,
      invitedById: caller.userId,
      createdAt: new Date(),
      expiresAt,
    };
    await transact(db, [
      stillAllowed(),
      ...(earlier ? [deleteTicket(db, earlier.ticketHash)] : []),
      assertNone(db, invitations, toThem),
      ...statements,
      db.insert(invitations).values(invitation),
      auditRecord(actor, {
        type: 'invitation.sent',
        projectId,
        details: { invitationId: invitation.id, role },
      }),
    ]);
    actor.defer(send());
    return invitation;
  });
}

export function revokeInvitation(actor: Actor, { projectId, invitationId }: InvitationKey): Promise<Project> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { project, stillAllowed } = await authorize(actor, projectId, 'manage members');
    const open = and(eq(invitations.projectId, projectId), eq(invitations.id, invitationId));
    const invitation = await db.select().from(invitations).where(open).get();
    if (!invitation) throw new AppError('NOT_FOUND', 'The project has no such open invitation.');
    await transact(db, [
      stillAllowed(),
      assertAny(db, invitations, open),
      deleteTicket(db, invitation.ticketHash),
      auditRecord(actor, { type: 'invitation.revoked', projectId, details: { invitationId } }),
    ]);
    return project;
  });
}

/** An invitation counts only while its sender is an owner, or one who was removed could walk back in. */
export function acceptInvitation(actor: Actor, token: string): Promise<Project> {
  const { db } = actor;
  refuseApiKey(actor.caller, 'accept an invitation');
  return asHolder(actor, async ({ user }) => {
    const ticket = await findTicket(actor, 'invitation', token.trim());
    const invitation =
      ticket && (await db.select().from(invitations).where(eq(invitations.ticketHash, ticket.hash)).get());
    const sender =
      invitation && (await loadMembership(actor, [invitation.projectId, invitation.invitedById]));
    if (!ticket || !invitation || sender?.role !== 'OWNER')
      throw invalidField('token', 'is not valid, has expired, or has been used or withdrawn');
    if (invitation.email !== user.email)
      throw new AppError('FORBIDDEN', 'This invitation was sent to another email address.');
    requireVerifiedEmail(user, 'accept an invitation');

    const { id: invitationId, projectId, role } = invitation;
    const key = { projectId, userId: user.id };
    if (await loadMembership(actor, [projectId, user.id]))
      throw new AppError('CONFLICT', 'You are a member of this project already.');
    await commit(
      actor,
      [
        ...ticket.spend,
        assertAny(
          db,
          members,
          and(isMember({ projectId, userId: sender.userId }), eq(members.role, 'OWNER')),
        ),
        assertNone(db, members, isMember(key)),
        db.insert(members).values({ ...key, role, addedAt: new Date() }),
        auditRecord(actor, { type: 'invitation.accepted', ...key, details: { invitationId } }),
        auditRecord(actor, { type: 'member.added', ...key, details: { to: role } }),
      ],
      { type: 'member.added', projectId, data: { userId: user.id } },
    );
    return sender.project;
  });
}
