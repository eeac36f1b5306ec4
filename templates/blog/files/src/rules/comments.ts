import { eq } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow, guardRow } from '../db/lookups.js';
import { comments, posts } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import { fail } from '../lib/errors.js';
import { commentsVisibleTo, IS_PUBLISHED, mayChangePost, requireComment, requirePost } from './access.js';
import { text } from './input.js';

type Comment = Model<'Comment'>;

const checkBody = text('A comment', 5000);

export async function addComment(context: Context, postId: string, body: string): Promise<Comment> {
  const user = await context.auth.requireUser();
  await requirePost(context, postId);
  const batch = context.newBatch();
  batch.guard(anyRow(posts, eq(posts.id, postId), IS_PUBLISHED), () =>
    fail('CONFLICT', 'Only a published post takes comments.'),
  );
  const comment = batch.insert(comments, { body: checkBody(body), authorId: user.id, postId });
  await batch.commit();
  return comment;
}

/** Not even an editor can put words in someone's mouth. */
export async function updateComment(context: Context, id: string, body: string): Promise<Comment> {
  const user = await context.auth.requireUser();
  const comment = await requireComment(context, id);
  if (comment.authorId !== user.id) fail('FORBIDDEN', 'Only its author can rewrite a comment.');
  const batch = context.newBatch();
  guardRow(batch, comments, id, commentsVisibleTo(user));
  const updated = batch.update(comments, comment, { body: checkBody(body) });
  await batch.commit();
  return updated;
}

export async function deleteComment(context: Context, id: string): Promise<Comment> {
  const user = await context.auth.requireUser();
  const comment = await requireComment(context, id);
  if (comment.authorId !== user.id && !mayChangePost(user, await requirePost(context, comment.postId)))
    fail('FORBIDDEN', "Only its author, the post's author or an editor can delete a comment.");
  const batch = context.newBatch();
  batch.delete(comments, comment);
  await batch.commit();
  return comment;
}
