import type { Caller } from '../../platform/actor.ts';
import { AppError } from '../../platform/errors.ts';
import type { Scope } from '../../platform/scope.ts';
import { blacklistStatus } from './blacklist.ts';
import { loadLiveSession, sessionEnded } from './sessions.ts';
import { readToken } from './tokens.ts';

export function requireToken(token: string | undefined): string {
  if (token) return token;
  throw new AppError(
    'UNAUTHENTICATED',
    'Sign in, and send the access token as "Authorization: Bearer <token>".',
  );
}

/** For reads. Asks only KV, which can be a minute behind a sign-out made elsewhere in the world. */
export async function authenticateQuickly(scope: Scope, token: string | undefined): Promise<Caller> {
  const { user, session_id: sessionId } = await readToken(scope.config, 'access', requireToken(token));
  const status = await blacklistStatus(scope, sessionId);
  if (status === 'listed') throw sessionEnded();
  if (status === 'unknown') return authenticate(scope, token);
  return { userId: user.id, sessionId, role: user.role };
}

/** For writes and subscriptions. Confirms the session and the role in D1. */
export async function authenticate(scope: Scope, token: string | undefined): Promise<Caller> {
  const { session_id: sessionId } = await readToken(scope.config, 'access', requireToken(token));
  const caller = await callerOfSession(scope, sessionId);
  if (!caller) throw sessionEnded();
  return caller;
}

/** Null once the session has ended. */
export async function callerOfSession(scope: Scope, sessionId: string): Promise<Caller | null> {
  const live = await loadLiveSession(scope, sessionId);
  return live ? { userId: live.user.id, sessionId, role: live.user.role } : null;
}
