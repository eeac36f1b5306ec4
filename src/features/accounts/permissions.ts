import type { Actor, Role } from '../../platform/actor.ts';
import { AppError } from '../../platform/errors.ts';
import { auditRecord } from '../audit/index.ts';

type Permission =
  'projects:create' | 'users:read' | 'audit:read' | 'users:write' | 'policy:write' | 'instance:backup';

/** An access token lists these for clients, to decide what to show. The server goes by the role in D1. */
export const PERMISSIONS: Record<Role, readonly Permission[]> = {
  user: ['projects:create'],
  manager: ['projects:create', 'users:read', 'audit:read'],
  admin: ['projects:create', 'users:read', 'audit:read', 'users:write', 'policy:write', 'instance:backup'],
};

export async function requirePermission(actor: Actor, permission: Permission): Promise<void> {
  const { userId, role } = actor.caller;
  if (PERMISSIONS[role].includes(permission)) return;
  await auditRecord(actor, { type: 'permission.denied', userId, details: { permission } });
  const who = PERMISSIONS.manager.includes(permission) ? 'a manager or an admin' : 'an admin';
  throw new AppError('FORBIDDEN', `Only ${who} can do this. Your role is ${role}.`);
}
