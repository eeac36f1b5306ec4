import { and, sql } from 'drizzle-orm';
import type { Context } from '../context.js';
import { relations } from '../db/relations.js';
import { projects, tasks, users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import type { Priority, TaskFilter, TaskOrder } from '../generated/schema.js';
import { type Condition, compare, equals, search } from '../lib/filters.js';
import { ranked, type SortTerm } from '../lib/sorting.js';
import type { Maybe } from '../lib/values.js';
import { findVisible, requireVisible, visible } from '../rules/access.js';
import { createTask, deleteTask, updateTask } from '../rules/tasks.js';

const MOST_PRESSING_FIRST: Priority[] = ['URGENT', 'HIGH', 'MEDIUM', 'LOW'];

const ORDERS: Record<TaskOrder, SortTerm[]> = {
  OLDEST: [],
  NEWEST: [{ descending: true }],
  DUE_DATE_ASC: [{ by: sql`${tasks.dueDate} is null` }, { by: tasks.dueDate }],
  PRIORITY_DESC: [{ by: ranked(tasks.priority, MOST_PRESSING_FIRST) }],
};

async function matching(context: Context, filter: Maybe<TaskFilter>): Promise<Condition> {
  return and(
    await visible(context, tasks),
    search([tasks.title, tasks.description], filter?.search),
    equals(tasks.projectId, filter?.projectId),
    equals(tasks.assigneeId, filter?.assigneeId),
    equals(tasks.status, filter?.status),
    equals(tasks.priority, filter?.priority),
    compare(tasks.dueDate, '<', filter?.dueBefore),
  );
}

export const taskResolvers: Resolvers<Context> = {
  Query: {
    async tasks(_, { filter, orderBy, ...page }, context) {
      const where = await matching(context, filter);
      return context.store.page(tasks, { where, orderBy: ORDERS[orderBy ?? 'OLDEST'], ...page }).rows();
    },

    taskCount: async (_, { filter }, context) =>
      context.store.page(tasks, { where: await matching(context, filter) }).total(),

    task: (_, { id }, context) => findVisible(context, tasks, id),
  },

  Mutation: {
    createTask: (_, { input }, context) => createTask(context, input),
    updateTask: (_, { id, input }, context) => updateTask(context, id, input),
    deleteTask: (_, { id }, context) => deleteTask(context, id),
  },

  Project: {
    async tasks({ id }, { status, ...page }, context) {
      const where = await matching(context, { status });
      return context.store.related(relations.Project.tasks, id, { where, ...page }).rows();
    },

    taskCount: async ({ id }, filter, context) =>
      context.store.related(relations.Project.tasks, id, { where: await matching(context, filter) }).total(),
  },

  Task: {
    project: (task, _args, context) => requireVisible(context, projects, task.projectId),
    creator: (task, _args, { store }) => store.require(users, task.creatorId),
    assignee: (task, _args, { store }) => store.find(users, task.assigneeId),
  },
};
