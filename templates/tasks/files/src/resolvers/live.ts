import type { Context } from '../context.js';
import { comments, members, tasks } from '../db/tables.js';
import type { Resolvers, Subscriber } from '../generated/resolvers.js';
import type { Row } from '../lib/rows.js';
import { eventsIn, type Verb } from '../lib/write.js';
import { requireVisible } from '../rules/access.js';
import { followProject } from '../rules/following.js';

function inProject<Of extends typeof tasks | typeof members>(
  table: Of,
  verb: Verb,
): Subscriber<{ projectId: string }, Row<Of>, Context> {
  return {
    subscribe: (_, { projectId }, context) =>
      followProject(context, projectId, (write) =>
        eventsIn(write, table, verb)
          .map(({ row }) => row)
          .filter((row) => row.projectId === projectId),
      ),
    resolve: (row) => row,
  };
}

export const liveResolvers: Resolvers<Context> = {
  Subscription: {
    taskCreated: inProject(tasks, 'created'),
    taskUpdated: inProject(tasks, 'updated'),
    taskDeleted: inProject(tasks, 'deleted'),
    memberAdded: inProject(members, 'created'),
    memberRemoved: inProject(members, 'deleted'),

    commentAdded: {
      async subscribe(_, { taskId }, context) {
        const { projectId } = await requireVisible(context, tasks, taskId);
        return followProject(context, projectId, (write) =>
          eventsIn(write, comments, 'created')
            .map(({ row }) => row)
            .filter((row) => row.taskId === taskId),
        );
      },
      resolve: (comment) => comment,
    },
  },
};
