import { Hono } from 'hono';
import * as z from 'zod';
import { AppError } from '../../../platform/errors.ts';
import { bearerToken } from '../../../platform/http/bearer.ts';
import { jsonBody } from '../../../platform/http/body.ts';
import type { AppEnv } from '../../../platform/http/context.ts';
import { requiredText } from '../../../platform/validation.ts';
import { dropRefreshCookie, handOver, refreshCookieOf, signedIn } from './http.ts';
import { refreshSession } from './refresh.ts';
import { endOtherSessions, endOwnSession, listSessions, signOut } from './sessions.ts';

const refresh = z.object({ refreshToken: requiredText().nullish() });

function ignoreSignedOut(error: unknown): undefined {
  if (error instanceof AppError && error.code === 'UNAUTHENTICATED') return undefined;
  throw error;
}

export const sessionRoutes = new Hono<AppEnv>()
  .post('/refresh-token', jsonBody(refresh), async (c) => {
    const token = c.req.valid('json').refreshToken ?? refreshCookieOf(c);
    if (token === undefined)
      throw new AppError('UNAUTHENTICATED', 'Send the refresh cookie, or refreshToken in the body.');
    return c.json(await handOver(c, await refreshSession(c.var.scope, token)));
  })
  // For a page that has just loaded. To be signed out is no error, and script never sees the refresh token.
  .post('/resume', async (c) => {
    const token = refreshCookieOf(c);
    const holder = token && (await refreshSession(c.var.scope, token).catch(ignoreSignedOut));
    if (!holder) return c.json({ accessToken: null, user: null });
    const { accessToken, user } = await handOver(c, holder);
    return c.json({ accessToken, user });
  })
  .post('/logout', jsonBody(refresh), async (c) => {
    const refreshToken = c.req.valid('json').refreshToken ?? refreshCookieOf(c);
    await signOut(c.var.scope, bearerToken(c.req.header('Authorization')), refreshToken);
    dropRefreshCookie(c);
    return c.json({ message: 'You are signed out.' });
  })
  .get('/sessions', signedIn, async (c) => c.json({ sessions: await listSessions(c.var.actor) }))
  .delete('/sessions', signedIn, async (c) => {
    await endOtherSessions(c.var.actor);
    return c.json({ message: 'Your other sessions have been ended.' });
  })
  .delete('/sessions/:id', signedIn, async (c) => {
    await endOwnSession(c.var.actor, c.req.param('id'));
    return c.json({ message: 'The session has been ended.' });
  });
