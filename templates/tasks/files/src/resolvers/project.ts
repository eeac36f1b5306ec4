import { and } from 'drizzle-orm';
import type { Context } from '../context.js';
import { projects } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import { search } from '../lib/filters.js';
import { findVisible, visible } from '../rules/access.js';
import { createProject, deleteProject, updateProject } from '../rules/projects.js';

export const projectResolvers: Resolvers<Context> = {
  Query: {
    async projects(_, { search: words, ...page }, context) {
      const where = and(
        await visible(context, projects),
        search([projects.name, projects.description], words),
      );
      return context.store.page(projects, { where, ...page }).rows();
    },

    project: (_, { id }, context) => findVisible(context, projects, id),
  },

  Mutation: {
    createProject: (_, { input }, context) => createProject(context, input),
    updateProject: (_, { id, input }, context) => updateProject(context, id, input),
    deleteProject: (_, { id }, context) => deleteProject(context, id),
  },
};
