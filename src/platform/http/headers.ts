import type { MiddlewareHandler } from 'hono';
import { cors } from 'hono/cors';
import { secureHeaders } from 'hono/secure-headers';
import { BOOKMARK_HEADER } from './bookmarks.ts';
import type { AppEnv } from './context.ts';

/** A page sets its own Content-Security-Policy; every other response may load nothing. */
export const setSecurityHeaders: MiddlewareHandler<AppEnv> = secureHeaders({
  overwrite: false,
  xFrameOptions: 'DENY',
  contentSecurityPolicy: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
});

export const forbidCaching: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  if (!c.res.headers.has('Cache-Control')) c.res.headers.set('Cache-Control', 'no-store');
};

export const allowListedOrigins: MiddlewareHandler<AppEnv> = (c, next) =>
  cors({
    origin: [...c.var.scope.config.corsOrigins],
    credentials: true,
    exposeHeaders: ['X-Request-Id', 'Retry-After', BOOKMARK_HEADER],
    maxAge: 7200,
  })(c, next);
