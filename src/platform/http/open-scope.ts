import type { MiddlewareHandler } from 'hono';
import { AppError } from '../errors.ts';
import { createScope } from '../scope.ts';
import type { AppEnv } from './context.ts';

const LOOPBACK_HOST = /^(localhost|.+\.localhost|127(\.\d+){3}|\[::1\])$/;

/** Refuses the request unless the configuration is sound. */
export const openScope: MiddlewareHandler<AppEnv> = (c, next) => {
  const scope = createScope(c.env, c.executionCtx, c.var.logger);
  // Keeps a Worker deployed in local mode by mistake from serving, and DNS rebinding away from a laptop.
  if (scope.config.local && !LOOPBACK_HOST.test(new URL(c.req.url).hostname)) {
    throw new AppError(
      'MISCONFIGURED',
      'SCHEMALOOM_MODE is "local", which serves only localhost. A deployed Worker must leave it unset.',
    );
  }
  c.set('scope', scope);
  return next();
};
