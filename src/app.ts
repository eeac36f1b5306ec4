import { Hono } from 'hono';
import { accountRoutes } from './features/accounts/index.ts';
import { graphqlRoutes } from './graphql/routes.ts';
import { AppError } from './platform/errors.ts';
import { limitBody } from './platform/http/body.ts';
import type { AppEnv } from './platform/http/context.ts';
import { respondWithError } from './platform/http/error-response.ts';
import { allowListedOrigins, forbidCaching, setSecurityHeaders } from './platform/http/headers.ts';
import { reportHealth } from './platform/http/health.ts';
import { openScope } from './platform/http/open-scope.ts';
import { logRequests } from './platform/http/request-log.ts';

export const app = new Hono<AppEnv>()
  .use(logRequests, setSecurityHeaders, forbidCaching, openScope, allowListedOrigins)
  .use('/api/*', limitBody('restBodyBytes'))
  .get('/', (c) => c.redirect('/graphql'))
  .get('/health', reportHealth)
  .route('/api/v1/auth', accountRoutes)
  .route('/graphql', graphqlRoutes)
  .notFound((c) =>
    respondWithError(new AppError('NOT_FOUND', `There is no route ${c.req.method} ${c.req.path}.`), c),
  )
  .onError(respondWithError);
