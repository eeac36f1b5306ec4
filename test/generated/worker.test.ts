import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { generate } from '../../src/engine/generate/index.ts';
import { startWorker } from './support/backends.ts';
import { LIBRARIES, projectOf } from './support/project.ts';
import { EXAMPLES, SCHEMAS } from './support/schemas.ts';

test.each(SCHEMAS)(
  'for $name it type-checks, passes its own tests, and has the migration that its tables need',
  async ({ sdl, hints }) => {
    await using project = projectOf('worker', sdl, { hints });
    await project.run(['npm', 'run', 'typecheck']);
    expect(await project.run(['npm', 'test'])).toMatch(/Tests +\d+ passed/);
    expect(await project.run(['npm', 'run', 'migrations'])).toContain('No schema changes');
  },
);

test.each(['worker', 'yoga', 'apollo-server', 'nestjs'])(
  '%s asks for versions that these tests run on',
  (target) => {
    const { satisfies } = createRequire(join(LIBRARIES, 'package.json'))('semver');
    const manifest = JSON.parse(
      generate(target, EXAMPLES.blog).files.find(({ path }) => path === 'package.json').text,
    );
    const installed = (name) =>
      JSON.parse(readFileSync(join(LIBRARIES, 'node_modules', name, 'package.json'))).version;
    const ranges = Object.entries({ ...manifest.dependencies, ...manifest.devDependencies });
    expect(ranges.filter(([name, range]) => !satisfies(installed(name), range))).toEqual([]);
  },
);

/** Runs in the generated project, where it can count what reaches D1. */
const BATCHING = `
  import { expect, test } from 'vitest';
  import { comments, posts, users } from '../src/db/tables.js';
  import app from '../src/index.js';
  import { env, reset, store } from './support.js';

  async function statementsFor(rows) {
    const ids = Array.from({ length: rows }, (_, index) => String(index));
    await reset(...ids.flatMap((id) => [
      store.db.insert(users).values({ id, name: id, email: id }),
      store.db.insert(posts).values({ id, title: id, body: id, authorId: id }),
      store.db.insert(comments).values({ id, body: id, authorId: id, postId: id }),
    ]));
    let count = 0;
    const DB = { prepare: (text) => (count++, env.DB.prepare(text)), batch: (all) => env.DB.batch(all) };
    const query = '{ posts(limit: 500) { commentCount tags { id } author { posts { id } } comments(limit: 3) { author { name } } } }';
    const { data } = await (await app.request('/graphql?' + new URLSearchParams({ query }), {}, { ...env, DB })).json();
    expect(data.posts.map(({ comments }) => comments[0].author.name).sort()).toEqual(ids.sort());
    return count;
  }

  test('batches', async () => {
    const few = await statementsFor(2);
    expect(few).toBeLessThan(8);
    expect(await statementsFor(150)).toBe(few);
  });`;

/** Runs in the generated project too. */
const GUARDS = `
  import { sql } from 'drizzle-orm';
  import { expect, test } from 'vitest';
  import { users } from '../src/db/tables.js';
  import { Batch } from '../src/lib/batch.js';
  import { fail } from '../src/lib/errors.js';
  import { reset, store } from './support.js';

  test('guards', async () => {
    await reset();
    const addUpTo = (most) => {
      const batch = new Batch(store);
      batch.guard(sql\`true\`, () => fail('FORBIDDEN', 'The first guard'));
      batch.insert(users, { name: 'A name', email: sql\`hex(randomblob(8))\` });
      batch.guard(sql\`(select count(*) from \${users}) <= \${most}\`, () => fail('CONFLICT', 'The second guard'));
      return batch.commit().then(() => 'Written', ({ message }) => message);
    };
    const outcomes = await Promise.all([2, 2, 2].map(addUpTo));
    expect(outcomes.sort()).toEqual(['The second guard', 'Written', 'Written']);
    expect(await store.all(users)).toHaveLength(2);
  });`;

describe('the blog, with only the packages that it asks for', () => {
  let project;
  let api;
  beforeAll(async () => {
    project = projectOf('worker', EXAMPLES.blog, { libraries: null });
    // The lock file holds npm to versions that are known to work. It drops what package.json does not need.
    project.write('package-lock.json', readFileSync(join(LIBRARIES, 'package-lock.json')));
    await project.run(['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund']);
    api = await startWorker(project);
  });
  afterAll(() => project[Symbol.asyncDispose]());

  const registration = (name, more = '') =>
    `mutation { register(input: { name: "${name}", email: "${name}@example.com", password: "${name}'s password" ${more} }) { token user { id } } }`;
  const login = (name, password) =>
    `mutation { login(email: "${name}@example.com", password: "${password}") { token } }`;
  const update = (id, input) => `mutation { updateUser(id: "${id}", input: { ${input} }) { role } }`;

  function inDatabase(query) {
    const folder = project.pathOf('.wrangler/state/v3/d1/miniflare-D1DatabaseObject');
    const name = readdirSync(folder).find((each) => /^[\da-f]+\.sqlite$/.test(each));
    using database = new DatabaseSync(join(folder, name), { readOnly: true });
    return database.prepare(query).all();
  }

  test('type-checks', async () => {
    expect(readdirSync(project.pathOf('node_modules'))).not.toContain('react');
    expect(await project.run(['tsc'])).toBe('');
  });

  test('nobody chooses their own role, and an administrator can give one', async () => {
    expect(await api.codeOf(registration('eager', 'role: ADMIN'))).toBe('FORBIDDEN');
    const { token, user } = await api.run(registration('eager'));
    expect(await api.codeOf(update(user.id, 'role: ADMIN'), token)).toBe('FORBIDDEN');

    await project.run(
      ['npm', 'run', 'add-user', '--', "name=O'Admin", 'email=admin@example.com', 'role=ADMIN'],
      { input: 'the first password\n' },
    );
    const admin = await api.run(login('admin', 'the first password'));
    expect(await api.run(update(user.id, 'role: ADMIN'), admin.token)).toEqual({ role: 'ADMIN' });
    expect(await api.run('{ users { name } }', token)).toContainEqual({ name: "O'Admin" });
  });

  test('a password is stored as a hash, is changed only by its owner, and then ends their other sessions', async () => {
    const [owner, other] = [await api.run(registration('owner')), await api.run(registration('other'))];
    const elsewhere = await api.run(login('owner', "owner's password"));
    for (const { hash } of inDatabase('select hash from auth_passwords')) expect(hash).toMatch(/^scrypt\$/);
    expect(JSON.stringify(inDatabase('select * from users'))).not.toContain('password');

    const change = update(owner.user.id, 'password: "a newer password"');
    expect(await api.codeOf(change, other.token)).toBe('FORBIDDEN');
    await api.run(change, owner.token);
    expect(await api.codeOf('{ me { id } }', elsewhere.token)).toBe('UNAUTHENTICATED');
    expect(await api.codeOf(login('owner', "owner's password"))).toBe('UNAUTHENTICATED');
    expect(await api.codeOf(login('owner', 'a newer password'))).toBeUndefined();
  });

  test('a token whose claims were changed is nobody’s', async () => {
    const [one, two] = [await api.run(registration('one')), await api.run(registration('two'))];
    const mixed = one.token.replace(one.token.split('.')[1], two.token.split('.')[1]);
    expect(await api.codeOf('{ me { id } }', mixed)).toBe('UNAUTHENTICATED');
  });

  test('a field that the plan does not understand says so, and is listed', async () => {
    const { errors } = await api.attempt('{ weather(city: "Oslo") }');
    expect(errors).toMatchObject([
      {
        message: expect.stringContaining('Query.weather is not implemented'),
        extensions: { code: 'NOT_IMPLEMENTED' },
      },
    ]);
    expect(project.read('README.md')).toMatch(/### Not implemented[^#]*`Query\.weather`/);
  });

  test('a guard sees the writes before it, and undoes them with its own refusal', async () => {
    project.write('test/guards.test.ts', GUARDS);
    expect(await project.run(['vitest', 'run', 'guards'])).toMatch(/Tests +1 passed/);
  });

  test('a nested list takes as many queries for 150 rows as for 2', async () => {
    project.write('test/batching.test.ts', BATCHING);
    expect(await project.run(['vitest', 'run', 'batching'])).toMatch(/Tests +1 passed/);
  });
});
