import { ApolloClient, ApolloLink, gql, HttpLink, InMemoryCache } from '@apollo/client';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { auditServer } from 'graphql-http';
import { createClient } from 'graphql-ws';
import { firstValueFrom } from 'rxjs';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { mutation, publish, SDL, save, schemaQuery } from '../support/operations.ts';
import { post, runAt, signUpAt, startServer, temporaryFolder } from '../support/server.ts';

const data = temporaryFolder();
let server;

beforeAll(async () => {
  server = await startServer(data.path);
});
afterAll(async () => {
  await server?.stop();
  data.remove();
});

const run = (user, ...operation) => runAt(server.url, user, ...operation);

async function storeSchema(owner, sdl) {
  const { id: projectId } = await run(owner, ...mutation('createProject', { name: 'Shop' }, '{ id }'));
  const { id: schemaId } = await run(
    owner,
    ...mutation('createSchema', { projectId, name: 'api', sdl }, '{ id }'),
  );
  return { projectId, schemaId };
}

function socketClient({ token }) {
  const client = createClient({
    url: `${server.url.replace('http', 'ws')}/graphql`,
    connectionParams: { authToken: token },
  });
  onTestFinished(() => client.dispose());
  // A socket's messages are handled in order, so this answer means that earlier subscriptions are in place.
  const settled = () => Array.fromAsync(client.iterate({ query: '{ __typename }' }));
  return { client, settled };
}

/** About 1 MB. */
function largeSchema(priceField) {
  const types = Array.from(
    { length: 4000 },
    (_, index) => `"""${'Words. '.repeat(30)}"""\r\ntype T${index} { id: ID! }`,
  );
  return `type Query { product: Product }\ntype Product { ${priceField} }\n${types.join('\n')}`;
}

test('the main job: store, break, tell a teammate, approve, and restart', async () => {
  const [owner, teammate] = [await signUpAt(server.url), await signUpAt(server.url)];
  const [before, after] = [largeSchema('price: Int'), largeSchema('cost: Int')];
  const { projectId, schemaId } = await storeSchema(owner, before);
  await run(owner, ...publish(schemaId, 1));
  await run(owner, ...mutation('addProjectMember', { projectId, userId: teammate.id, role: 'VIEWER' }));

  const { client, settled } = socketClient(teammate);
  const events = client.iterate({
    query: `subscription { schemaChanged(schemaId: "${schemaId}") { kind version { number } } }`,
  });
  await settled();

  expect(await run(owner, ...save(schemaId, 1, after, '{ changes { level coordinate } }'))).toEqual({
    changes: [
      { level: 'BREAKING', coordinate: 'Product.price' },
      { level: 'SAFE', coordinate: 'Product.cost' },
    ],
  });
  expect((await events.next()).value.data.schemaChanged).toEqual({ kind: 'SAVED', version: { number: 2 } });
  await events.return();

  await expect(run(owner, ...publish(schemaId, 2))).rejects.toThrow('BREAKING_CHANGE');
  await run(owner, ...publish(schemaId, 2, true));
  await post(`${server.url}/api/v1/auth/logout`, {}, owner.token);

  await server.stop();
  server = await startServer(data.path);

  const kept = await run(
    teammate,
    ...schemaQuery(
      schemaId,
      '{ status version(number: 1) { sdl } published { sdl publication { approvedBy { id } } } }',
    ),
  );
  expect(kept).toMatchObject({
    status: 'PUBLISHED',
    published: { publication: { approvedBy: { id: owner.id } } },
  });
  expect([kept.version.sdl === before, kept.published.sdl === after]).toEqual([true, true]);
  await expect(run(owner, '{ me { id } }')).rejects.toThrow('UNAUTHENTICATED');
  expect((await post(`${server.url}/api/v1/auth/login`, owner.credentials)).user.id).toBe(owner.id);
});

test('Apollo Client queries, mutates, subscribes and reads error codes', async () => {
  const user = await signUpAt(server.url);
  const { schemaId } = await storeSchema(user, SDL);
  const { client, settled } = socketClient(user);
  const apollo = new ApolloClient({
    cache: new InMemoryCache(),
    link: ApolloLink.split(
      ({ operationType }) => operationType === 'subscription',
      new GraphQLWsLink(client),
      new HttpLink({ uri: `${server.url}/graphql`, headers: { Authorization: `Bearer ${user.token}` } }),
    ),
  });

  const listed = await apollo.query({
    query: gql`{ projects { nodes { id schemas { nodes { id name } } } } }`,
  });
  expect(listed.data.projects.nodes[0].schemas.nodes).toMatchObject([{ id: schemaId, name: 'api' }]);

  const subscription = gql`subscription ($schemaId: ID!) { schemaChanged(schemaId: $schemaId) { version { number } } }`;
  const event = firstValueFrom(apollo.subscribe({ query: subscription, variables: { schemaId } }));
  await settled();

  const [text, variables] = save(schemaId, 1);
  expect((await apollo.mutate({ mutation: gql(text), variables })).data.saveSchema.number).toBe(2);
  expect((await event).data.schemaChanged.version.number).toBe(2);
  await expect(apollo.mutate({ mutation: gql(text), variables })).rejects.toMatchObject({
    errors: [{ extensions: { code: 'CONFLICT', currentVersion: 2 } }],
  });
});

test("graphql-http's audit finds no failed MUST or SHOULD", async () => {
  const results = await auditServer({ url: `${server.url}/graphql` });
  const required = results.filter(({ name }) => /^(MUST|SHOULD)/.test(name));
  expect(required.length).toBeGreaterThan(30);
  expect(
    required.filter(({ status }) => status !== 'ok').map(({ name, reason }) => `${name}: ${reason}`),
  ).toEqual([]);
});

describe('a second server', () => {
  function otherFolder() {
    const folder = temporaryFolder();
    onTestFinished(folder.remove);
    return folder.path;
  }

  test('runs beside the first, with data and secrets of its own', async () => {
    const user = await signUpAt(server.url);
    const second = await startServer(otherFolder());
    onTestFinished(second.stop);
    await expect(runAt(second.url, user, '{ me { id } }')).rejects.toThrow('not valid');
    expect(await run(user, '{ me { id } }')).toEqual({ id: user.id });
  });

  test('names what keeps it from starting', async () => {
    const refusal = (folder, env, message) => expect(startServer(folder, env)).rejects.toThrow(message);
    await Promise.all([
      refusal(data.path, {}, /Another Schemaloom is using/),
      refusal(otherFolder(), { PORT: new URL(server.url).port }, /Port \d+ is in use/),
      refusal(otherFolder(), { PORT: 'eighty' }, /PORT must be a number/),
      refusal(otherFolder(), { CORS_ORIGINS: '*' }, /CORS_ORIGINS/),
    ]);
  });
});
