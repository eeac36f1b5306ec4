import { errors, type JWTPayload, jwtVerify, SignJWT } from 'jose';
import { LRUCache } from 'lru-cache';
import { remembered } from '../../../engine/model/lists.ts';
import type { Role } from '../../../platform/actor.ts';
import type { Config } from '../../../platform/config/config.ts';
import { AppError } from '../../../platform/errors.ts';
import { PERMISSIONS } from '../permissions.ts';
import type { Session, User } from '../tables.ts';
import { signingKeys } from './signing-keys.ts';

export const ACCESS_TOKEN_SECONDS = 15 * 60;
export const REFRESH_TOKEN_SECONDS = 7 * 24 * 60 * 60;

const ALGORITHM = 'HS256';
const ISSUER = 'schemaloom';
const VERIFIED_TOKENS = 1000;

// Each use has an audience of its own, so neither token passes as the other.
const USES = {
  access: { audience: 'schemaloom:api', seconds: ACCESS_TOKEN_SECONDS },
  refresh: { audience: 'schemaloom:refresh', seconds: REFRESH_TOKEN_SECONDS },
};

interface Claims {
  access: {
    user: { id: string; email: string; role: Role; permissions: readonly string[]; org?: string };
    session_id: string;
    mfa_verified: boolean;
    device_id?: string;
  };
  refresh: { session_id: string; version: number };
}

export interface TokenPair {
  accessToken: string;
  refreshToken: string;
}

export async function issueTokens(config: Config, user: User, session: Session): Promise<TokenPair> {
  const { id, email, role, organization } = user;
  return {
    accessToken: await sign(config, 'access', id, {
      user: { id, email, role, permissions: PERMISSIONS[role], org: organization ?? undefined },
      session_id: session.id,
      mfa_verified: session.mfaVerified,
      device_id: session.deviceId ?? undefined,
    }),
    refreshToken: await sign(config, 'refresh', id, {
      session_id: session.id,
      version: session.refreshVersion,
    }),
  };
}

const verifiedByConfig = new WeakMap<Config, LRUCache<string, Claims['access'] & JWTPayload>>();

/** As `readToken`. A client sends the same one for 15 minutes, so its signature is checked only the first time. */
export async function readAccessToken(config: Config, token: string): Promise<Claims['access']> {
  const verified = remembered(verifiedByConfig, config, () => new LRUCache({ max: VERIFIED_TOKENS }));
  const known = verified.get(token);
  if (known && Number(known.exp) * 1000 > Date.now()) return known;
  const claims = await readToken(config, 'access', token);
  verified.set(token, claims);
  return claims;
}

/** Checks the signature, the use and the expiry, and not whether the session still lives. */
export async function readToken<Use extends keyof Claims>(
  config: Config,
  use: Use,
  token: string,
): Promise<Claims[Use] & JWTPayload> {
  const keys = await signingKeys(config);
  const keyFor = ({ kid }: { kid?: string }): CryptoKey => {
    const found = keys.find(({ id }) => id === kid);
    if (!found) throw new errors.JWKSNoMatchingKey();
    return found.key;
  };
  try {
    const expected = { algorithms: [ALGORITHM], issuer: ISSUER, audience: USES[use].audience };
    return (await jwtVerify<Claims[Use]>(token, keyFor, expected)).payload;
  } catch (error) {
    if (!(error instanceof errors.JOSEError)) throw error;
    const cause = error instanceof errors.JWTExpired ? 'has expired' : 'is not valid';
    throw new AppError('UNAUTHENTICATED', `The ${use} token ${cause}.`);
  }
}

async function sign<Use extends keyof Claims>(
  config: Config,
  use: Use,
  userId: string,
  claims: Claims[Use],
): Promise<string> {
  const [current] = await signingKeys(config);
  if (!current) throw new Error('The configuration let an empty TOKEN_SECRETS through.');
  const now = Math.floor(Date.now() / 1000);
  return new SignJWT({ ...claims, token_use: use })
    .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT', kid: current.id })
    .setIssuer(ISSUER)
    .setAudience(USES[use].audience)
    .setSubject(userId)
    .setJti(crypto.randomUUID())
    .setIssuedAt(now)
    .setExpirationTime(now + USES[use].seconds)
    .sign(current.key);
}
