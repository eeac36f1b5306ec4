import { eq, ne, sql } from 'drizzle-orm';
import type { Context } from '../context.js';
import { anyRow, guardRow } from '../db/lookups.js';
import { relations } from '../db/relations.js';
import { posts, postTags } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { CreatePostInput, UpdatePostInput } from '../generated/schema.js';
import type { Batch } from '../lib/batch.js';
import { fail } from '../lib/errors.js';
import { ifGiven, listOf, type Maybe, now } from '../lib/values.js';
import { MAX_TAGS_PER_POST } from '../settings.js';
import { IS_PUBLISHED, requirePostToChange } from './access.js';
import { text } from './input.js';
import { claimSlug, freeSlugFor } from './slugs.js';

type Post = Model<'Post'>;

/** Names the write that makes a post public, for subscriptions. */
export const PUBLISHING = 'publishPost';

const checkTitle = text('A title', 200);
const checkBody = text('A post', 100_000);

export async function createPost({ auth, newBatch }: Context, input: CreatePostInput): Promise<Post> {
  const batch = newBatch();
  const title = checkTitle(input.title);
  const post = batch.insert(posts, {
    title,
    slug: ifGiven(input.slug, (slug) => claimSlug(batch, slug)) ?? freeSlugFor(title),
    body: checkBody(input.body),
    authorId: (await auth.requireUser()).id,
    categoryId: input.categoryId,
  });
  await addTags(batch, post, input.tagIds);
  await batch.commit();
  return post;
}

/** A new title leaves the slug alone, so that links keep working. */
export async function updatePost(context: Context, id: string, input: UpdatePostInput): Promise<Post> {
  const { batch, post } = await startChange(context, id);
  const updated = batch.update(posts, post, {
    title: ifGiven(input.title, checkTitle),
    slug: ifGiven(input.slug, (slug) => claimSlug(batch, slug, id)),
    body: ifGiven(input.body, checkBody),
    categoryId: input.categoryId,
  });
  if (input.tagIds !== undefined) {
    // Not only those that a read found, or two edits at once could leave the tags of both.
    batch.also(context.store.db.delete(postTags).where(eq(postTags.postId, id)));
    await addTags(batch, post, input.tagIds);
  }
  await batch.commit();
  return updated;
}

export async function publishPost(context: Context, id: string): Promise<Post> {
  const { batch, post } = await startChange(context, id);
  batch.guard(anyRow(posts, eq(posts.id, id), ne(posts.status, 'PUBLISHED')), () =>
    fail('CONFLICT', 'That post is published already.'),
  );
  const published = batch.update(posts, post, {
    status: 'PUBLISHED',
    publishedAt: sql`coalesce(${posts.publishedAt}, ${now()})`,
  });
  await batch.commit(PUBLISHING);
  return published;
}

export async function archivePost(context: Context, id: string): Promise<Post> {
  const { batch, post } = await startChange(context, id);
  batch.guard(anyRow(posts, eq(posts.id, id), IS_PUBLISHED), () =>
    fail('CONFLICT', 'Only a published post can be archived.'),
  );
  const archived = batch.update(posts, post, { status: 'ARCHIVED' });
  await batch.commit();
  return archived;
}

export async function deletePost(context: Context, id: string): Promise<Post> {
  const { batch, post } = await startChange(context, id);
  batch.delete(posts, post);
  await batch.commit();
  return post;
}

async function startChange(context: Context, id: string): Promise<{ batch: Batch; post: Post }> {
  const post = await requirePostToChange(context, id);
  const batch = context.newBatch();
  guardRow(batch, posts, id);
  return { batch, post };
}

async function addTags(batch: Batch, post: Post, given: Maybe<string[]>): Promise<void> {
  const ids = [...new Set(listOf(given))];
  if (ids.length > MAX_TAGS_PER_POST)
    fail('VALIDATION_FAILED', `A post can have at most ${MAX_TAGS_PER_POST} tags.`);
  await batch.add(relations.Post.tags, post, ids);
}
