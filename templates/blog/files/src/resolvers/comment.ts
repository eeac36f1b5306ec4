import type { Context } from '../context.js';
import { findWhere } from '../db/lookups.js';
import { relations } from '../db/relations.js';
import { comments, users } from '../db/tables.js';
import type { Model, Resolvers } from '../generated/resolvers.js';
import type { Page, Window } from '../lib/page.js';
import { eventsIn } from '../lib/write.js';
import { commentsVisibleTo, requirePost } from '../rules/access.js';
import { addComment, deleteComment, updateComment } from '../rules/comments.js';

async function commentsOn(
  { auth, store }: Context,
  postId: string,
  page?: Window,
): Promise<Page<Model<'Comment'>>> {
  return store.related(relations.Post.comments, postId, {
    where: commentsVisibleTo(await auth.user()),
    ...page,
  });
}

export const commentResolvers: Resolvers<Context> = {
  Mutation: {
    addComment: (_, { postId, body }, context) => addComment(context, postId, body),
    updateComment: (_, { id, body }, context) => updateComment(context, id, body),
    deleteComment: (_, { id }, context) => deleteComment(context, id),
  },

  Subscription: {
    commentAdded: {
      async subscribe(_, { postId }, context) {
        const { auth, listen, store } = context;
        await requirePost(context, postId);
        return listen(async function* (write) {
          for (const { row } of eventsIn(write, comments, 'created')) {
            if (row.postId !== postId) continue;
            const comment = await findWhere(store, comments, row.id, commentsVisibleTo(await auth.user()));
            if (comment) yield comment;
          }
        });
      },
      resolve: (comment) => comment,
    },
  },

  Post: {
    comments: async (post, page, context) => (await commentsOn(context, post.id, page)).rows(),
    commentCount: async (post, _args, context) => (await commentsOn(context, post.id)).total(),
  },

  Comment: {
    author: (comment, _args, { store }) => store.require(users, comment.authorId),
    post: (comment, _args, context) => requirePost(context, comment.postId),
  },
};
