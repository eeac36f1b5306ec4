import { type Handler, Hono } from 'hono';
import { accountRoutes } from './features/accounts/index.ts';
import { apiKeyRoutes } from './features/api-keys/index.ts';
import { artifactRoutes } from './features/artifacts/index.ts';
import { backupRoutes } from './features/backups/index.ts';
import { draftRoutes } from './features/drafts/index.ts';
import { exportRoutes } from './features/exports/index.ts';
import { gitRoutes } from './features/git/index.ts';
import { hookRoutes } from './features/hooks/index.ts';
import { privacyRoutes } from './features/privacy/index.ts';
import { sandboxRoutes } from './features/sandbox/index.ts';
import { publishingRoutes, templateRoutes } from './features/templates/index.ts';
import { uploadRoutes } from './features/uploads/index.ts';
import { graphqlRoutes } from './graphql/routes.ts';
import { AppError } from './platform/errors.ts';
import { limitBody } from './platform/http/body.ts';
import { followBookmarks } from './platform/http/bookmarks.ts';
import type { AppEnv } from './platform/http/context.ts';
import { respondWithError } from './platform/http/error-response.ts';
import { allowListedOrigins, forbidCaching, setSecurityHeaders } from './platform/http/headers.ts';
import { reportHealth } from './platform/http/health.ts';
import { openScope } from './platform/http/open-scope.ts';
import { pageRoutes, serveApp, wantsPage } from './platform/http/pages.ts';
import { limitRequests } from './platform/http/rate-limit.ts';
import { logRequests } from './platform/http/request-log.ts';
import { showMailbox } from './platform/messages/dev-mail.ts';

/** Loaded on first use, since few requests are for it. */
const describeRoutes: Handler<AppEnv> = async (c): Promise<Response> =>
  c.json((await import('./openapi/document.ts')).openApiDocument(app.routes));

export const app = new Hono<AppEnv>()
  .use(logRequests, setSecurityHeaders, forbidCaching, openScope)
  // Before our own CORS rules: a sandbox answers any origin.
  .route('/sandbox', sandboxRoutes)
  .use(allowListedOrigins)
  .route('/', pageRoutes)
  .get('/health', reportHealth)
  .get('/dev/mail', showMailbox)
  .use(limitRequests, followBookmarks)
  // Before the limit on bodies, since they have their own.
  .route('/api/v1/hooks', hookRoutes)
  .route('/api/v1/git', gitRoutes)
  .route('/api/v1/templates', publishingRoutes)
  .route('/api/v1/admin', backupRoutes)
  .use('/api/*', limitBody('restBodyBytes'))
  .route('/api/v1/auth/api-keys', apiKeyRoutes)
  .route('/api/v1/auth', privacyRoutes)
  .route('/api/v1/auth', accountRoutes)
  .route('/api/v1/drafts', draftRoutes)
  .route('/api/v1/templates', templateRoutes)
  .route('/api/v1/projects', exportRoutes)
  .route('/api/upload', uploadRoutes)
  .route('/artifacts/v1', artifactRoutes)
  .get('/openapi.json', describeRoutes)
  .route('/graphql', graphqlRoutes)
  .notFound((c) =>
    wantsPage(c) && !c.req.path.startsWith('/api/')
      ? serveApp(c, 404)
      : respondWithError(new AppError('NOT_FOUND', `There is no route ${c.req.method} ${c.req.path}.`), c),
  )
  .onError(respondWithError);
