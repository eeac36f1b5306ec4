import { expect, test } from 'vitest';
import { watchDatabase } from '../support/bindings.ts';
import { addMember, createSchema } from '../support/operations.ts';
import { signUp } from '../support/worker.ts';

const LISTING = `query ($first: Int) { projects(first: $first) { totalCount nodes {
  myRole
  members(first: 5) { totalCount nodes { user { email } } }
  schemas(first: 5) { totalCount nodes {
    latest { sdl createdBy { email } }
    versions(first: 2) { nodes { number changes { kind } publication { publishedAt } } }
  } }
} } }`;

test('listing 50 projects with their schemas, versions and authors takes as many queries as listing 5', async () => {
  const owner = await signUp();
  const authors = [await signUp(), await signUp(), await signUp()];
  for (let index = 0; index < 50; index++) {
    const author = authors[index % authors.length];
    const { projectId } = await createSchema(owner, { sdl: `type Query { field${index}: Int }` });
    await addMember(owner, projectId, author, 'EDITOR');
    await createSchema(author, { projectId, name: 'second' });
    await createSchema(author, { projectId, name: 'third' });
  }

  const queriesFor = async (first) => {
    const { bindings, trips } = watchDatabase();
    const { nodes } = await owner.run(LISTING, { first }, { bindings });
    expect(nodes).toHaveLength(first);
    expect(nodes[0].schemas.nodes.map(({ latest }) => latest.createdBy.email)).toEqual([
      owner.email,
      authors[1].email,
      authors[1].email,
    ]);
    expect(new Set(nodes.map(({ schemas }) => schemas.nodes[0].latest.sdl)).size).toBe(first);
    return trips.length;
  };
  const few = await queriesFor(5);
  expect(await queriesFor(50)).toBe(few);
  expect(few).toBeLessThan(20);
});
