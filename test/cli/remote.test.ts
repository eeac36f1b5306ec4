import { statSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';
import { mutation, SDL, SDL_WITHOUT_PRICE, save, schemaQuery } from '../support/operations.ts';
import { mailAt, post, runAt, signUpAt, startServer, temporaryFolder } from '../support/server.ts';

const CREDENTIALS = '.config/schemaloom/credentials.json';

const data = temporaryFolder();
const { schemaloom, read, write, pathOf } = workspace();
const ci = workspace({ 'ci.graphql': SDL_WITHOUT_PRICE });
const newcomer = workspace();
let server;
let user;

const logIn = (password = user.credentials.password) =>
  schemaloom(`login ${server.url} --email ${user.credentials.email}`, `${password}\n`);

beforeAll(async () => {
  server = await startServer(data.path);
  user = await signUpAt(server.url);
  await runAt(server.url, user, ...mutation('createProject', { name: 'Shop' }));
  expect((await logIn()).code).toBe(0);
});

afterAll(async () => {
  await server.stop();
  data.remove();
});

async function create(name) {
  write(`${name}.graphql`, SDL);
  const { stdout } = await schemaloom(`push shop/${name} ${name}.graphql --create --json`);
  return JSON.parse(stdout).schemaId;
}

test('push, publish and pull, with a breaking change held back until it is approved', async () => {
  await create('api');
  write('app.ts', 'const secret = 1; gql`query Price { price }`');
  expect((await schemaloom('push-operations shop/api web app.ts')).stdout).toBe('web: 1 operation\n');
  expect(await schemaloom('publish shop/api')).toMatchObject({ code: 0, stdout: 'Published version 1.\n' });

  write('api.graphql', SDL_WITHOUT_PRICE);
  expect(await schemaloom('push shop/api api.graphql --dry-run')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('web/Price breaks'),
  });
  expect((await schemaloom('push shop/api api.graphql')).stdout).toMatch(
    /BREAKING .*Saved as version 2\.\n$/s,
  );
  expect((await schemaloom('push shop/api api.graphql')).stdout).toContain('Nothing to save');
  expect(await schemaloom('publish shop/api')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--approve-breaking'),
  });
  expect((await schemaloom('pull shop/api --published')).stdout).toBe(SDL);
  expect((await schemaloom('publish shop/api --approve-breaking')).code).toBe(0);
  expect((await schemaloom('pull shop/api --published')).stdout).toBe(SDL_WITHOUT_PRICE);
  expect((await schemaloom('pull shop/api --version 1')).stdout).toBe(SDL);
});

test("only the GraphQL in a client's code reaches the server", async () => {
  const id = await create('private');
  write('private.ts', 'const secret = 1; gql`{ price }`');
  await schemaloom(`push-operations ${id} web private.ts`);
  const { clients } = await runAt(
    server.url,
    user,
    ...schemaQuery(id, '{ clients { operationCount files { text } } }'),
  );
  expect([clients[0].operationCount, clients[0].files[0].text.includes('secret')]).toEqual([1, false]);
});

test("neither push nor pull overwrites the other side's work", async () => {
  const id = await create('shared');
  await runAt(server.url, user, ...save(id, 1, `${SDL} # theirs`));
  write('shared.graphql', `${SDL} # mine`);
  expect(await schemaloom('push shop/shared shared.graphql')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--base-version 2'),
  });
  expect(await schemaloom('pull shop/shared --out shared.graphql')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not pushed'),
  });
  expect(read('shared.graphql')).toContain('mine');
  write('stranger.txt', 'Never pulled.');
  expect((await schemaloom('pull shop/shared --out stranger.txt')).code).toBe(2);
  expect((await schemaloom('pull shop/shared --out stranger.txt --force')).code).toBe(0);
  expect((await schemaloom('push shop/shared shared.graphql --base-version 2')).stdout).toContain(
    'Saved as version 3',
  );
});

test('problems in several files are reported in their own, and keep a version from being published', async () => {
  write('split/a.graphql', 'type Query {\n  a: A\n}\n');
  write('split/b.graphql', 'type A {\n  b: Nope\n}');
  expect((await schemaloom('push shop/split split --create --dry-run')).code).toBe(1);
  expect((await schemaloom('pull shop/split')).code).toBe(2);
  expect(await schemaloom('push shop/split split --create')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('split/b.graphql:2:6: error'),
  });
  expect((await schemaloom('publish shop/split')).code).toBe(1);
});

test('a stale access token is renewed, and only the user can read the new one', async () => {
  await create('renewed');
  write(CREDENTIALS, read(CREDENTIALS).replace(/("accessToken": )".*"/, '$1"stale"'));
  expect((await schemaloom('pull shop/renewed')).stdout).toBe(SDL);
  expect([read(CREDENTIALS).includes('stale'), statSync(pathOf(CREDENTIALS)).mode & 0o777]).toEqual([
    false,
    0o600,
  ]);
});

test('after logout only a token from the environment works', async () => {
  const id = await create('later');
  await schemaloom('logout');
  expect(await schemaloom(`pull ${id}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not signed in'),
  });
  const env = { SCHEMALOOM_URL: server.url, SCHEMALOOM_TOKEN: user.token };
  expect((await schemaloom(`pull ${id}`, '', env)).stdout).toBe(SDL);
  expect((await logIn('wrong password')).code).toBe(2);
  expect((await logIn()).code).toBe(0);
});

test('an API key pushes and publishes as far as its scopes go', async () => {
  const id = await create('ci');
  const { project } = await runAt(server.url, user, ...schemaQuery(id, '{ project { id } }'));
  const { key } = await post(
    `${server.url}/api/v1/auth/api-keys`,
    { name: 'CI', scopes: ['write'], projectIds: [project.id] },
    user.token,
  );
  const env = { SCHEMALOOM_URL: server.url, SCHEMALOOM_TOKEN: key };
  expect((await ci.schemaloom('push shop/ci ci.graphql', '', env)).stdout).toContain('Saved as version 2');
  expect(await ci.schemaloom('publish shop/ci', '', env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('publish scope'),
  });
});

test('login takes a second factor, and has a code sent when there is no app', async () => {
  const { token, credentials } = await signUpAt(server.url);
  const { email, password } = credentials;
  const call = (route, body) => post(`${server.url}/api/v1/auth/${route}`, body, token);
  const newestMail = async () => (await mailAt(server.url, email))[0].text;
  await call('verify-email', { token: /token=(\S+)/.exec(await newestMail())[1] });
  await call('mfa/setup', { method: 'email' });
  await call('mfa/enable', { code: (await newestMail()).slice(0, 6) });

  const logInWith = (flags) => newcomer.schemaloom(`login ${server.url} --email ${email}${flags}`, password);
  expect(await logInWith('')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/sent by email.*--code/s),
  });
  const code = (await newestMail()).slice(0, 6);
  expect((await logInWith(` --code ${code}`)).code).toBe(0);
  expect(await logInWith(` --code ${code}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('has been used'),
  });
});

test.each([
  ['pull nowhere/api', /None of your projects fits.*Shop/],
  ['pull shop/nothing', /Shop has no schema named nothing/],
  ['pull 123', /no such schema/],
  ['publish shop/api --version x', /number from 1 up/],
  ['login http://schemaloom.invalid', /must use https/],
])('%s exits 2 and says why', async (line, cause) => {
  expect(await schemaloom(line)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(cause) });
});

test('generate --remote uses the schema’s hints and the project’s generators', async () => {
  const schemaId = await create('hinted');
  const { project } = await runAt(server.url, user, ...schemaQuery(schemaId, '{ project { id } }'));
  const files = [{ path: 'notes.liquid', text: '{{ schema.query.fields[0].hint.notes }}' }];
  await runAt(
    server.url,
    user,
    ...mutation('saveGenerator', { projectId: project.id, name: 'notes', files }),
  );
  await runAt(
    server.url,
    user,
    ...mutation('setResolverHint', { schemaId, coordinate: 'Query.name', notes: 'From the sign.' }),
  );

  expect(
    (await schemaloom('generate custom hinted.graphql --remote shop/hinted --generator notes --out notes'))
      .code,
  ).toBe(0);
  expect(read('notes/notes')).toBe('From the sign.');
});
