import type { GraphQLModule, Input, Resolvers } from '../../platform/graphql-module.ts';
import { loadUser, type User } from '../accounts/index.ts';
import { avatarUrlOf, setAvatar } from './avatars.ts';
import typeDefs from './uploads.graphql';

export const uploadsModule: GraphQLModule = {
  typeDefs,
  resolvers: {
    Mutation: {
      async setAvatar(_, { input }: Input<{ uploadId?: string | null }>, actor) {
        await setAvatar(actor, input.uploadId ?? null);
        return loadUser(actor, actor.caller.userId);
      },
    },
    User: { avatarUrl: ({ id }, _, actor) => avatarUrlOf(actor, id) } satisfies Resolvers<User>,
  },
};
