import { afterEach, beforeAll, expect, test, vi } from 'vitest';
import { createSchema, save } from '../support/operations.ts';
import { connect, listen, openSocket, schemaChanged, UPGRADE } from '../support/subscribers.ts';
import { send, signIn, signUp } from '../support/worker.ts';

let user;
let schemaId;
beforeAll(async () => {
  user = await signUp();
  ({ schemaId } = await createSchema(user));
});
afterEach(() => vi.useRealTimers());

test('the upgrade picks graphql-transport-ws, and names it when it is not offered', async () => {
  const offer = (protocols) =>
    send('/graphql', { headers: { ...UPGRADE, 'Sec-WebSocket-Protocol': protocols } });
  const accepted = await offer('graphql-ws, graphql-transport-ws');
  expect(accepted.headers.get('Sec-WebSocket-Protocol')).toBe('graphql-transport-ws');
  accepted.webSocket.accept();
  accepted.webSocket.close(1000);

  const refused = await offer('graphql-ws');
  expect(refused.status).toBe(400);
  expect(await refused.text()).toContain('graphql-transport-ws');
});

test.each([
  ['authToken', ''],
  ['authToken', 'Bearer '],
  ['authorization', ''],
  ['authorization', 'Bearer '],
  ['Authorization', 'bearer '],
])('the token is read from %s: "%s…"', async (key, prefix) => {
  const socket = await openSocket();
  socket.send({ type: 'connection_init', payload: { [key]: prefix + user.token } });
  expect(await socket.drain()).toEqual([{ type: 'connection_ack' }]);
});

const init = () => ({ type: 'connection_init', payload: { authToken: user.token } });
const subscribe = (id = '1') => {
  const [query, variables] = schemaChanged(schemaId);
  return { type: 'subscribe', id, payload: { query, variables } };
};

test.each([
  ['text that is not JSON', () => ['{'], 4400],
  ['more than 20 MiB', () => ['€'.repeat(7 * 1024 * 1024)], 1009],
  ['an unknown message', () => [{ type: 'start' }], 4400],
  ["a server's message", () => [init(), { type: 'connection_ack' }], 4400],
  ['subscribing first', () => [subscribe()], 4401],
  ['no token', () => [{ type: 'connection_init' }], 4403],
  ['a bad token', () => [{ type: 'connection_init', payload: { authToken: 'x.y.z' } }], 4403],
  ['an id in use', () => [init(), subscribe('é'.repeat(200)), subscribe('é'.repeat(200))], 4409],
  ['initialising twice', () => [init(), init()], 4429],
  ['ten seconds of silence', () => [], 4408],
])('%s closes the socket', async (_, messages, code) => {
  const socket = await openSocket();
  for (const message of messages()) socket.send(message);
  expect((await socket.closed).code).toBe(code);
});

test('a keep-alive ping is answered', async () => {
  const socket = await connect(user);
  socket.send({ type: 'ping' });
  expect(await socket.drain()).toEqual([{ type: 'pong' }]);
});

test('a query is answered and completed, and a refused operation leaves the socket usable', async () => {
  const socket = await connect(user);
  const refusals = [
    ['{ nope }'],
    ['{'],
    ['query A { __typename } query B { __typename }'],
    [schemaChanged('')[0], {}],
  ];
  for (const operation of refusals) {
    expect(await socket.subscribe(...operation)).toMatchObject([
      { type: 'error', payload: [{ extensions: { code: 'VALIDATION_FAILED' } }] },
    ]);
  }
  expect(await socket.subscribe('{ me { id } }')).toEqual([
    { id: '1', type: 'next', payload: { data: { me: { id: user.id } } } },
    { id: '1', type: 'complete' },
  ]);
});

test('a socket holds 100 subscriptions, each of at most 64 KiB', async () => {
  const socket = await connect(user);
  const [query, variables] = schemaChanged(schemaId);
  expect(await socket.subscribe(query + ' '.repeat(64 * 1024), variables)).toMatchObject([
    { payload: [{ extensions: { limit: 'subscriptionBytes' } }] },
  ]);
  for (let index = 0; index <= 100; index++) socket.send(subscribe(`${index}`));
  expect(await socket.drain()).toMatchObject([
    { id: '100', payload: [{ extensions: { limit: 'subscriptionsPerSocket' } }] },
  ]);
});

test('a subscription outlives its access token, but a new operation does not', async () => {
  const own = await createSchema(user);
  const socket = await listen(user, ...schemaChanged(own.schemaId));
  vi.setSystemTime(Date.now() + 16 * 60_000);
  await (await signIn(user.email)).run(...save(own.schemaId, 1));
  expect(await socket.events()).toEqual([{ kind: 'SAVED', version: { number: 2 } }]);

  await socket.subscribe('{ me { id } }', {}, '2');
  expect(await socket.closed).toEqual({ code: 4403, reason: 'The access token has expired.' });
});
