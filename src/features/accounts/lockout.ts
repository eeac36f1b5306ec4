import { and, eq, gte, sql } from 'drizzle-orm';
import type { Database } from '../../platform/database/client.ts';
import { type Statement, transact } from '../../platform/database/transaction.ts';
import { type AppError, rateLimited } from '../../platform/errors.ts';
import { queueMessage } from '../../platform/messages/outbox.ts';
import type { Scope } from '../../platform/scope.ts';
import { fromNow, MINUTE } from '../../platform/time.ts';
import { auditRecord, type FailureType } from '../audit/index.ts';
import { counterKey, isRunning } from './counters.ts';
import { lockedNotice } from './letters.ts';
import { counters, type User } from './tables.ts';

export const MAX_FAILURES = 5;
const LOCK = 15 * MINUTE;

/**
 * Passwords and sign-in codes, which anyone can guess at, are counted by email address, so that an address with
 * no account behaves the same. Second factors are counted apart: a right password must not wipe their count.
 * Nor may a right code for a factor that is being set up, so those have a count of their own.
 */
export type Lock =
  { kind: 'password'; email: string; user: User | undefined } | { kind: 'code' | 'setup'; user: User };

interface Guess {
  isRight: boolean;
  /** For the audit trail. */
  failure: FailureType;
  method: string;
}

/**
 * Gives a guess its verdict, after it has been checked. One statement counts it and reads the lock, the same for
 * a right guess and a wrong one, so of any number in parallel exactly five wrong ones hear that they are.
 * @throws AppError RATE_LIMITED while locked, right or wrong.
 */
export async function settleGuess(scope: Scope, lock: Lock, guess: Guess): Promise<boolean> {
  const isLocked = and(isRunning(), gte(counters.count, MAX_FAILURES));
  const wrong = guess.isRight ? 0 : 1;
  const { count, expiresAt } = await scope.db
    .insert(counters)
    .values({ key: keyOf(lock), count: wrong, expiresAt: fromNow(LOCK) })
    .onConflictDoUpdate({
      target: counters.key,
      set: {
        count: sql`iif(${isLocked}, ${counters.count} + 1, ${wrong} * iif(${isRunning()}, ${counters.count} + 1, 1))`,
        expiresAt: sql`iif(${isLocked}, ${counters.expiresAt}, excluded.expires_at)`,
      },
    })
    .returning()
    .get();
  if (count === 0) return true;
  await recordFailure(scope, lock, guess, count);
  if (count > MAX_FAILURES) throw locked(expiresAt);
  return false;
}

/** For a user who has passed their first factor by `method`, which is worth knowing even though they get no further. */
export async function refuseIfCodesLocked(scope: Scope, user: User, method: string): Promise<void> {
  const counter = await scope.db
    .select()
    .from(counters)
    .where(and(eq(counters.key, keyOf({ kind: 'code', user })), isRunning()))
    .get();
  if (!counter || counter.count < MAX_FAILURES) return;
  await auditRecord(scope, {
    type: 'sign_in.failed',
    userId: user.id,
    details: { method, reason: 'CODES_LOCKED' },
  });
  throw locked(counter.expiresAt);
}

export function liftLock(db: Database, lock: Lock): Statement {
  return db.delete(counters).where(eq(counters.key, keyOf(lock)));
}

export function passwordLock(user: User): Lock {
  return { kind: 'password', email: user.email, user };
}

async function recordFailure(
  scope: Scope,
  { kind, user }: Lock,
  { failure, method }: Guess,
  count: number,
): Promise<void> {
  const userId = user?.id;
  const reason = count > MAX_FAILURES ? 'LOCKED' : 'WRONG';
  const locksNow = count === MAX_FAILURES;
  const notice =
    locksNow && user && kind !== 'setup' ? queueMessage(scope, lockedNotice(user, kind)) : undefined;
  await transact(scope.db, [
    auditRecord(scope, { type: failure, userId, details: { method, reason } }),
    ...(locksNow ? [auditRecord(scope, { type: 'account.locked', userId, details: { kind } })] : []),
    ...(notice?.statements ?? []),
  ]);
  if (notice) scope.defer(notice.send());
}

function keyOf(lock: Lock): string {
  return counterKey(`wrong ${lock.kind}`, lock.kind === 'password' ? lock.email : lock.user.id);
}

function locked(until: Date): AppError {
  return rateLimited('The account is locked after too many wrong passwords or codes.', until, {
    reason: 'LOCKED',
  });
}
