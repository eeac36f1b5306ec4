import {
  type ConstDirectiveNode,
  defaultFieldResolver,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isObjectType,
  valueFromASTUntyped,
} from 'graphql';
import type { Context } from '../context.js';

const DIRECTIVES = ['auth', 'hasRole', 'isAuthenticated'];
const ROLE_ARGUMENTS = ['roles', 'requires', 'role'];
const EVERYONE = /^(?:PUBLIC|ANONYMOUS|EVERYONE|UNKNOWN)$/;

type Resolver = GraphQLFieldResolver<unknown, Context>;
type Annotated = { directives?: readonly ConstDirectiveNode[] } | null | undefined;

/** Makes each field check its `@auth`, or else that of its type, or else that of the same field in an interface. */
export function enforceAccess(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const inherited = type.getInterfaces().flatMap((each) => {
        const declared = each.getFields()[field.name];
        return declared ? [declared.astNode, each.astNode] : [];
      });
      const roles = [field.astNode, type.astNode, ...type.extensionASTNodes, ...inherited]
        .map((node) => rolesIn(schema, node))
        .find(Boolean);
      if (!roles || roles.some((role) => EVERYONE.test(role))) continue;
      const guarded =
        (resolve: Resolver): Resolver =>
        async (parent, args, context, info) => {
          await context.auth.requireRole(roles, `${type.name}.${field.name}`);
          return resolve(parent, args, context, info);
        };
      field.resolve = guarded(field.resolve ?? defaultFieldResolver);
      if (field.subscribe) field.subscribe = guarded(field.subscribe);
    }
  }
}

function rolesIn(schema: GraphQLSchema, node: Annotated): string[] | undefined {
  const applied = node?.directives?.filter(({ name }) => DIRECTIVES.includes(name.value)) ?? [];
  if (applied.length === 0) return undefined;
  return applied.flatMap((directive) =>
    ROLE_ARGUMENTS.flatMap((argument) => {
      const value =
        directive.arguments?.find(({ name }) => name.value === argument)?.value ??
        schema.getDirective(directive.name.value)?.args.find(({ name }) => name === argument)?.astNode
          ?.defaultValue;
      return [(value && valueFromASTUntyped(value)) ?? []].flat().map((role) => String(role).toUpperCase());
    }),
  );
}
