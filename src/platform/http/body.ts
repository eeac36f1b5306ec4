import { zValidator } from '@hono/zod-validator';
import type { Context, MiddlewareHandler } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import type * as z from 'zod';
import { invalidField } from '../errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../limits.ts';
import { validationError } from '../validation.ts';
import type { AppEnv } from './context.ts';
import { withTraits } from './traits.ts';

export function limitBody(
  limit: `${'rest' | 'graphql' | 'hook' | 'template' | 'restore'}BodyBytes`,
  advice = '',
): MiddlewareHandler<AppEnv> {
  return bodyLimit({
    maxSize: LIMITS[limit],
    onError() {
      throw limitExceeded(
        limit,
        `The request body is over the limit of ${formatBytes(LIMITS[limit])}.${advice}`,
      );
    },
  });
}

type JsonBody<Schema> = MiddlewareHandler<
  AppEnv,
  string,
  { in: { json: z.input<Schema> }; out: { json: z.output<Schema> } }
>;

/** Validates a JSON body for `c.req.valid('json')`. No body at all counts as `{}`. */
export function jsonBody<Schema extends z.ZodObject>(schema: Schema): JsonBody<Schema> {
  const validate: MiddlewareHandler = zValidator('json', schema, (result) => {
    if (!result.success) throw validationError(result.error);
  });
  return withTraits<JsonBody<Schema>>({ json: schema }, async (c, next) => {
    if ((await c.req.arrayBuffer()).byteLength > 0) {
      requireJsonContentType(c);
      return validate(c, next);
    }
    const { data, error } = schema.safeParse({});
    if (error) throw validationError(error);
    c.req.addValidatedData('json', data);
    return next();
  });
}

/** For a body that was read as bytes, to check its signature. */
export function parseJsonBytes(bytes: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true, ignoreBOM: false }).decode(bytes));
  } catch {
    throw invalidField('body', 'must be JSON in UTF-8');
  }
}

// Hono would take such a body as empty, and the caller would hear that the fields they sent are missing.
function requireJsonContentType(c: Context): void {
  if (/^application\/(.+\+)?json\b/i.test(c.req.header('Content-Type') ?? '')) return;
  throw invalidField('Content-Type', 'must be application/json');
}
