import type { MiddlewareHandler } from 'hono';
import { Logger } from '../logger.ts';
import type { AppEnv } from './context.ts';

/** Gives the request its id and writes its log line. The query string is left out: it can hold anything. */
export const logRequests: MiddlewareHandler<AppEnv> = async (c, next) => {
  const logger = new Logger();
  const startedAt = Date.now();
  c.set('logger', logger);
  await next();
  c.res.headers.set('X-Request-Id', logger.requestId);
  const { method, path } = c.req;
  logger.info('Request', { method, path, status: c.res.status, durationMs: Date.now() - startedAt });
};
