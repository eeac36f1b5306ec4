import { and, desc, eq, gt, ne, type SQL, sql } from 'drizzle-orm';
import type { Actor } from '../../../platform/actor.ts';
import { batched, indexBy } from '../../../platform/database/batched.ts';
import { preparedOnce } from '../../../platform/database/client.ts';
import { isAmong } from '../../../platform/database/conditions.ts';
import { optimistically } from '../../../platform/database/transaction.ts';
import { AppError } from '../../../platform/errors.ts';
import type { Scope } from '../../../platform/scope.ts';
import { commitFor } from '../changes.ts';
import { type Session, sessions, type User, users } from '../tables.ts';
import { endSessions } from './revocation.ts';
import { readToken } from './tokens.ts';

/** A signed-in user, and the session that they came with. */
export interface Holder {
  user: User;
  session: Session;
}

const isLiveAmongIds = (): SQL | undefined =>
  and(isAmong(sessions.id, sql.placeholder('ids')), sql`${sessions.expiresAt} > ${sql.placeholder('now')}`);

const liveSessions = preparedOnce((db) =>
  db
    .select({ session: sessions, user: users })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(isLiveAmongIds())
    .prepare(),
);

export const loadLiveSession = batched(async (db, ids: string[]) => {
  const rows = await liveSessions(db).all({ ids: JSON.stringify(ids), now: Date.now() });
  return indexBy(rows, ({ session }) => session.id);
});

const liveSessionRoles = preparedOnce((db) =>
  db
    .select({ id: sessions.id, userId: sessions.userId, role: users.role })
    .from(sessions)
    .innerJoin(users, eq(users.id, sessions.userId))
    .where(isLiveAmongIds())
    .prepare(),
);

/** Three columns and not two whole rows, since every event and draft edit asks this of all who listen. */
export const loadLiveSessionRole = batched(async (db, ids: string[]) =>
  indexBy(await liveSessionRoles(db).all({ ids: JSON.stringify(ids), now: Date.now() }), ({ id }) => id),
);

export function sessionEnded(): AppError {
  return new AppError('UNAUTHENTICATED', 'The session has ended. Sign in again.');
}

/** Runs a change to the caller's own account, and runs it again if the account changed meanwhile. */
export function asHolder<Result>(
  actor: Actor,
  attempt: (holder: Holder) => Promise<Result>,
): Promise<Result> {
  return optimistically(actor, async () => {
    const holder = await loadLiveSession(actor, actor.caller.credential.id);
    if (!holder) throw sessionEnded();
    return attempt(holder);
  });
}

/** Newest first. */
export async function listSessions({ db, caller }: Actor): Promise<object[]> {
  const rows = await db
    .select()
    .from(sessions)
    .where(and(eq(sessions.userId, caller.userId), gt(sessions.expiresAt, new Date())))
    .orderBy(desc(sessions.createdAt));
  return rows.map(
    ({ id, provider, address, userAgent, deviceId, mfaVerified, createdAt, refreshedAt, expiresAt }) => {
      const current = id === caller.credential.id;
      return {
        id,
        current,
        provider,
        address,
        userAgent,
        deviceId,
        mfaVerified,
        createdAt,
        lastUsedAt: refreshedAt,
        expiresAt,
      };
    },
  );
}

export function endOwnSession(actor: Actor, id: string): Promise<void> {
  return optimistically(actor, async () => {
    const holder = await loadLiveSession(actor, id);
    if (holder?.user.id !== actor.caller.userId) throw new AppError('NOT_FOUND', 'You have no such session.');
    await endSession(actor, holder, 'REVOKED');
  });
}

export function endOtherSessions(actor: Actor): Promise<void> {
  return asHolder(actor, ({ user, session }) =>
    commitFor(actor, user, {
      statements: endSessions(actor.db, and(eq(sessions.userId, user.id), ne(sessions.id, session.id))),
      audit: [{ type: 'session.ended', details: { reason: 'ALL_OTHERS', keptSessionId: session.id } }],
    }),
  );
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
      new AppError(
        'UNAUTHENTICATED',
        'Send the access token, the refresh cookie, or refreshToken in the body.',
      )
    );
  }
  for (const id of ids) {
    await optimistically(scope, async () => {
      const holder = await loadLiveSession(scope, id);
      if (holder) await endSession(scope, holder, 'LOGOUT');
    });
  }
}

export function endSession(
  scope: Scope,
  { user, session }: Holder,
  reason: 'LOGOUT' | 'REVOKED' | 'TOKEN_REUSED',
): Promise<void> {
  return commitFor(scope, user, {
    statements: endSessions(scope.db, eq(sessions.id, session.id)),
    audit: [
      {
        type: reason === 'TOKEN_REUSED' ? 'session.token_reused' : 'session.ended',
        details: { sessionId: session.id, reason },
      },
    ],
  });
}
