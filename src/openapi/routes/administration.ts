import * as z from 'zod';
import { ROLES } from '../../platform/actor.ts';
import {
  anyObject,
  count,
  creates,
  does,
  gives,
  named,
  nextCursor,
  type Section,
  text,
  time,
} from '../description.ts';
import { user as ownUser } from './accounts.ts';

const user = named('ManagedUser', ownUser.extend({ suspendedAt: time.nullable() }));
const invitation = named(
  'Invitation',
  z.object({ id: text, email: text.nullable(), invitedById: text.nullable(), expiresAt: time }),
);
const policy = named(
  'Policy',
  z.object({
    registration: z.object({ mode: text, domains: z.array(text) }),
    mfaRequiredFor: z.array(z.enum(ROLES)),
  }),
);

const auditEvent = z.object({
  id: count,
  type: text,
  outcome: z.enum(['success', 'failure']),
  userId: text.nullable(),
  actorId: text.nullable(),
  projectId: text.nullable(),
  address: text.nullable(),
  userAgent: text.nullable(),
  details: anyObject,
  requestId: text,
  createdAt: time,
});

export const ADMINISTRATION: Section = {
  tag: 'Administration',
  base: '/api/v1/auth/admin',
  routes: {
    'GET /users': gives('List users', { users: z.array(user), nextCursor, totalCount: count }),
    'GET /users/:id': gives('Get a user', { user }),
    'PUT /users/:id/role': gives("Set a user's role", { user }),
    'POST /users/:id/suspend': gives('Suspend a user', { user }),
    'POST /users/:id/restore': gives('End a suspension', { user }),
    'DELETE /users/:id/mfa': gives("Remove a user's second factors", { user }),
    'DELETE /users/:id': does('Delete a user'),
    'GET /invitations': gives('List the open invitations to register', { invitations: z.array(invitation) }),
    'POST /invitations': creates('Invite an address to register', { invitation }),
    'DELETE /invitations/:id': does('Withdraw an invitation'),
    'GET /policy': gives('Get the registration and MFA policy', { policy }),
    'PATCH /policy': gives('Change the policy', { policy }),
    'GET /audit': gives('Search the audit trail', { events: z.array(auditEvent), nextCursor }),
    'GET /audit/failures': gives('Count failures', {
      since: time,
      total: count,
      byType: z.record(text, count),
      topAddresses: z.array(z.object({ address: text, count })),
      topUsers: z.array(z.object({ userId: text, count })),
    }),
  },
};

const BYTES = 'application/octet-stream';

export const BACKUPS: Section = {
  tag: 'Backups',
  base: '/api/v1/admin',
  routes: {
    'POST /backups': creates('Begin a backup, as of this moment', { id: text, format: count }),
    'GET /backups/:id/parts': {
      summary: 'Read the next part, with X-Part-Name, X-Part-Status and X-Next-Cursor; 204 after the last',
      answers: { 200: BYTES, 204: null },
    },
    'DELETE /backups/:id': does('End a backup, and free its copies'),
    'POST /restores': creates('Begin a restore into an empty instance', { id: text }),
    'PUT /restores/:id/parts': does("Send a part, in the backup's order", { sends: { [BYTES]: null } }),
    'POST /restores/:id/finish': does('Put the parts in the place of all that is there'),
  },
};
