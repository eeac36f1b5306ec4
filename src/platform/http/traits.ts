import type * as z from 'zod';

/** What a middleware asks of a request. /openapi.json is put together from these. */
export interface Traits {
  json?: z.ZodObject;
  query?: z.ZodObject;
  credential?: 'session' | 'session or key' | 'optional';
}

const traits = new WeakMap<object, Traits>();

export function withTraits<Middleware extends object>(own: Traits, middleware: Middleware): Middleware {
  traits.set(middleware, own);
  return middleware;
}

export const traitsOf = (middleware: object): Traits | undefined => traits.get(middleware);
