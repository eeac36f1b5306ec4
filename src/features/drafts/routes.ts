import { Hono } from 'hono';
import { reach } from '../../platform/durable-objects.ts';
import { invalidField } from '../../platform/errors.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { notFound } from '../projects/index.ts';
import { roomOf } from './rooms.ts';

/** A browser cannot put a token in a socket's headers, so the room checks the one in its first message. */
export const draftRoutes = new Hono<AppEnv>().get('/:schemaId', async (c) => {
  const schemaId = c.req.param('schemaId');
  if (c.req.header('Upgrade')?.toLowerCase() !== 'websocket')
    throw invalidField('Upgrade', 'must be websocket: a draft is edited over a socket');
  if (!/^[\w-]{1,64}$/.test(schemaId)) throw notFound('schema');

  const { webSocket } = await reach(c.var.scope, 'draft', () =>
    roomOf(c.var.scope, schemaId).fetch(`https://draft/${schemaId}`, {
      headers: { Upgrade: 'websocket' },
    }),
  );
  return new Response(null, { status: 101, webSocket });
});
