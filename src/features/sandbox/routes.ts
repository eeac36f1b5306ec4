import { GRAPHQL_TRANSPORT_WS_PROTOCOL } from 'graphql-ws';
import { Hono } from 'hono';
import { reach } from '../../platform/durable-objects.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import type { AppEnv } from '../../platform/http/context.ts';
import { limitRequests } from '../../platform/http/rate-limit.ts';
import type { Scope } from '../../platform/scope.ts';
import { optionsOf } from '../../serving/http.ts';
import { withCors } from '../../serving/responses.ts';
import { wrongKey } from '../../serving/service.ts';
import { loadSchema } from '../schemas/index.ts';
import { SETUP_HEADER } from './room.ts';
import { roomOf } from './rooms.ts';
import { admits, loadSetup, requireVersion } from './setup.ts';

export const sandboxRoutes = new Hono<AppEnv>()
  .use(async (c, next) => {
    if (c.req.method === 'OPTIONS') return withCors(c.req.raw, new Response(null, { status: 204 }));
    await next();
    if (c.res.status !== 101) c.res = withCors(c.req.raw, c.res);
    return undefined;
  })
  .all('/:schemaId', limitRequests, (c) => enter(c.var.scope, c.req.param('schemaId'), c.req.raw));

async function enter(scope: Scope, schemaId: string, request: Request): Promise<Response> {
  const isSocket = request.headers.get('Upgrade')?.toLowerCase() === 'websocket';
  const setup = await loadSetup(scope, schemaId);
  if (!setup && !(await loadSchema(scope, schemaId)))
    throw new AppError('NOT_FOUND', 'There is no such sandbox.');
  if (!setup || !(isSocket || admits(setup, optionsOf(request)['x-sandbox-key'])))
    throw new AppError('UNAUTHENTICATED', wrongKey().message);
  const version = requireVersion(setup);
  if (isSocket && !request.headers.get('Sec-WebSocket-Protocol')?.includes(GRAPHQL_TRANSPORT_WS_PROTOCOL)) {
    throw invalidField(
      'Sec-WebSocket-Protocol',
      `must offer ${GRAPHQL_TRANSPORT_WS_PROTOCOL}, as graphql-ws does`,
    );
  }

  const forwarded = new Request(request);
  forwarded.headers.delete('Cookie');
  forwarded.headers.set(SETUP_HEADER, JSON.stringify(setup));
  const { body, status, headers, webSocket } = await reach(scope, 'sandbox', () =>
    roomOf(scope, setup).fetch(forwarded),
  );
  const added: Record<string, string> = isSocket
    ? { 'Sec-WebSocket-Protocol': GRAPHQL_TRANSPORT_WS_PROTOCOL }
    : { ...Object.fromEntries(headers), 'X-Sandbox-Version': String(version) };
  return new Response(isSocket ? null : body, { status, webSocket, headers: added });
}
