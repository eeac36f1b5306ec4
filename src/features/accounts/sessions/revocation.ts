import { eq, type SQL, sql } from 'drizzle-orm';
import type { Database } from '../../../platform/database/client.ts';
import { isAmong } from '../../../platform/database/conditions.ts';
import type { Statement } from '../../../platform/database/transaction.ts';
import { closeSockets } from '../../../platform/events/sockets.ts';
import type { Scope } from '../../../platform/scope.ts';
import { apiKeys, revocations, sessions } from '../tables.ts';
import { blacklistSession } from './blacklist.ts';

/** Each is a KV write, of which one invocation may make 1,000. */
const REVOCATIONS_AT_ONCE = 400;

export type Revocation = typeof revocations.$inferSelect;

export function endSessions(db: Database, matching: SQL | undefined): Statement[] {
  return [noteRevoked(db, sessions, matching), db.delete(sessions).where(matching)];
}

export function endApiKeys(db: Database, matching: SQL | undefined): Statement[] {
  return [noteRevoked(db, apiKeys, matching), db.delete(apiKeys).where(matching)];
}

export function endSessionsOf(db: Database, userId: string): Statement[] {
  return endSessions(db, eq(sessions.userId, userId));
}

/** Closes the sockets of a user's API keys, and keeps the keys. */
export function disconnectApiKeysOf(db: Database, userId: string): Statement {
  return noteRevoked(db, apiKeys, eq(apiKeys.userId, userId));
}

export function pendingRevocations(db: Database, userId?: string): Statement & PromiseLike<Revocation[]> {
  return db
    .select()
    .from(revocations)
    .where(userId ? eq(revocations.userId, userId) : undefined)
    .limit(REVOCATIONS_AT_ONCE);
}

/** Tells KV now, and the hubs after the response. What either misses stays pending for the cron trigger. */
export async function spreadRevocations(scope: Scope, pending: Revocation[]): Promise<void> {
  if (pending.length === 0) return;
  const ids = pending.map(({ credentialId }) => credentialId);
  const isListed = await Promise.all(ids.map((id) => blacklistSession(scope, id)));
  const done = isAmong(
    revocations.credentialId,
    ids.filter((_, index) => isListed[index]),
  );
  scope.defer(closeSockets(scope, ids).then(() => scope.db.delete(revocations).where(done)));
}

function noteRevoked(
  db: Database,
  table: typeof sessions | typeof apiKeys,
  matching: SQL | undefined,
): Statement {
  const ended = db.select({ credentialId: table.id, userId: table.userId }).from(table).where(matching);
  return db.insert(revocations).select(ended).onConflictDoNothing();
}

export async function spreadPendingRevocations(scope: Scope): Promise<void> {
  await spreadRevocations(scope, await pendingRevocations(scope.db));
}

export function endEverySession(db: Database): Statement[] {
  return endSessions(db, sql`true`);
}
