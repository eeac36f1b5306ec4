import { expect, test } from 'vitest';
import { COMMENT, draft, openBlog, PUBLISH, publish, UPDATE_POST } from './blog.js';
import { visitor } from './client.js';

const COMMENTS = 'subscription ($id: ID!) { commentAdded(postId: $id) { body author { email } } }';

test('a post is heard of when it is published, and not when it is drafted or edited', async () => {
  const { author, editor } = await openBlog();
  await using events = await visitor.subscribe('subscription { postPublished { title author { email } } }');
  await draft(author, { title: 'Secret' });
  const post = await draft(author, { title: 'First' });
  await author
    .overtakenBy(() => editor.run(PUBLISH, post))
    .run(UPDATE_POST, { ...post, input: { body: 'Edited' } });
  await publish(author, { title: 'Second' });
  for (const title of ['First', 'Second'])
    expect(await events.next()).toEqual({ title, author: { email: null } });
});

test('the comments on one post are heard of, with no email address', async () => {
  const { author, reader } = await openBlog();
  const [followed, other] = [await publish(author), await publish(author)];
  await using events = await visitor.subscribe(COMMENTS, followed);
  await reader.run(COMMENT, { ...other, body: 'There' });
  await reader.run(COMMENT, { ...followed, body: 'Here' });
  expect(await events.next()).toEqual({ body: 'Here', author: { email: null } });
});

test("another's draft cannot be followed", async () => {
  const { author, reader } = await openBlog();
  await using events = await reader.subscribe(COMMENTS, await draft(author));
  expect(await events.next()).toBe('NOT_FOUND');
});
