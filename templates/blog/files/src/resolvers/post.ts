import { and, eq } from 'drizzle-orm';
import type { Context } from '../context.js';
import { findWhere } from '../db/lookups.js';
import { relations } from '../db/relations.js';
import { categories, posts, users } from '../db/tables.js';
import type { Resolvers } from '../generated/resolvers.js';
import { eventsIn } from '../lib/write.js';
import { IS_PUBLISHED, postsVisibleTo } from '../rules/access.js';
import { archivePost, createPost, deletePost, PUBLISHING, publishPost, updatePost } from '../rules/posts.js';

export const postResolvers: Resolvers<Context> = {
  Query: {
    post: async (_, { id }, { auth, store }) =>
      findWhere(store, posts, id, postsVisibleTo(await auth.user())),

    postBySlug: async (_, { slug }, { auth, store }) =>
      store.first(posts, and(eq(posts.slug, slug), postsVisibleTo(await auth.user()))),
  },

  Mutation: {
    createPost: (_, { input }, context) => createPost(context, input),
    updatePost: (_, { id, input }, context) => updatePost(context, id, input),
    publishPost: (_, { id }, context) => publishPost(context, id),
    archivePost: (_, { id }, context) => archivePost(context, id),
    deletePost: (_, { id }, context) => deletePost(context, id),
  },

  Subscription: {
    postPublished: {
      subscribe: (_, _args, { listen, store }) =>
        listen(async function* (write) {
          if (write.mutation !== PUBLISHING) return;
          for (const { row } of eventsIn(write, posts, 'updated')) {
            // It may have been taken down since.
            const post = await findWhere(store, posts, row.id, IS_PUBLISHED);
            if (post) yield post;
          }
        }),
      resolve: (post) => post,
    },
  },

  Post: {
    author: (post, _args, { store }) => store.require(users, post.authorId),
    category: (post, _args, { store }) => store.find(categories, post.categoryId),
    tags: (post, page, { store }) => store.related(relations.Post.tags, post.id, page).rows(),
  },
};
