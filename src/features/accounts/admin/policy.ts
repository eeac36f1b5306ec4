import type { Actor } from '../../../platform/actor.ts';
import { transact } from '../../../platform/database/transaction.ts';
import { auditRecord } from '../../audit/index.ts';
import { requirePermission } from '../permissions.ts';
import { endSessionsLackingMfa, loadPolicy, POLICY_ID, type Policy } from '../policy.ts';
import { pendingRevocations, spreadRevocations } from '../sessions/revocation.ts';
import { policies } from '../tables.ts';

export async function getPolicy(actor: Actor): Promise<Policy> {
  await requirePermission(actor, 'users:read');
  return loadPolicy(actor);
}

/** Requiring MFA ends the sessions that have not passed it, the caller's own among them. */
export async function changePolicy(actor: Actor, changes: Partial<Policy>): Promise<Policy> {
  await requirePermission(actor, 'policy:write');
  const { db } = actor;
  const { registration, mfaRequiredFor } = changes;
  if (registration || mfaRequiredFor) {
    await transact(db, [
      db
        .insert(policies)
        .values({ id: POLICY_ID, ...changes })
        .onConflictDoUpdate({ target: policies.id, set: changes }),
      ...endSessionsLackingMfa(db),
      auditRecord(actor, {
        type: 'policy.changed',
        details: { registration: registration?.mode, domains: registration?.domains, mfaRequiredFor },
      }),
    ]);
    await spreadRevocations(actor, await pendingRevocations(db));
  }
  return loadPolicy(actor);
}
