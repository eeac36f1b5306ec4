import type { Context } from '../context.js';
import { comments, tasks } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import { fail } from '../lib/errors.js';
import { guardOwner, requireVisible, startChange } from './access.js';
import { text } from './input.js';

type Comment = Model<'Comment'>;

const checkBody = text('A comment', 5000);

export async function addComment(context: Context, taskId: string, body: string): Promise<Comment> {
  const { batch, user } = await startChange(context, tasks, taskId);
  const comment = batch.insert(comments, { body: checkBody(body), authorId: user.id, taskId });
  await batch.commit();
  return comment;
}

export async function updateComment(context: Context, id: string, body: string): Promise<Comment> {
  const { batch, row, user } = await startChange(context, comments, id);
  if (row.authorId !== user.id) fail('FORBIDDEN', 'Only its author can rewrite a comment.');
  const comment = batch.update(comments, row, { body: checkBody(body) });
  await batch.commit();
  return comment;
}

export async function deleteComment(context: Context, id: string): Promise<Comment> {
  const { batch, row: comment, user } = await startChange(context, comments, id);
  if (comment.authorId !== user.id) {
    const { projectId } = await requireVisible(context, tasks, comment.taskId);
    guardOwner(batch, user, projectId, "delete someone else's comment");
  }
  batch.delete(comments, comment);
  await batch.commit();
  return comment;
}
