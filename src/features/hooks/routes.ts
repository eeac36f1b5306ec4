import { Hono } from 'hono';
import { limitBody } from '../../platform/http/body.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { receiveCall } from './receive.ts';

export const hookRoutes = new Hono<AppEnv>().post('/:id', limitBody('hookBodyBytes'), async (c) => {
  const body = new Uint8Array(await c.req.arrayBuffer());
  const { status, json, isReplay } = await receiveCall(
    c.var.scope,
    c.req.param('id'),
    c.req.raw.headers,
    body,
  );
  return new Response(json, {
    status,
    headers: { 'Content-Type': 'application/json', ...(isReplay && { 'Idempotent-Replayed': 'true' }) },
  });
});
