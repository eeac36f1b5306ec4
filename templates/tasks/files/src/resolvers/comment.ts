import type { Context } from '../context.js';
import { relations } from '../db/relations.js';
import { comments, tasks, users } from '../db/tables.js';
import type { Model, Resolvers } from '../generated/resolvers.js';
import type { Page, Window } from '../lib/page.js';
import { requireVisible, visible } from '../rules/access.js';
import { addComment, deleteComment, updateComment } from '../rules/comments.js';

async function commentsOn(context: Context, taskId: string, page?: Window): Promise<Page<Model<'Comment'>>> {
  return context.store.related(relations.Task.comments, taskId, {
    where: await visible(context, comments),
    ...page,
  });
}

export const commentResolvers: Resolvers<Context> = {
  Mutation: {
    addComment: (_, { taskId, body }, context) => addComment(context, taskId, body),
    updateComment: (_, { id, body }, context) => updateComment(context, id, body),
    deleteComment: (_, { id }, context) => deleteComment(context, id),
  },

  Task: {
    comments: async (task, page, context) => (await commentsOn(context, task.id, page)).rows(),
    commentCount: async (task, _args, context) => (await commentsOn(context, task.id)).total(),
  },

  Comment: {
    author: (comment, _args, { store }) => store.require(users, comment.authorId),
    task: (comment, _args, context) => requireVisible(context, tasks, comment.taskId),
  },
};
