import type { Context } from '../context.js';
import { users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';

/** Anyone can look a user up. `User.email` and `User.posts` decide what they are shown. */
export const profileResolvers: Resolvers<Context> = {
  Query: {
    user: (_, { id }, { store }) => store.find(users, id),
  },
};
