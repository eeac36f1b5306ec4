import { and, desc, eq, gt, isNull, type SQL, sql } from 'drizzle-orm';
import type { Actor, Caller, Credential } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import type { Database } from '../../platform/database/client.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { assertThat } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { LIMITS, limitExceeded } from '../../platform/limits.ts';
import { countRequest } from '../../platform/rate-limit.ts';
import type { Scope } from '../../platform/scope.ts';
import { randomToken, sha256 } from '../../platform/secrets.ts';
import { ago, MINUTE } from '../../platform/time.ts';
import { commitFor } from './changes.ts';
import { requireRecentSignIn } from './confirmation.ts';
import { changeNotice } from './letters.ts';
import { endApiKeys } from './sessions/revocation.ts';
import { asHolder } from './sessions/sessions.ts';
import { type ApiKey, apiKeys, type User, users } from './tables.ts';

/** Tells a key from an access token, and lets secret scanners find one. */
const KEY_PREFIX = 'slk_';
const SHOWN_LENGTH = 10;
/** So that a busy key does not write on every request. */
const LAST_USE_PRECISION = MINUTE;

export function isApiKey(token: string): boolean {
  return token.startsWith(KEY_PREFIX);
}

export function keyEnded(): AppError {
  return new AppError(
    'UNAUTHENTICATED',
    'The API key is unknown, revoked or expired, or its owner is suspended.',
  );
}

export async function admitApiKey(
  scope: Scope,
  token: string,
): Promise<{ user: User; credential: Credential }> {
  const [found] = await selectUsable(scope.db, eq(apiKeys.hash, sha256(token)));
  if (!found) throw keyEnded();
  const { key, user } = found;
  countRequest(scope, 'credential', key.id);
  if (!key.lastUsedAt || key.lastUsedAt < ago(LAST_USE_PRECISION)) {
    scope.defer(scope.db.update(apiKeys).set({ lastUsedAt: new Date() }).where(eq(apiKeys.id, key.id)).run());
  }
  return { user, credential: credentialOf(key) };
}

const loadUsable = batched(async (db, ids: string[]) =>
  indexBy(await selectUsable(db, isAmong(apiKeys.id, ids)), ({ key }) => key.id),
);

export async function callerOfKey(scope: Scope, id: string): Promise<Caller | null> {
  const found = await loadUsable(scope, id);
  return found ? { userId: found.user.id, role: found.user.role, credential: credentialOf(found.key) } : null;
}

/** The only time that the key itself is given. It does not check that the caller is in the projects. */
export function createApiKey(
  actor: Actor,
  grant: Pick<ApiKey, 'name' | 'scopes' | 'projectIds' | 'expiresAt'>,
): Promise<{ key: string; apiKey: object }> {
  const { db } = actor;
  return asHolder(actor, async (holder) => {
    requireRecentSignIn(holder);
    const { user } = holder;
    const held = db.$count(apiKeys, and(eq(apiKeys.userId, user.id), gt(apiKeys.expiresAt, new Date())));
    if ((await held) >= LIMITS.apiKeysPerUser) {
      throw limitExceeded(
        'apiKeysPerUser',
        `You can have at most ${LIMITS.apiKeysPerUser} API keys. Revoke one first.`,
      );
    }
    const key = KEY_PREFIX + randomToken();
    const row: ApiKey = {
      ...grant,
      id: crypto.randomUUID(),
      userId: user.id,
      hash: sha256(key),
      prefix: key.slice(0, SHOWN_LENGTH),
      createdAt: new Date(),
      lastUsedAt: null,
    };
    await commitFor(actor, user, {
      statements: [assertThat(db, sql`${held} < ${LIMITS.apiKeysPerUser}`), db.insert(apiKeys).values(row)],
      audit: [
        {
          type: 'api_key.created',
          details: { apiKeyId: row.id, scopes: row.scopes, projectIds: row.projectIds },
        },
      ],
      messages: [changeNotice(user, 'An API key was created')],
    });
    return { key, apiKey: present(row) };
  });
}

export async function listApiKeys({ db, caller }: Actor): Promise<object[]> {
  const rows = await db
    .select()
    .from(apiKeys)
    .where(eq(apiKeys.userId, caller.userId))
    .orderBy(desc(apiKeys.createdAt));
  return rows.map(present);
}

export function revokeApiKey(actor: Actor, id: string): Promise<void> {
  const { db } = actor;
  return asHolder(actor, async ({ user }) => {
    const theirs = and(eq(apiKeys.id, id), eq(apiKeys.userId, user.id));
    if ((await db.$count(apiKeys, theirs)) === 0)
      throw new AppError('NOT_FOUND', 'You have no such API key.');
    await commitFor(actor, user, {
      statements: endApiKeys(db, theirs),
      audit: [{ type: 'api_key.revoked', details: { apiKeyId: id } }],
    });
  });
}

function selectUsable(db: Database, matching: SQL): Promise<{ key: ApiKey; user: User }[]> {
  return db
    .select({ key: apiKeys, user: users })
    .from(apiKeys)
    .innerJoin(users, eq(users.id, apiKeys.userId))
    .where(and(matching, gt(apiKeys.expiresAt, new Date()), isNull(users.suspendedAt)));
}

function credentialOf({ id, scopes, projectIds }: ApiKey): Credential {
  return { kind: 'key', id, scopes, projectIds };
}

function present({ hash: _hash, userId: _userId, ...shown }: ApiKey): object {
  return shown;
}
