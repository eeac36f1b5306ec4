import { type Client, signedIn } from './client.js';
import { reset } from './support.js';

export const CREATE_POST =
  'mutation ($input: CreatePostInput!) { createPost(input: $input) { id slug status } }';
export const UPDATE_POST =
  'mutation ($id: ID!, $input: UpdatePostInput!) { updatePost(id: $id, input: $input) { title slug category { name } tags { name } } }';
export const PUBLISH = 'mutation ($id: ID!) { publishPost(id: $id) { id status publishedAt } }';
export const ARCHIVE = 'mutation ($id: ID!) { archivePost(id: $id) { id status } }';
export const DELETE_POST = 'mutation ($id: ID!) { deletePost(id: $id) { id } }';
export const COMMENT =
  'mutation ($id: ID!, $body: String! = "Well said") { addComment(postId: $id, body: $body) { id } }';
export const CREATE_TAG = 'mutation ($name: String!) { createTag(name: $name) { id } }';
export const CREATE_CATEGORY = 'mutation ($name: String!) { createCategory(name: $name) { id } }';

/** An empty blog, with someone in each role and a second author. */
export async function openBlog() {
  await reset();
  return {
    reader: await signedIn('reader', { role: 'READER' }),
    author: await signedIn('author', { role: 'AUTHOR' }),
    colleague: await signedIn('colleague', { role: 'AUTHOR' }),
    editor: await signedIn('editor', { role: 'EDITOR' }),
    admin: await signedIn('admin', { role: 'ADMIN' }),
  };
}

export const draft = (author: Client, input = {}) =>
  author.run(CREATE_POST, { input: { title: 'A title', body: 'Some words', ...input } });

export const publish = async (author: Client, input = {}) => author.run(PUBLISH, await draft(author, input));
