import { type Actor, type Caller, type Credential, createActor } from '../../platform/actor.ts';
import { AppError } from '../../platform/errors.ts';
import { countRequest } from '../../platform/rate-limit.ts';
import type { Scope } from '../../platform/scope.ts';
import { admitApiKey, callerOfKey, isApiKey, keyEnded } from './api-keys.ts';
import { blacklistStatus } from './sessions/blacklist.ts';
import { loadLiveSession, loadLiveSessionRole, sessionEnded } from './sessions/sessions.ts';
import { readAccessToken } from './sessions/tokens.ts';
import type { User } from './tables.ts';
import { loadUserIfAny } from './users.ts';

export function requireToken(token: string | undefined): string {
  if (token) return token;
  throw new AppError(
    'UNAUTHENTICATED',
    'Sign in, and send the access token as "Authorization: Bearer <token>".',
  );
}

/** For reads. For an access token it asks only KV, which can be a minute behind a sign-out made elsewhere in the world. */
export async function authenticateQuickly(scope: Scope, given: string | undefined): Promise<Caller> {
  const token = requireToken(given);
  if (isApiKey(token)) return authenticate(scope, token);
  const { user, session_id: id } = await readAccessToken(scope.config, token);
  const status = await blacklistStatus(scope, id);
  if (status === 'listed') throw sessionEnded();
  if (status === 'unknown') return authenticate(scope, token);
  countRequest(scope, 'credential', id);
  return { userId: user.id, role: user.role, credential: { kind: 'session', id } };
}

/** For writes and subscriptions. Confirms the session or the key, and the role, in D1. */
export async function authenticate(scope: Scope, token: string | undefined): Promise<Caller> {
  const { user, credential } = await identify(scope, token);
  return { userId: user.id, role: user.role, credential };
}

export async function identify(
  scope: Scope,
  given: string | undefined,
): Promise<{ user: User; credential: Credential }> {
  const token = requireToken(given);
  if (isApiKey(token)) return admitApiKey(scope, token);
  const { session_id: id } = await readAccessToken(scope.config, token);
  countRequest(scope, 'credential', id);
  const holder = await loadLiveSession(scope, id);
  if (!holder) throw sessionEnded();
  return { user: holder.user, credential: { kind: 'session', id } };
}

/** For a socket that was authenticated earlier. Null once its session or its key has ended. */
export async function callerOf(
  scope: Scope,
  { kind, id }: Pick<Credential, 'kind' | 'id'>,
): Promise<Caller | null> {
  if (kind === 'key') return callerOfKey(scope, id);
  const live = await loadLiveSessionRole(scope, id);
  return live ? { userId: live.userId, role: live.role, credential: { kind, id } } : null;
}

/** For a hook or a link that acts for the user who made it, as an API key of theirs would. Their role is checked at each use. */
export async function delegateOf(
  scope: Scope,
  userId: string | null,
  grant: Omit<Extract<Credential, { kind: 'key' }>, 'kind'>,
): Promise<Actor> {
  const user = await loadUserIfAny(scope, userId);
  if (!user || user.suspendedAt)
    throw new AppError(
      'FORBIDDEN',
      'The account that set this up is deleted or suspended. An owner must set it up again.',
    );
  return createActor(scope, { userId: user.id, role: user.role, credential: { kind: 'key', ...grant } });
}

export function credentialEnded(kind: Credential['kind']): AppError {
  return kind === 'key' ? keyEnded() : sessionEnded();
}
