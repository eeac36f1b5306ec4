import { env } from 'cloudflare:workers';
import { expect, test } from 'vitest';
import { mutation } from '../support/operations.ts';
import { send, signUp } from '../support/worker.ts';

const HEADER = 'X-Schemaloom-Bookmark';

/** Where each of a request's sessions was told to start, and the bookmark that came back. */
async function sessionsOf({ token }, [query, variables], bookmark) {
  const starts = [];
  const DB = {
    prepare: (text) => env.DB.prepare(text),
    batch: (statements) => env.DB.batch(statements),
    withSession(start) {
      starts.push(start);
      return env.DB.withSession(start);
    },
  };
  const response = await send('/graphql', {
    token,
    json: { query, variables },
    bindings: { DB },
    headers: bookmark && { [HEADER]: bookmark },
  });
  return { starts, bookmark: response.headers.get(HEADER), data: (await response.json()).data };
}

test('a read starts at the primary unless it has a bookmark, and a write takes the bookmark away', async () => {
  const user = await signUp();
  const list = ['{ projects { totalCount } }'];
  expect(await sessionsOf(user, list)).toMatchObject({ starts: ['first-primary'], bookmark: null });
  const { starts, bookmark } = await sessionsOf(user, list, 'none');
  expect(starts).toEqual(['first-primary']);
  expect((await sessionsOf(user, list, bookmark)).starts).toEqual([bookmark]);

  const written = await sessionsOf(user, mutation('createProject', { name: 'Shop' }), bookmark);
  expect(written).toMatchObject({ starts: [], bookmark: 'none' });
  const after = await sessionsOf(user, list, written.bookmark);
  expect([after.starts, after.data.projects.totalCount, after.bookmark > bookmark]).toEqual([
    ['first-primary'],
    1,
    true,
  ]);
  expect((await sessionsOf(user, list, 'first-unconstrained')).starts).toEqual(['first-primary']);
});
