import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { AppError, toPublicError } from '../errors.ts';
import type { AppEnv } from './context.ts';

/** Answers a failed request in the shape that its caller reads: GraphQL's at /graphql and in a sandbox, REST's elsewhere. */
export function respondWithError(thrown: Error, c: Context<AppEnv>): Response {
  const isBadRequest = thrown instanceof HTTPException && thrown.status === 400;
  const error = isBadRequest ? new AppError('VALIDATION_FAILED', thrown.message) : thrown;
  const shown = toPublicError(error, c.var.logger);
  const { code, message, status, facts } = shown;

  if (code === 'MISCONFIGURED') c.var.logger.error('Refusing to serve', error);
  if (code === 'UNAUTHENTICATED') c.header('WWW-Authenticate', 'Bearer');
  if (code === 'RATE_LIMITED') c.header('Retry-After', String(facts.retryAfter));
  if (/^\/(?:graphql$|sandbox\/)/.test(c.req.path))
    return c.json({ errors: [{ message, extensions: { code, ...facts } }] }, status);
  return c.json(errorBody(shown), status);
}

/** REST's shape. */
export function errorBody({ message, code, status, facts }: AppError): object {
  return { status: 'error', message, code, statusCode: status, details: [], ...facts };
}
