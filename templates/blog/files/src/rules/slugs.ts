import { eq, ne, type SQL, sql } from 'drizzle-orm';
import { anyRow } from '../db/lookups.js';
import { posts } from '../db/tables.js';
import type { Batch } from '../lib/batch.js';
import { fail } from '../lib/errors.js';
import { slugOf } from '../lib/values.js';
import { text } from './input.js';

const MAX_LENGTH = 100;

/** Leaves room for a number. */
const MAX_STEM_LENGTH = 90;

/** The first of `title`, `title-2`, `title-3`… that no post has. D1 picks it as it writes, so two posts at once get one each. */
export function freeSlugFor(title: string): SQL {
  const stem = slugOf(slugOf(title).slice(0, MAX_STEM_LENGTH)) || 'post';
  return sql`(
    with recursive tried(number, slug) as (
      select 1, ${stem}
      union all
      select number + 1, ${stem} || '-' || (number + 1) from tried where ${anyRow(posts, sql`${posts.slug} = tried.slug`)}
    )
    select slug from tried order by number desc limit 1)`;
}

/** A slug that an author chose is used as it is, or refused. `postId` is the post that may have it already. */
export function claimSlug(batch: Batch, given: string, postId = ''): string {
  const slug = text('A slug', MAX_LENGTH)(given);
  if (slug !== slugOf(slug))
    fail(
      'VALIDATION_FAILED',
      'A slug must be lower-case words with hyphens between them, like my-first-post.',
    );
  batch.guard(sql`not ${anyRow(posts, eq(posts.slug, slug), ne(posts.id, postId))}`, () =>
    fail('CONFLICT', 'That slug is taken.'),
  );
  return slug;
}
