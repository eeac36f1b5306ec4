import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import { loadUserIfAny } from '../accounts/index.ts';
import type { Schema } from '../schemas/index.ts';
import typeDefs from './hooks.graphql';
import {
  type CreateIncomingHookInput,
  createIncomingHook,
  deleteIncomingHook,
  listIncomingHooks,
  urlOfHook,
} from './hooks.ts';
import type { IncomingHook } from './tables.ts';

export const hooksModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Mutation: {
      createIncomingHook: (_, { input }: Input<CreateIncomingHookInput>, actor) =>
        createIncomingHook(actor, input),
      deleteIncomingHook: (_, { input }: Input<{ hookId: string }>, actor) =>
        deleteIncomingHook(actor, input.hookId),
    },
    Schema: { incomingHooks: ({ id }, _, actor) => listIncomingHooks(actor, id) } satisfies Resolvers<Schema>,
    IncomingHook: {
      url: ({ id }, _, actor) => urlOfHook(actor, id),
      createdBy: ({ createdById }, _, actor) => loadUserIfAny(actor, createdById),
    } satisfies Resolvers<IncomingHook>,
  },
};
