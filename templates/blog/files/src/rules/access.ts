import { eq, or, type SQL } from 'drizzle-orm';
import type { Context } from '../context.js';
import type { Account } from '../db/accounts.js';
import { anyRow, requireWhere } from '../db/lookups.js';
import { comments, posts } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import { fail } from '../lib/errors.js';
import type { Condition } from '../lib/filters.js';

const isEditor = ({ role }: Account): boolean => role === 'EDITOR' || role === 'ADMIN';

export const IS_PUBLISHED = eq(posts.status, 'PUBLISHED');

/** Every read of posts has this condition. */
export function postsVisibleTo(user: Account | null): Condition {
  if (!user) return IS_PUBLISHED;
  return isEditor(user) ? undefined : or(IS_PUBLISHED, eq(posts.authorId, user.id));
}

export function commentsVisibleTo(user: Account | null): SQL {
  return anyRow(posts, eq(posts.id, comments.postId), postsVisibleTo(user));
}

export async function requirePost({ auth, store }: Context, id: string): Promise<Model<'Post'>> {
  return requireWhere(store, posts, id, postsVisibleTo(await auth.user()));
}

export async function requireComment({ auth, store }: Context, id: string): Promise<Model<'Comment'>> {
  return requireWhere(store, comments, id, commentsVisibleTo(await auth.user()));
}

export function mayChangePost(user: Account, post: Model<'Post'>): boolean {
  return post.authorId === user.id || isEditor(user);
}

export async function requirePostToChange(context: Context, id: string): Promise<Model<'Post'>> {
  const post = await requirePost(context, id);
  if (!mayChangePost(await context.auth.requireUser(), post))
    fail('FORBIDDEN', 'Only its author or an editor can change a post.');
  return post;
}
