import { gt, type SQL, sql } from 'drizzle-orm';
import { rateLimited } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { sha256 } from '../../platform/secrets.ts';
import { fromNow, HOUR, MINUTE } from '../../platform/time.ts';
import { counters } from './tables.ts';

/** So that nobody can use this server to flood a mailbox, or to run up the SMS bill. */
export const QUOTAS = {
  'verification mail': { most: 5, period: 15 * MINUTE },
  'reset mail': { most: 5, period: 15 * MINUTE },
  'sign-in codes': { most: 5, period: 15 * MINUTE },
  codes: { most: 10, period: 15 * MINUTE },
  invitations: { most: 200, period: HOUR },
  'invitations to this address': { most: 30, period: HOUR },
};

export type Quota = keyof typeof QUOTAS;

/** `subject` is a user's id or a recipient, whether or not it has an account. @throws AppError RATE_LIMITED */
export async function spendQuota({ db }: Scope, name: Quota, subject: string): Promise<void> {
  const { most, period } = QUOTAS[name];
  const { count, expiresAt } = await db
    .insert(counters)
    .values({ key: counterKey(name, subject), count: 1, expiresAt: fromNow(period) })
    .onConflictDoUpdate({
      target: counters.key,
      set: {
        count: sql`iif(${isRunning()}, ${counters.count} + 1, 1)`,
        expiresAt: sql`iif(${isRunning()}, ${counters.expiresAt}, excluded.expires_at)`,
      },
    })
    .returning()
    .get();
  if (count > most) throw rateLimited(`There have been too many requests for ${name}.`, expiresAt);
}

export function counterKey(name: string, subject: string): string {
  return sha256(`${name} ${subject}`);
}

export function isRunning(): SQL {
  return gt(counters.expiresAt, new Date());
}
