import { Hono } from 'hono';
import * as z from 'zod';
import { invalidField } from '../../../platform/errors.ts';
import { jsonBody } from '../../../platform/http/body.ts';
import type { AppEnv } from '../../../platform/http/context.ts';
import { limitSignIns } from '../../../platform/http/rate-limit.ts';
import { emailAddress, requiredText } from '../../../platform/validation.ts';
import { actorOf, signedIn } from '../sessions/http.ts';
import { asHolder } from '../sessions/sessions.ts';
import { requestEmailChange, resendVerification, verifyEmail } from './verification.ts';

const verification = z.object({ token: requiredText().trim(), accountEmail: emailAddress.optional() });
const resend = z.object({ email: emailAddress.optional() });
const change = z.object({ newEmail: emailAddress, password: requiredText().optional() });

export const emailRoutes = new Hono<AppEnv>()
  // Never a GET: mail scanners open links.
  .post('/verify-email', limitSignIns, jsonBody(verification), async (c) => {
    await verifyEmail(c.var.scope, c.req.valid('json'));
    return c.json({ message: 'Your email address is verified.' });
  })
  .post('/resend-verification', limitSignIns, jsonBody(resend), async (c) => {
    const own = async (): Promise<string> => asHolder(await actorOf(c), async ({ user }) => user.email);
    const email = c.req.valid('json').email ?? (c.req.header('Authorization') && (await own()));
    if (!email) throw invalidField('email', 'is required, unless you are signed in');
    await resendVerification(c.var.scope, email);
    return c.json({
      message: 'If this address has an account that is not verified, a new link is on its way.',
    });
  })
  .post('/change-email', limitSignIns, signedIn, jsonBody(change), async (c) => {
    await requestEmailChange(c.var.actor, c.req.valid('json'));
    return c.json({ message: 'Open the link that was sent to the new address to finish the change.' });
  });
