import { eq } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow } from '../db/lookups.js';
import { users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import { fail } from '../lib/errors.js';
import { search } from '../lib/filters.js';

export const userResolvers: Resolvers<Context> = {
  Query: {
    users: (_, { search: words, ...page }, { store }) =>
      store.page(users, { where: search([users.name, users.email], words), ...page }).rows(),
  },

  Mutation: {
    async setUserRole(_, { id, role }, { auth, newBatch, store }) {
      const batch = newBatch();
      const user = batch.update(users, await store.require(users, id), { role });
      batch.guard(anyRow(users, eq(users.role, 'ADMIN')), () =>
        fail('CONFLICT', 'That is the last administrator. Make another first.'),
      );
      await batch.commit();
      // An administrator who has stepped down is none for the rest of the operation either.
      auth.forget();
      return user;
    },
  },

  User: {
    async email(user, _args, { auth }) {
      const caller = await auth.user();
      return caller?.id === user.id || caller?.role === 'ADMIN' ? user.email : null;
    },
  },
};
