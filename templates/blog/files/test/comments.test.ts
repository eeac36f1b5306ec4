import { expect, test } from 'vitest';
import { ARCHIVE, COMMENT, draft, openBlog, publish } from './blog.js';
import { visitor } from './client.js';

const REWRITE = 'mutation ($id: ID!) { updateComment(id: $id, body: "Better said") { body } }';
const DELETE = 'mutation ($id: ID!) { deleteComment(id: $id) { id } }';

test('whoever is signed in comments on a published post', async () => {
  const { author, reader } = await openBlog();
  const post = await publish(author);
  expect(await visitor.outcome(COMMENT, post)).toBe('UNAUTHENTICATED');
  expect(await reader.outcome(COMMENT, { ...post, body: ' ' })).toBe('VALIDATION_FAILED');
  await reader.run(COMMENT, post);
  expect(
    await visitor.run('{ posts { commentCount comments { body author { name } post { id } } } }'),
  ).toEqual([
    { commentCount: 1, comments: [{ body: 'Well said', author: { name: 'reader' }, post: { id: post.id } }] },
  ]);
});

test('a draft takes no comments, nor does a post that is being taken down', async () => {
  const { author, reader } = await openBlog();
  const hidden = await draft(author);
  expect(await reader.outcome(COMMENT, hidden)).toBe('NOT_FOUND');
  expect(await author.outcome(COMMENT, hidden)).toBe('CONFLICT');
  const post = await publish(author);
  expect(await reader.overtakenBy(() => author.run(ARCHIVE, post)).outcome(COMMENT, post)).toBe('CONFLICT');
});

test('only its author rewrites a comment', async () => {
  const { author, reader, admin } = await openBlog();
  const comment = await reader.run(COMMENT, await publish(author));
  for (const other of [author, admin]) expect(await other.outcome(REWRITE, comment)).toBe('FORBIDDEN');
  expect(await reader.run(REWRITE, comment)).toEqual({ body: 'Better said' });
});

test("its author, the post's author and editors delete a comment", async () => {
  const { author, colleague, reader, editor } = await openBlog();
  const post = await publish(author);
  for (const user of [reader, author, editor]) {
    const comment = await reader.run(COMMENT, post);
    expect(await colleague.outcome(DELETE, comment)).toBe('FORBIDDEN');
    await user.run(DELETE, comment);
  }
  expect(await visitor.run('{ posts { commentCount } }')).toEqual([{ commentCount: 0 }]);
});

test('a comment is no way into a post that was taken down', async () => {
  const { author, reader } = await openBlog();
  const post = await publish(author);
  const comment = await reader.run(COMMENT, post);
  await author.run(ARCHIVE, post);
  for (const mutation of [REWRITE, DELETE]) expect(await reader.outcome(mutation, comment)).toBe('NOT_FOUND');
});
