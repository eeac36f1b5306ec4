import { and, sql } from 'drizzle-orm';
import type { Context } from '../context.js';
import { relations } from '../db/relations.js';
import { posts } from '../db/tables.js';
import type { Model, Resolvers } from '../generated/resolvers.js';
import type { PostFilter, PostOrder } from '../generated/schema.js';
import { type Condition, equals, search } from '../lib/filters.js';
import type { Window } from '../lib/page.js';
import type { Relation } from '../lib/relation.js';
import type { Table } from '../lib/rows.js';
import { alphabetical, type SortTerm } from '../lib/sorting.js';
import type { Maybe } from '../lib/values.js';
import { postsVisibleTo } from '../rules/access.js';

const DATE = sql`coalesce(${posts.publishedAt}, ${posts.createdAt})`;

const ORDERS: Record<PostOrder, SortTerm[]> = {
  NEWEST: [{ by: DATE, descending: true }],
  OLDEST: [{ by: DATE }],
  TITLE_ASC: [{ by: alphabetical(posts.title) }],
};

async function matching({ auth }: Context, filter?: Maybe<PostFilter>): Promise<Condition> {
  return and(
    postsVisibleTo(await auth.user()),
    search([posts.title, posts.body], filter?.search),
    equals(posts.status, filter?.status),
    equals(posts.authorId, filter?.authorId),
    equals(posts.categoryId, filter?.categoryId),
    relations.Post.tags.to(filter?.tagId),
  );
}

interface PostFields {
  posts(owner: { id: string }, page: Window, context: Context): Promise<Model<'Post'>[]>;
  postCount(owner: { id: string }, args: unknown, context: Context): Promise<number>;
}

function postsThrough(relation: Relation<Table, typeof posts>): PostFields {
  return {
    posts: async ({ id }, page, context) =>
      context.store
        .related(relation, id, { where: await matching(context), orderBy: ORDERS.NEWEST, ...page })
        .rows(),

    postCount: async ({ id }, _args, context) =>
      context.store.related(relation, id, { where: await matching(context) }).total(),
  };
}

/** Every list and count of posts. */
export const postListResolvers: Resolvers<Context> = {
  Query: {
    async posts(_, { filter, orderBy, ...page }, context) {
      const where = await matching(context, filter);
      return context.store.page(posts, { where, orderBy: ORDERS[orderBy ?? 'NEWEST'], ...page }).rows();
    },

    postCount: async (_, { filter }, context) =>
      context.store.page(posts, { where: await matching(context, filter) }).total(),
  },

  Category: postsThrough(relations.Category.posts),
  Tag: postsThrough(relations.Tag.posts),
  User: postsThrough(relations.User.posts),
};
