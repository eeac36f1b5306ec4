import { describe, expect, test } from 'vitest';
import { posts } from '../src/db/tables.js';
import { ARCHIVE, COMMENT, CREATE_CATEGORY, CREATE_TAG, draft, openBlog, publish } from './blog.js';
import { type Entity, visitor } from './client.js';
import { store } from './support.js';

const EVERY_PATH = `query ($id: ID!, $authorId: ID!, $tagId: ID, $categoryId: ID) {
  post(id: $id) { title }
  postBySlug(slug: "secret") { title }
  posts { title }
  postCount
  searched: posts(filter: { search: "secret" }) { title }
  searchedCount: postCount(filter: { search: "secret" })
  filtered: posts(filter: { authorId: $authorId, tagId: $tagId, categoryId: $categoryId }) { title }
  user(id: $authorId) { posts { title } postCount }
  tags { posts { title } postCount }
  categories { posts { title } postCount }
}`;

function everyPathTo(post: object | null) {
  const posts = post ? [post] : [];
  const owner = { posts, postCount: posts.length };
  const filters = { searched: posts, searchedCount: posts.length, filtered: posts };
  return {
    data: { post, postBySlug: post, ...owner, ...filters, user: owner, tags: [owner], categories: [owner] },
  };
}

test.each(['DRAFT', 'ARCHIVED', 'PUBLISHED'])(
  'a post that is %s is seen on every path, or on none',
  async (status) => {
    const { reader, author, colleague, editor, admin } = await openBlog();
    const tagId = (await author.run(CREATE_TAG, { name: 'Food' })).id;
    const categoryId = (await editor.run(CREATE_CATEGORY, { name: 'Life' })).id;
    const { id } = await (status === 'DRAFT' ? draft : publish)(author, {
      title: 'Secret',
      tagIds: [tagId],
      categoryId,
    });
    if (status === 'ARCHIVED') await author.run(ARCHIVE, { id });

    const variables = { id, authorId: author.id, tagId, categoryId };
    const post = { title: 'Secret' };
    for (const insider of [author, editor, admin])
      expect(await insider.send(EVERY_PATH, variables)).toEqual(everyPathTo(post));
    for (const outsider of [visitor, reader, colleague]) {
      expect(await outsider.send(EVERY_PATH, variables)).toEqual(
        everyPathTo(status === 'PUBLISHED' ? post : null),
      );
      expect(await outsider.run(`{ postCount(filter: { status: ${status} }) }`)).toBe(
        status === 'PUBLISHED' ? 1 : 0,
      );
    }
  },
);

test('an email address is for its user and administrators', async () => {
  const { reader, author, editor, admin } = await openBlog();
  await author.run(COMMENT, await publish(author));
  const query = `{ user(id: "${author.id}") { email } posts { author { email } comments { author { email } } } }`;
  const showing = (email: string | null) => ({
    data: { user: { email }, posts: [{ author: { email }, comments: [{ author: { email } }] }] },
  });
  for (const other of [visitor, reader, editor]) expect(await other.send(query)).toEqual(showing(null));
  for (const trusted of [author, admin])
    expect(await trusted.send(query)).toEqual(showing('author@example.com'));
});

describe('lists', () => {
  test('are sorted, filtered and paged', async () => {
    const { author, colleague } = await openBlog();
    await publish(author, { title: 'Banana' });
    await publish(colleague, { title: 'cherry' });
    await publish(author, { title: 'apple' });
    const titles = async (args: string) =>
      (await visitor.run<Entity[]>(`{ posts(${args}) { title } }`)).map(({ title }) => title);
    expect(await titles('orderBy: NEWEST')).toEqual(['apple', 'cherry', 'Banana']);
    expect(await titles('orderBy: OLDEST')).toEqual(['Banana', 'cherry', 'apple']);
    expect(await titles('orderBy: TITLE_ASC, limit: 2, offset: 1')).toEqual(['Banana', 'cherry']);
    expect(await titles(`filter: { authorId: "${colleague.id}" }`)).toEqual(['cherry']);
    expect(await titles('filter: { search: "BAN" }')).toEqual(['Banana']);
  });

  test('are bounded, alone and nested', async () => {
    const { author } = await openBlog();
    for (let index = 0; index < 20; index++)
      await store.db
        .insert(posts)
        .values({ id: `${index}`, slug: `${index}`, title: 'A', body: 'B', authorId: author.id });
    expect(await author.run('{ posts(limit: null) { id } }')).toHaveLength(10);
    expect(await author.outcome('{ posts(limit: 101) { id } }')).toBe('VALIDATION_FAILED');
    expect(await author.outcome('{ posts { comments(limit: -1) { id } } }')).toBe('VALIDATION_FAILED');
    const nested = (inner: string) => `posts(limit: 100) { author { ${inner} } }`;
    expect(await author.outcome(`{ ${nested(nested('id'))} }`)).toBe('OK');
    expect(await author.outcome(`{ ${nested(nested(nested('id')))} }`)).toBe('VALIDATION_FAILED');
  });
});
