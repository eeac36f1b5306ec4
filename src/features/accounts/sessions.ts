import { and, eq, gt } from 'drizzle-orm';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { blacklistSession } from './blacklist.ts';
import { type Session, sessions, type User, users } from './tables.ts';
import { issueTokens, REFRESH_TOKEN_SECONDS, readToken, type TokenPair } from './tokens.ts';

/** How long the previous refresh token still works, for two tabs that refresh at once. */
const REFRESH_GRACE_MS = 10_000;

export interface SignedIn extends TokenPair {
  user: User;
}

export const loadLiveSession = batched(async (db, ids: string[]) => {
  const rows = await db
    .select({ session: sessions, user: users })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(and(isAmong(sessions.id, ids), gt(sessions.expiresAt, new Date())));
  return indexBy(rows, ({ session }) => session.id);
});

export function sessionEnded(): AppError {
  return new AppError('UNAUTHENTICATED', 'The session has ended. Sign in again.');
}

export async function startSession(
  { db, config }: Scope,
  user: User,
  origin: Pick<Session, 'provider' | 'address' | 'userAgent'>,
): Promise<SignedIn> {
  const session: Session = {
    ...origin,
    ...renewal(),
    id: crypto.randomUUID(),
    userId: user.id,
    deviceId: null,
    mfaVerified: false,
    refreshVersion: 1,
    createdAt: new Date(),
  };
  await db.insert(sessions).values(session);
  return { ...(await issueTokens(config, user, session)), user };
}

/** Rotates the refresh token. An old one coming back means that it was copied, and ends the session. */
export async function refreshSession(scope: Scope, refreshToken: string): Promise<SignedIn> {
  const { session_id: id, version } = await readToken(scope.config, 'refresh', refreshToken);
  await scope.db
    .update(sessions)
    .set({ refreshVersion: version + 1, ...renewal() })
    .where(
      and(eq(sessions.id, id), eq(sessions.refreshVersion, version), gt(sessions.expiresAt, new Date())),
    );

  // The request that rotated the token and one that lost the race to it see the same row, so the session never forks.
  const live = await loadLiveSession(scope, id);
  if (!live) throw sessionEnded();
  const { session, user } = live;
  if (
    session.refreshVersion !== version + 1 ||
    Date.now() - session.refreshedAt.getTime() > REFRESH_GRACE_MS
  ) {
    await endSession(scope, id);
    throw new AppError(
      'UNAUTHENTICATED',
      'This refresh token was already used, so its session has been ended.',
    );
  }
  return { ...(await issueTokens(scope.config, user, session)), user };
}

/** Ends the session of each token that can be read. Clients send what they have, and one of the two may be stale. */
export async function signOut(
  scope: Scope,
  accessToken: string | undefined,
  refreshToken: string | undefined,
): Promise<void> {
  const readings = await Promise.allSettled([
    ...(accessToken ? [readToken(scope.config, 'access', accessToken)] : []),
    ...(refreshToken ? [readToken(scope.config, 'refresh', refreshToken)] : []),
  ]);
  const ids = new Set(readings.flatMap((read) => (read.status === 'fulfilled' ? read.value.session_id : [])));
  if (ids.size === 0) {
    const failure = readings.find((read) => read.status === 'rejected');
    throw (
      failure?.reason ??
      new AppError('UNAUTHENTICATED', 'Send the access token, or refreshToken in the body.')
    );
  }
  for (const id of ids) await endSession(scope, id);
}

async function endSession(scope: Scope, id: string): Promise<void> {
  await scope.db.delete(sessions).where(eq(sessions.id, id));
  await blacklistSession(scope, id);
}

function renewal(): Pick<Session, 'refreshedAt' | 'expiresAt'> {
  const now = Date.now();
  return { refreshedAt: new Date(now), expiresAt: new Date(now + REFRESH_TOKEN_SECONDS * 1000) };
}
