import { Hono } from 'hono';
import { reach } from '../platform/durable-objects.ts';
import { limitBody } from '../platform/http/body.ts';
import type { AppEnv } from '../platform/http/context.ts';
import { serveGraphiql, wantsPage } from '../platform/http/pages.ts';
import { formatBytes, LIMITS } from '../platform/limits.ts';
import { answerWithYoga } from './http/yoga.ts';
import { upgradeToHub } from './hub/connect.ts';

const SCHEMA_LIMIT = ` A schema can have at most ${formatBytes(LIMITS.sdlBytes)}.`;

export const graphqlRoutes = new Hono<AppEnv>().all(
  '/',
  limitBody('graphqlBodyBytes', SCHEMA_LIMIT),
  async (c) => {
    const request = c.req.raw;
    if (c.req.header('Upgrade')?.toLowerCase() === 'websocket')
      return reach(c.var.scope, 'hub', () => upgradeToHub(c.var.scope, request));
    if (wantsPage(c)) return serveGraphiql(c);
    return answerWithYoga(c.var.scope, request);
  },
);
