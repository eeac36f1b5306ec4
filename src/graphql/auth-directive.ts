import {
  type GraphQLDirective,
  type GraphQLField,
  type GraphQLObjectType,
  getDirectiveValues,
} from 'graphql';
import type { Actor } from '../platform/actor.ts';
import { AppError } from '../platform/errors.ts';
import type { ApiContext } from './context.ts';

/** The roles that a field's @auth admits, or else its type's. With neither, there are none. */
export function admittedRoles(
  auth: GraphQLDirective,
  type: GraphQLObjectType,
  field: GraphQLField,
): string[] {
  for (const node of [field.astNode, type.astNode]) {
    const rule = node && getDirectiveValues(auth, node);
    if (rule) return (rule.roles as string[]).map((role) => role.toLowerCase());
  }
  return [];
}

export function admit({ actor }: ApiContext, roles: readonly string[], field: GraphQLField): Actor {
  if (actor instanceof AppError) throw actor;
  if (roles.includes(actor.caller.role)) return actor;
  throw new AppError('FORBIDDEN', `Your role does not give access to ${field}.`);
}
