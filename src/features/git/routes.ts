import { createHmac } from 'node:crypto';
import { Hono } from 'hono';
import * as z from 'zod';
import { limitBody, parseJsonBytes } from '../../platform/http/body.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { isSameSecret } from '../../platform/secrets.ts';
import { wrongSignature } from '../../platform/signatures.ts';
import { credentialsOf } from './credentials.ts';
import { loadLink, requestSync } from './links.ts';

const pushEvent = z.object({ ref: z.string() });

/** GitHub's webhook. It must be answered within 10 s, so the work is a job. */
export const gitRoutes = new Hono<AppEnv>().post('/:schemaId', limitBody('hookBodyBytes'), async (c) => {
  const { scope } = c.var;
  const body = new Uint8Array(await c.req.arrayBuffer());
  const link = await loadLink(scope, c.req.param('schemaId'));
  const expected =
    link && createHmac('sha256', credentialsOf(scope.config, link).webhookSecret).update(body).digest('hex');
  if (!link || !isSameSecret(c.req.header('X-Hub-Signature-256') ?? '', `sha256=${expected}`))
    throw wrongSignature();

  // A form is what GitHub sends unless it is told otherwise.
  const isForm = c.req.header('Content-Type')?.startsWith('application/x-www-form-urlencoded');
  const json = isForm
    ? new TextEncoder().encode(new URLSearchParams(new TextDecoder().decode(body)).get('payload') ?? '')
    : body;
  const isPush =
    c.req.header('X-GitHub-Event') === 'push' &&
    pushEvent.safeParse(parseJsonBytes(json)).data?.ref === `refs/heads/${link.branch}`;
  if (!isPush) return c.json({ message: `Only a push to ${link.branch} is acted on.` });
  await requestSync(scope, link.schemaId);
  return c.json({ message: `${link.path} will be looked at.` }, 202);
});
