import { zValidator } from '@hono/zod-validator';
import type { MiddlewareHandler } from 'hono';
import * as z from 'zod';
import type { Connection } from '../pagination.ts';
import { validationError } from '../validation.ts';
import type { AppEnv } from './context.ts';
import { withTraits } from './traits.ts';

type QueryString<Schema> = MiddlewareHandler<
  AppEnv,
  string,
  { in: { query: z.input<Schema> }; out: { query: z.output<Schema> } }
>;

/** Validates the query string for `c.req.valid('query')`. A misspelt filter is refused, and not left unapplied. */
export function queryString<Schema extends z.ZodObject>(schema: Schema): QueryString<Schema> {
  const validate: MiddlewareHandler = zValidator('query', schema.strict(), (result) => {
    if (!result.success) throw validationError(result.error);
  });
  return withTraits({ query: schema }, validate);
}

export const pageParameters = z.object({
  first: z.string().regex(/^\d+$/, 'must be a whole number').transform(Number).optional(),
  after: z.string().optional(),
});

/** What a REST client passes as `after` for the next page. Null on the last. */
export function nextCursor({ pageInfo }: Connection<unknown>): string | null {
  return pageInfo.hasNextPage ? pageInfo.endCursor : null;
}
