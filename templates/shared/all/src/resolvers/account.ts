import type { Context } from '../context.js';
import { users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import { requirePassword, savePassword } from '../lib/passwords.js';
import { checkEmail, checkNewPassword, checkUserName } from '../rules/accounts.js';

export const accountResolvers: Resolvers<Context> = {
  Query: {
    me: (_, _args, { auth }) => auth.user(),
  },

  Mutation: {
    async register(_, { input }, { auth, newBatch, store }) {
      const batch = newBatch();
      const user = batch.insert(users, { name: checkUserName(input.name), email: checkEmail(input.email) });
      savePassword(store, batch, user.id, checkNewPassword(input.password));
      await batch.commit();
      return { token: await auth.signIn(user), user };
    },

    async login(_, { email, password }, { auth }) {
      const user = await auth.checkPassword(email, password);
      return { token: await auth.signIn(user), user };
    },

    async logout(_, _args, { auth }) {
      const user = await auth.requireUser();
      await auth.signOut();
      return user;
    },

    async changePassword(_, { currentPassword, newPassword }, { auth, newBatch, store }) {
      const user = await auth.requireUser();
      await requirePassword(store, user.id, currentPassword);
      const batch = newBatch();
      savePassword(store, batch, user.id, checkNewPassword(newPassword));
      await auth.endOtherSessions(batch, user);
      await batch.commit();
      return user;
    },
  },
};
