import { Hono } from 'hono';
import * as z from 'zod';
import { bearerToken } from '../../platform/http/bearer.ts';
import { jsonBody } from '../../platform/http/body.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { requiredText, singleLine } from '../../platform/validation.ts';
import { authenticate } from './authenticate.ts';
import { newPassword } from './passwords.ts';
import { refreshSession, type SignedIn, sessionEnded, signOut, startSession } from './sessions.ts';
import type { User } from './tables.ts';
import { checkCredentials, loadUser, registerUser } from './users.ts';

const MAX_USER_AGENT_LENGTH = 512;

// Checked before lower-casing, which would turn a look-alike such as the Kelvin sign into a plain "k".
const email = requiredText()
  .trim()
  .max(254, 'must be at most 254 characters')
  .pipe(z.email({ pattern: z.regexes.html5Email, error: 'must be an email address' }).toLowerCase())
  .refine((address) => /@.+\./.test(address), 'must have a domain such as example.com');

const registration = z.object({
  email,
  password: newPassword,
  firstName: singleLine(100),
  lastName: singleLine(100),
});
const credentials = z.object({ email, password: requiredText() });
const refresh = z.object({ refreshToken: requiredText() });
const logout = z.object({ refreshToken: requiredText().nullish() });

export const accountRoutes = new Hono<AppEnv>()
  .post('/register', jsonBody(registration), async (c) => {
    const user = await registerUser(c.var.scope, c.req.valid('json'));
    return c.json({ message: 'Your account was created.', userId: user.id }, 201);
  })
  .post('/login', jsonBody(credentials), async (c) => {
    const user = await checkCredentials(c.var.scope, c.req.valid('json'));
    const signedIn = await startSession(c.var.scope, user, {
      provider: 'password',
      address: c.req.header('CF-Connecting-IP') ?? null,
      userAgent: c.req.header('User-Agent')?.slice(0, MAX_USER_AGENT_LENGTH) ?? null,
    });
    return c.json(presentSignIn(signedIn));
  })
  .post('/refresh-token', jsonBody(refresh), async (c) => {
    return c.json(presentSignIn(await refreshSession(c.var.scope, c.req.valid('json').refreshToken)));
  })
  .post('/logout', jsonBody(logout), async (c) => {
    const accessToken = bearerToken(c.req.header('Authorization'));
    await signOut(c.var.scope, accessToken, c.req.valid('json').refreshToken ?? undefined);
    return c.json({ message: 'You are signed out.' });
  })
  .get('/me', async (c) => {
    const { userId } = await authenticate(c.var.scope, bearerToken(c.req.header('Authorization')));
    const user = await loadUser(c.var.scope, userId);
    if (!user) throw sessionEnded();
    return c.json({ user: presentUser(user) });
  });

function presentSignIn({ accessToken, refreshToken, user }: SignedIn): object {
  return { accessToken, refreshToken, user: presentUser(user) };
}

function presentUser({ id, email, emailVerifiedAt, firstName, lastName, role, createdAt }: User): object {
  return { id, email, emailVerified: emailVerifiedAt !== null, firstName, lastName, role, createdAt };
}
