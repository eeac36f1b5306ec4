import { and, eq, inArray, type SQL, sql } from 'drizzle-orm';
import type { Role } from '../../platform/actor.ts';
import type { Config } from '../../platform/config/config.ts';
import type { Database } from '../../platform/database/client.ts';
import type { Statement } from '../../platform/database/transaction.ts';
import type { Scope } from '../../platform/scope.ts';
import { endSessions } from './sessions/revocation.ts';
import { policies, sessions, users } from './tables.ts';

/** The id of the table's only row. */
export const POLICY_ID = 1;

export interface Policy {
  registration: Config['registration'];
  mfaRequiredFor: Role[];
}

export async function loadPolicy({ db, config }: Scope): Promise<Policy> {
  const stored = await db.select().from(policies).where(eq(policies.id, POLICY_ID)).get();
  return {
    registration: stored?.registration ?? config.registration,
    mfaRequiredFor: stored?.mfaRequiredFor ?? [],
  };
}

/** For assertions, which must see the policy as it is when they commit. */
export function mfaIsRequiredFor(role: Role | typeof users.role): SQL {
  return sql`exists (select 1 from ${policies}, json_each(${policies.mfaRequiredFor}) as required
    where ${policies.id} = ${POLICY_ID} and required.value = ${role})`;
}

/** Goes after a change of role or of policy. Without `userId` it looks at everyone. */
export function endSessionsLackingMfa(db: Database, userId?: string): Statement[] {
  const covered = db
    .select({ id: users.id })
    .from(users)
    .where(and(mfaIsRequiredFor(users.role), userId ? eq(users.id, userId) : undefined));
  return endSessions(db, and(eq(sessions.mfaVerified, false), inArray(sessions.userId, covered)));
}
