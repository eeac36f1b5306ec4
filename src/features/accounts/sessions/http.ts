import type { Context, MiddlewareHandler } from 'hono';
import { deleteCookie, getCookie, setCookie } from 'hono/cookie';
import { type Actor, createActor, refuseApiKey } from '../../../platform/actor.ts';
import { AppError } from '../../../platform/errors.ts';
import { bearerToken } from '../../../platform/http/bearer.ts';
import type { AppEnv } from '../../../platform/http/context.ts';
import { withTraits } from '../../../platform/http/traits.ts';
import { isTrustedOrigin } from '../../../platform/scope.ts';
import { SECOND } from '../../../platform/time.ts';
import { requiredText } from '../../../platform/validation.ts';
import { authenticate } from '../authenticate.ts';
import { presentUser } from '../users.ts';
import { DEVICE_MEMORY } from './devices.ts';
import type { Holder } from './sessions.ts';
import { issueTokens, REFRESH_TOKEN_SECONDS } from './tokens.ts';

const REFRESH_COOKIE = 'schemaloom_refresh';
const DEVICE_COOKIE = 'schemaloom_device';

/** The __Host- prefix keeps a sibling subdomain from planting a cookie of its own. */
export const PRIVATE_COOKIE = { prefix: 'host', path: '/', secure: true, httpOnly: true } as const;

export const deviceId = requiredText().regex(
  /^[\w.:-]{1,128}$/,
  'must be 1 to 128 letters, digits or . _ : -',
);

export interface SignedInEnv extends AppEnv {
  Variables: AppEnv['Variables'] & { actor: Actor };
}

/** The caller of an account route, confirmed in D1. */
export async function actorOf(c: Context<AppEnv>): Promise<Actor> {
  const caller = await authenticate(c.var.scope, bearerToken(c.req.header('Authorization')));
  refuseApiKey(caller, 'manage accounts');
  return createActor(c.var.scope, caller);
}

export const signedIn = withTraits<MiddlewareHandler<SignedInEnv>>(
  { credential: 'session' },
  async (c, next) => {
    c.set('actor', await actorOf(c as Context));
    return next();
  },
);

/** For a route that is about projects, which API keys may use too. */
export const signedInOrKey = withTraits<MiddlewareHandler<SignedInEnv>>(
  { credential: 'session or key' },
  async (c, next) => {
    const { scope } = c.var;
    c.set('actor', createActor(scope, await authenticate(scope, bearerToken(c.req.header('Authorization')))));
    return next();
  },
);

/** Sets the cookies, and gives the body that answers a sign-in. */
export async function handOver(
  c: Context,
  { user, session }: Holder,
): Promise<{ accessToken: string; refreshToken: string; user: object }> {
  const tokens = await issueTokens(c.var.scope.config, user, session);
  setCookie(c, REFRESH_COOKIE, tokens.refreshToken, {
    ...PRIVATE_COOKIE,
    sameSite: 'Strict',
    maxAge: REFRESH_TOKEN_SECONDS,
  });
  if (session.deviceId && isBrowser(c)) {
    // Lax, to come along on the way back from an identity provider.
    setCookie(c, DEVICE_COOKIE, session.deviceId, {
      ...PRIVATE_COOKIE,
      sameSite: 'Lax',
      maxAge: DEVICE_MEMORY / SECOND,
    });
  }
  return { ...tokens, user: presentUser(user) };
}

export function dropRefreshCookie(c: Context): void {
  deleteCookie(c, REFRESH_COOKIE, { ...PRIVATE_COOKIE, sameSite: 'Strict' });
}

/** SameSite does not stop a sibling subdomain, so a browser's request must also come from a page of ours. */
export function refreshCookieOf(c: Context<AppEnv>): string | undefined {
  const token = getCookie(c, REFRESH_COOKIE, 'host');
  if (!token || !isBrowser(c)) return token;
  const origin = c.req.header('Origin');
  if (c.req.header('Sec-Fetch-Site') === 'same-origin' || (origin && isTrustedOrigin(c.var.scope, origin)))
    return token;
  throw new AppError(
    'FORBIDDEN',
    'The refresh cookie counts only from this site, or from an origin in CORS_ORIGINS.',
    { reason: 'CROSS_SITE' },
  );
}

/** The id that the client gave, or else a browser's own, which is made at its first sign-in. */
export function deviceOf(c: Context, given?: string): string | undefined {
  const kept = deviceId.safeParse(getCookie(c, DEVICE_COOKIE, 'host')).data;
  return given ?? kept ?? (isBrowser(c) ? crypto.randomUUID() : undefined);
}

/** A browser sends one of these with every POST, and a page cannot remove them. */
function isBrowser(c: Context): boolean {
  return c.req.header('Origin') !== undefined || c.req.header('Sec-Fetch-Site') !== undefined;
}
