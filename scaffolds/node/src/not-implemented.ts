import { GraphQLError } from 'graphql';

export function notImplemented(coordinate: string): never {
  throw new GraphQLError(`${coordinate} is not implemented.`, { extensions: { code: 'NOT_IMPLEMENTED' } });
}
