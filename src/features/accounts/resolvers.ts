import type { GraphQLModule } from '../../platform/graphql-module.ts';
import typeDefs from './accounts.graphql';
import { loadUser } from './users.ts';

export const accountsModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Query: { me: (_, __, actor) => loadUser(actor, actor.caller.userId) },
  },
};
