import { OperationTypeNode } from 'graphql';
import { authenticate, authenticateQuickly } from '../features/accounts/index.ts';
import { type Actor, createActor } from '../platform/actor.ts';
import { AppError } from '../platform/errors.ts';
import { forReading, type Scope } from '../platform/scope.ts';

export interface ApiContext {
  /** Or the reason why there is none, which each guarded field then gives. Introspection needs no actor. */
  actor: Actor | AppError;
}

export async function identify(
  scope: Scope,
  token: string | undefined,
  operation: OperationTypeNode,
): Promise<ApiContext['actor']> {
  try {
    return operation === OperationTypeNode.QUERY
      ? createActor(forReading(scope), await authenticateQuickly(scope, token))
      : createActor(scope, await authenticate(scope, token));
  } catch (error) {
    if (error instanceof AppError && error.code === 'UNAUTHENTICATED') return error;
    throw error;
  }
}
