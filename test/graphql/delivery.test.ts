import { abortAllDurableObjects, evictAllDurableObjects } from 'cloudflare:test';
import { env } from 'cloudflare:workers';
import { describe, expect, test } from 'vitest';
import { broken, countRows } from '../support/bindings.ts';
import { addMember, createSchema, mutation, save } from '../support/operations.ts';
import { listen, listenOverSse, projectChanged, schemaChanged, UPGRADE } from '../support/subscribers.ts';
import { auth, codeOf, runCron, send, signIn, signUp } from '../support/worker.ts';

const NUMBER = '{ version { number } }';
const numbers = async (socket) => (await socket.events()).map(({ version }) => version.number);
const HUBS_DOWN = { bindings: { HUBS: broken() } };

async function team() {
  const [owner, viewer] = [await signUp(), await signUp()];
  const ids = await createSchema(owner);
  await addMember(owner, ids.projectId, viewer, 'VIEWER');
  const removeViewer = (options) =>
    owner.run(...mutation('removeProjectMember', { projectId: ids.projectId, userId: viewer.id }), options);
  return { owner, viewer, removeViewer, ...ids };
}

/** More sockets than there are hubs, so that some share one. */
const crowd = (user, operation) => Promise.all(Array.from({ length: 20 }, () => listen(user, ...operation)));

test('each subscriber gets its own selection, under its own permissions', async () => {
  const { owner, viewer, schemaId } = await team();
  const myRole = schemaChanged(schemaId, '{ schema { project { myRole } } }');
  const [owners, viewers] = [await crowd(owner, myRole), await crowd(viewer, myRole)];
  const other = viewers[0];
  await other.subscribe(
    ...schemaChanged(schemaId, '{ what: kind ...Author } } fragment Author on SchemaEvent { actor { id }'),
    '2',
  );

  await owner.run(...save(schemaId, 1));
  const asRole = (role) => ({ schema: { project: { myRole: role } } });
  for (const socket of owners) expect(await socket.events()).toEqual([asRole('OWNER')]);
  for (const socket of viewers.slice(1)) expect(await socket.events()).toEqual([asRole('VIEWER')]);
  expect(await other.events()).toEqual([asRole('VIEWER'), { what: 'SAVED', actor: { id: owner.id } }]);
});

test('concurrent writes reach everyone once, in one order', async () => {
  const { owner, viewer, projectId } = await team();
  const sockets = await crowd(viewer, projectChanged(projectId, '{ id }'));
  await Promise.all(
    Array.from({ length: 10 }, (_, index) => createSchema(owner, { projectId, name: `s${index}` })),
  );

  const [first, ...others] = await Promise.all(sockets.map((socket) => socket.events()));
  expect(new Set(first.map(({ id }) => id)).size).toBe(10);
  expect(first).toHaveLength(10);
  for (const events of others) expect(events).toEqual(first);
});

test.each([
  ['is busy', (hub, url, init) => hub.fetch(url.replace(/busyAt=\d+/, 'busyAt=0'), init)],
  ['fails', () => Promise.reject(new Error('the hub is overloaded'))],
])('a socket goes to another hub when the first that is asked %s', async (_, askFirst) => {
  let asked = 0;
  const getByName = (name) => {
    const hub = env.HUBS.getByName(name);
    return { fetch: (...request) => (asked++ === 0 ? askFirst(hub, ...request) : hub.fetch(...request)) };
  };
  const { status, webSocket } = await send('/graphql', {
    headers: UPGRADE,
    bindings: { HUBS: { getByName } },
  });
  expect({ status, asked }).toEqual({ status: 101, asked: 2 });
  webSocket.accept();
  webSocket.close(1000);
});

test('subscriptions survive eviction, over WebSocket and SSE', async () => {
  const { owner, viewer, schemaId } = await team();
  const socket = await listen(viewer, ...schemaChanged(schemaId, NUMBER));
  const stream = await listenOverSse(viewer, ...schemaChanged(schemaId, NUMBER));

  for (const base of [1, 2]) {
    await evictAllDurableObjects();
    await owner.run(...save(schemaId, base));
    expect(await stream.next()).toEqual({ data: { schemaChanged: { version: { number: base + 1 } } } });
  }
  expect(await numbers(socket)).toEqual([2, 3]);
});

test('an SSE stream breaks off, rather than completes, when its hub is reset', async () => {
  const { viewer, schemaId } = await team();
  const stream = await listenOverSse(viewer, ...schemaChanged(schemaId));
  await abortAllDurableObjects();
  await expect(stream.next()).rejects.toThrow();
});

describe('an event whose announcement failed', () => {
  test('is delivered by the cron trigger, once', async () => {
    const { owner, viewer, schemaId } = await team();
    const socket = await listen(viewer, ...schemaChanged(schemaId, NUMBER));
    expect(await owner.run(...save(schemaId, 1), HUBS_DOWN)).toEqual({ number: 2 });
    expect(await numbers(socket)).toEqual([]);

    await runCron();
    await runCron();
    expect(await numbers(socket)).toEqual([2]);
  });

  test('still arrives when the project is deleted next', async () => {
    const { owner, viewer, projectId, schemaId } = await team();
    const socket = await listen(viewer, ...projectChanged(projectId));
    await owner.run(...save(schemaId, 1), HUBS_DOWN);
    await owner.run(...mutation('deleteProject', { projectId }, ''));

    const heard = (await socket.drain()).map(
      ({ type, payload }) => payload?.data.projectChanged.kind ?? type,
    );
    expect(heard).toEqual(['SCHEMA_SAVED', 'PROJECT_DELETED', 'complete']);
  });

  test('goes ahead of the next one, and not to those who came after it', async () => {
    const { owner, viewer, schemaId } = await team();
    const socket = await listen(viewer, ...schemaChanged(schemaId, NUMBER));
    await owner.run(...save(schemaId, 1), HUBS_DOWN);
    await socket.subscribe(...schemaChanged(schemaId, NUMBER), 'late');
    await owner.run(...save(schemaId, 2));

    const heard = (await socket.drain()).map(
      ({ id, payload }) => `${id} ${payload.data.schemaChanged.version.number}`,
    );
    expect(heard).toEqual(['1 2', '1 3', 'late 3']);
  });
});

describe('someone who is removed', () => {
  test('has the subscription ended, hears nothing more, and keeps their other projects', async () => {
    const { owner, viewer, projectId, schemaId, removeViewer } = await team();
    const own = await createSchema(viewer);
    const socket = await listen(viewer, ...projectChanged(projectId));
    await socket.subscribe(...schemaChanged(own.schemaId, NUMBER), 'own');
    const stream = await listenOverSse(viewer, ...schemaChanged(schemaId));

    await removeViewer();
    await owner.run(...save(schemaId, 1));
    expect(await socket.drain()).toMatchObject([
      { id: '1', type: 'error', payload: [{ extensions: { code: 'NOT_FOUND' } }] },
    ]);
    expect(codeOf(await stream.next())).toBe('NOT_FOUND');
    expect(await stream.next()).toBe('complete');

    await viewer.run(...save(own.schemaId, 1));
    expect(await numbers(socket)).toEqual([2]);
  });

  test('hears nothing even if the hub missed the removal', async () => {
    const { owner, viewer, projectId, removeViewer } = await team();
    const socket = await listen(viewer, ...projectChanged(projectId));
    await removeViewer(HUBS_DOWN);
    await owner.run(...mutation('deleteProject', { projectId }, ''));
    expect((await socket.drain()).map(({ type }) => type)).toEqual(['error']);
  });
});

test('someone who signs out hears nothing more on that session', async () => {
  const { owner, viewer, schemaId } = await team();
  const socket = await listen(viewer, ...schemaChanged(schemaId));
  const stream = await listenOverSse(viewer, ...schemaChanged(schemaId));
  const otherSession = await listen(await signIn(viewer.email), ...schemaChanged(schemaId));

  await auth('logout', {}, { token: viewer.token });
  await owner.run(...save(schemaId, 1));
  expect((await socket.closed).code).toBe(4403);
  expect(await socket.drain()).toEqual([]);
  expect(codeOf(await stream.next())).toBe('UNAUTHENTICATED');
  expect(await stream.next()).toBe('complete');
  expect(await numbers(otherSession)).toEqual([2]);
});

test('a hub stops listening to a project once its subscribers have gone', async () => {
  const { owner, viewer, projectId, schemaId } = await team();
  const [completing, closing] = [
    await listen(viewer, ...schemaChanged(schemaId)),
    await listen(viewer, ...schemaChanged(schemaId)),
  ];
  expect(await countRows('event_listeners', 'project_id', projectId)).toBeGreaterThan(0);

  completing.send({ type: 'complete', id: '1' });
  await completing.drain();
  closing.close();
  await closing.closed;
  await owner.run(...save(schemaId, 1));
  expect(await completing.drain()).toEqual([]);
  expect(await countRows('event_listeners', 'project_id', projectId)).toBe(0);
});

test('a subscription over HTTP that cannot be streamed is refused before it starts', async () => {
  const { viewer, projectId, schemaId } = await team();
  const error = await viewer.fail(...schemaChanged(schemaId), { headers: { Accept: 'application/json' } });
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED', details: [{ field: 'Accept' }] });
  expect(await countRows('event_listeners', 'project_id', projectId)).toBe(0);
});
