import { lte } from 'drizzle-orm';
import { transact } from '../../platform/database/transaction.ts';
import { reseal } from '../../platform/resealing.ts';
import type { Scope } from '../../platform/scope.ts';
import { ago, DAY } from '../../platform/time.ts';
import { sealedTotpKeys } from './mfa/totp-factor.ts';
import { endApiKeys, endSessions, spreadPendingRevocations } from './sessions/revocation.ts';
import { apiKeys, counters, knownDevices, sessions, tickets } from './tables.ts';

/** Long enough for its owner to see why their CI stopped. */
const EXPIRED_KEY_LISTED_FOR = 30 * DAY;

/** The cron trigger's work on accounts. */
export async function sweepAccounts(scope: Scope): Promise<void> {
  const { db } = scope;
  const now = new Date();
  await transact(db, [
    ...endSessions(db, lte(sessions.expiresAt, now)),
    ...endApiKeys(db, lte(apiKeys.expiresAt, ago(EXPIRED_KEY_LISTED_FOR))),
    ...[tickets, counters, knownDevices].map((table) => db.delete(table).where(lte(table.expiresAt, now))),
  ]);
  await spreadPendingRevocations(scope);
  await reseal(scope, sealedTotpKeys);
}
