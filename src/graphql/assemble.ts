import {
  assertDirective,
  assertObjectType,
  assertScalarType,
  buildSchema,
  defaultFieldResolver,
  type GraphQLField,
  type GraphQLSchema,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import type { Topic } from '../platform/events/event.ts';
import type { GraphQLModule } from '../platform/graphql-module.ts';
import { admit, admittedRoles } from './auth-directive.ts';
import baseTypeDefs from './base.graphql';
import type { ApiContext } from './context.ts';

/** The root value when a subscription starts. Events then arrive as the root value of an ordinary execution. */
export interface SubscriptionRoot {
  follow(topic: Topic): Promise<AsyncIterable<never>>;
}

/** Joins the features' SDL into one schema, with every field's resolver behind its @auth rule. */
export function assemble(modules: readonly GraphQLModule[]): GraphQLSchema {
  const schema = buildSchema([baseTypeDefs, ...modules.map(({ typeDefs }) => typeDefs)].join('\n'), {
    noLocation: true,
  });
  assertScalarType(schema.getType('DateTime')).coerceOutputValue = (date) => (date as Date).toISOString();

  for (const { resolvers, topics = {} } of modules) {
    for (const [type, fields] of Object.entries(resolvers)) {
      for (const [name, resolver] of Object.entries(fields)) {
        fieldOf(schema, type, name).resolve = (parent, args, actor) =>
          resolver(parent as never, args as never, actor);
      }
    }
    for (const [name, topicOf] of Object.entries(topics)) {
      const field = fieldOf(schema, 'Subscription', name);
      field.subscribe = async (root: SubscriptionRoot, args, actor) =>
        root.follow(await topicOf(args as never, actor));
      field.resolve = (event) => event;
    }
  }
  guardEveryField(schema);
  return schema;
}

function fieldOf(schema: GraphQLSchema, type: string, name: string): GraphQLField {
  const field = assertObjectType(schema.getType(type)).getFields()[name];
  if (!field) throw new Error(`${type}.${name} has a resolver but is not in the SDL.`);
  return field;
}

function guardEveryField(schema: GraphQLSchema): void {
  const auth = assertDirective(schema.getDirective('auth'));
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const roles = admittedRoles(auth, type, field);
      const guard =
        (resolve: NonNullable<GraphQLField['resolve']>): GraphQLField['resolve'] =>
        (parent, args, context: ApiContext, info) =>
          resolve(parent, args, admit(context, roles, field), info);
      field.resolve = guard(field.resolve ?? defaultFieldResolver);
      field.subscribe &&= guard(field.subscribe);
    }
  }
}
