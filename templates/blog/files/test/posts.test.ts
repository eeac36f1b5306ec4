import { describe, expect, test } from 'vitest';
import { MAX_TAGS_PER_POST, NEW_USER_ROLE } from '../src/settings.js';
import {
  ARCHIVE,
  CREATE_CATEGORY,
  CREATE_POST,
  CREATE_TAG,
  DELETE_POST,
  draft,
  openBlog,
  PUBLISH,
  publish,
  UPDATE_POST,
} from './blog.js';
import { visitor } from './client.js';

const input = { title: 'A title', body: 'Some words' };

describe('who may write', () => {
  test('a new user gets the role in the settings', async () => {
    await openBlog();
    const { user } = await visitor.run(
      'mutation { register(input: { name: "New", email: "new@example.com", password: "a long password" }) { user { role } } }',
    );
    expect(user).toEqual({ role: NEW_USER_ROLE });
  });

  test('readers and visitors write no posts', async () => {
    const { reader } = await openBlog();
    expect(await reader.outcome(CREATE_POST, { input })).toBe('FORBIDDEN');
    expect(await visitor.outcome(CREATE_POST, { input })).toBe('UNAUTHENTICATED');
  });

  test.each(Object.entries({ UPDATE_POST, PUBLISH, ARCHIVE, DELETE_POST }))(
    "%s of another author's post is refused, and does not tell of a draft",
    async (_, mutation) => {
      const { author, colleague } = await openBlog();
      expect(await colleague.outcome(mutation, { ...(await publish(author)), input })).toBe('FORBIDDEN');
      expect(await colleague.outcome(mutation, { ...(await draft(author)), input })).toBe('NOT_FOUND');
    },
  );

  test('authors change their own posts, and editors any', async () => {
    const { author, editor } = await openBlog();
    const { id } = await draft(author);
    expect(await author.run(UPDATE_POST, { id, input: { title: 'Mine' } })).toMatchObject({ title: 'Mine' });
    expect(await editor.run(UPDATE_POST, { id, input: { title: 'Ours' } })).toMatchObject({ title: 'Ours' });
    await editor.run(DELETE_POST, { id });
    expect(await author.run('{ postCount }')).toBe(0);
  });

  test.each([
    { title: ' ' },
    { title: 'x'.repeat(201) },
    { title: null },
    { body: '' },
    { slug: 'Not a slug' },
  ])('the change %j is refused', async (wrong) => {
    const { author } = await openBlog();
    expect(await author.outcome(UPDATE_POST, { ...(await draft(author)), input: wrong })).toBe(
      'VALIDATION_FAILED',
    );
  });

  test('a post that is deleted during an edit is not found', async () => {
    const { author, editor } = await openBlog();
    const { id } = await draft(author);
    const late = author.overtakenBy(() => editor.run(DELETE_POST, { id }));
    expect(await late.outcome(UPDATE_POST, { id, input })).toBe('NOT_FOUND');
  });
});

describe('statuses', () => {
  test('a draft is published, archived and published again, and keeps its first date', async () => {
    const { author } = await openBlog();
    const post = await draft(author);
    expect(post.status).toBe('DRAFT');
    expect(await author.outcome(ARCHIVE, post)).toBe('CONFLICT');
    const published = await author.run(PUBLISH, post);
    expect(published).toMatchObject({ status: 'PUBLISHED', publishedAt: expect.any(String) });
    expect(await author.run(ARCHIVE, post)).toMatchObject({ status: 'ARCHIVED' });
    expect(await author.run(PUBLISH, post)).toEqual(published);
  });

  test('of two who publish a post at once, one does', async () => {
    const { author, editor } = await openBlog();
    const post = await draft(author);
    expect(await author.overtakenBy(() => editor.run(PUBLISH, post)).outcome(PUBLISH, post)).toBe('CONFLICT');
  });
});

describe('slugs', () => {
  test.each([
    ['Crème brûlée, at last!', 'creme-brulee-at-last'],
    ['Привет, мир', 'привет-мир'],
    ['?!', 'post'],
    [`${'x'.repeat(89)} and more`, 'x'.repeat(89)],
  ])('%s is at %s', async (title, slug) => {
    const { author } = await openBlog();
    await publish(author, { title });
    expect(
      await visitor.run('query ($slug: String!) { postBySlug(slug: $slug) { title } }', { slug }),
    ).toEqual({ title });
  });

  test('posts that are written at once with one title get a slug each', async () => {
    const { author } = await openBlog();
    const posts = await Promise.all([1, 2, 3, 4].map(() => draft(author, { title: 'News' })));
    expect(posts.map(({ slug }) => slug).sort()).toEqual(['news', 'news-2', 'news-3', 'news-4']);
  });

  test('a chosen slug goes to whoever is first', async () => {
    const { author, colleague } = await openBlog();
    const late = author.overtakenBy(() => draft(colleague, { slug: 'scoop' }));
    expect(await late.outcome(CREATE_POST, { input: { ...input, slug: 'scoop' } })).toBe('CONFLICT');
    expect(await author.outcome(UPDATE_POST, { ...(await draft(author)), input: { slug: 'scoop' } })).toBe(
      'CONFLICT',
    );
  });

  test('a slug changes only when it is asked to', async () => {
    const { author } = await openBlog();
    const { id } = await draft(author, { title: 'Old' });
    const slugAfter = async (input: object) => (await author.run(UPDATE_POST, { id, input })).slug;
    expect(await slugAfter({ title: 'New' })).toBe('old');
    expect(await slugAfter({ slug: 'old' })).toBe('old');
    expect(await slugAfter({ slug: 'new' })).toBe('new');
  });
});

describe('tags and categories', () => {
  test('authors add tags, editors add categories, and a name is used once', async () => {
    const { reader, author, editor } = await openBlog();
    expect(await reader.outcome(CREATE_TAG, { name: 'Food' })).toBe('FORBIDDEN');
    expect(await author.outcome(CREATE_CATEGORY, { name: 'Food' })).toBe('FORBIDDEN');
    for (const [user, mutation] of [
      [author, CREATE_TAG],
      [editor, CREATE_CATEGORY],
    ] as const) {
      expect(await user.outcome(mutation, { name: 'Food' })).toBe('OK');
      expect(await user.outcome(mutation, { name: 'food' })).toBe('CONFLICT');
    }
  });

  test('a post has no more tags than the settings allow, and only ones that exist', async () => {
    const { author } = await openBlog();
    const names = Array.from({ length: MAX_TAGS_PER_POST + 1 }, (_, index) => `Tag ${99 - index}`);
    const ids = await Promise.all(names.map(async (name) => (await author.run(CREATE_TAG, { name })).id));
    const { id } = await draft(author);
    expect(await author.outcome(UPDATE_POST, { id, input: { tagIds: ids } })).toBe('VALIDATION_FAILED');
    expect(await author.outcome(UPDATE_POST, { id, input: { tagIds: ['none'] } })).toBe('NOT_FOUND');
    const { tags } = await author.run(UPDATE_POST, { id, input: { tagIds: ids.slice(1) } });
    expect(tags).toEqual(names.slice(1).map((name) => ({ name })));
  });

  test('of two edits at once, the later decides the tags', async () => {
    const { author, editor } = await openBlog();
    const { id } = await draft(author);
    const tagged = async (name: string) => ({
      id,
      input: { tagIds: [(await author.run(CREATE_TAG, { name })).id] },
    });
    const late = author.overtakenBy(async () => editor.run(UPDATE_POST, await tagged('Earlier')));
    expect((await late.run(UPDATE_POST, await tagged('Later'))).tags).toEqual([{ name: 'Later' }]);
  });

  test('only editors delete them, and their posts stay', async () => {
    const { author, editor } = await openBlog();
    const tag = await author.run(CREATE_TAG, { name: 'Food' });
    const category = await editor.run(CREATE_CATEGORY, { name: 'Life' });
    await publish(author, { tagIds: [tag.id], categoryId: category.id });
    for (const mutation of [`deleteTag(id: "${tag.id}")`, `deleteCategory(id: "${category.id}")`]) {
      expect(await author.outcome(`mutation { ${mutation} { id } }`)).toBe('FORBIDDEN');
      await editor.run(`mutation { ${mutation} { id } }`);
    }
    expect(await visitor.run('{ posts { category { id } tags { id } } }')).toEqual([
      { category: null, tags: [] },
    ]);
  });
});
