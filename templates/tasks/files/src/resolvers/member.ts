import type { Context } from '../context.js';
import { relations } from '../db/relations.js';
import { members, projects, users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import { findVisible, maySeeEmailOf, visible } from '../rules/access.js';
import { addMember, removeMember, setMemberRole } from '../rules/members.js';

export const memberResolvers: Resolvers<Context> = {
  Mutation: {
    addMember: (_, { input }, context) => addMember(context, input),
    setMemberRole: (_, { id, role }, context) => setMemberRole(context, id, role),
    removeMember: (_, { id }, context) => removeMember(context, id),
  },

  Project: {
    members: async ({ id }, page, context) =>
      context.store
        .related(relations.Project.members, id, { where: await visible(context, members), ...page })
        .rows(),
  },

  Member: {
    user: (member, _args, { store }) => store.require(users, member.userId),
    project: (member, _args, context) => findVisible(context, projects, member.projectId),
  },

  User: {
    email: async (user, _args, context) => ((await maySeeEmailOf(context, user.id)) ? user.email : null),
  },
};
