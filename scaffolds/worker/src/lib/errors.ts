import { GraphQLError } from 'graphql';

export type Code =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'VALIDATION_FAILED' | 'CONFLICT' | 'NOT_IMPLEMENTED';

/** Its message reaches the caller. Any other error is logged and masked. */
export function fail(code: Code, message: string): never {
  throw new GraphQLError(message, { extensions: { code } });
}

export function notImplemented(coordinate: string): never {
  return fail('NOT_IMPLEMENTED', `${coordinate} is not implemented.`);
}

export function isNotFound(error: unknown): error is GraphQLError {
  return error instanceof GraphQLError && error.extensions.code === 'NOT_FOUND';
}
