import { createHash, randomBytes } from 'node:crypto';
import { createCDNArtifactFetcher, createSchemaFetcher } from '@graphql-hive/core';
import { Hono } from 'hono';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createSchema, mutation, publish, SDL, save, schemaQuery } from '../support/operations.ts';
import { post, runAt, signUpAt, startServer, temporaryFolder } from '../support/server.ts';
import { newReceiver, receivers } from '../support/stand-ins/receivers.ts';
import { serve } from '../support/stand-ins/serve.ts';

const GROWN = `${SDL}\nextend type Query { "Café" menu: Int }`;

const data = temporaryFolder();
let server;
let services;
let owner;
beforeAll(async () => {
  [server, services] = await Promise.all([
    startServer(data.path),
    serve(new Hono().route('/receivers', receivers())),
  ]);
  const user = await signUpAt(server.url);
  owner = { ...user, run: (...operation) => runAt(server.url, user, ...operation) };
});
afterAll(async () => {
  services?.stop();
  await server?.stop();
  data.remove();
});

async function listen(projectId, ...replies) {
  const receiver = await newReceiver(services.url, ...replies);
  const { id, secret } = await owner.run(
    ...mutation('createWebhook', { projectId, url: receiver.url, events: ['schema.saved'] }, '{ id secret }'),
  );
  const log = `{ webhook(id: "${id}") { deliveries { nodes { status attempts { status } } } } }`;
  return { ...receiver, id, secret, delivery: async () => (await owner.run(log)).deliveries.nodes[0] };
}

const eventually = (read) => expect.poll(read, { timeout: 45_000, interval: 100 });

test('through the queue, a receiver that fails twice gets the event, and one that hangs delays nobody', async () => {
  const { projectId, schemaId } = await createSchema(owner);
  const hanging = await listen(projectId, { hangs: true });
  const failing = await listen(projectId, { status: 500 }, { status: 503 });
  const healthy = await listen(projectId);
  await owner.run(...save(schemaId, 1, GROWN));

  await eventually(hanging.got).toHaveLength(1);
  await eventually(healthy.delivery).toMatchObject({ status: 'DELIVERED' });
  await owner.run(...mutation('testWebhook', { webhookId: healthy.id }));
  await eventually(healthy.got).toHaveLength(2);
  expect(await hanging.delivery()).toEqual({ status: 'PENDING', attempts: [] });

  await eventually(failing.delivery).toEqual({
    status: 'DELIVERED',
    attempts: [{ status: 500 }, { status: 503 }, { status: 204 }],
  });
  const calls = await failing.got();
  expect(new Set(calls.map(({ headers }) => headers['webhook-id'])).size).toBe(1);
  for (const { body, headers } of calls)
    expect(new Webhook(failing.secret).verify(body, headers)).toMatchObject({
      type: 'schema.saved',
      data: { schemaId, version: 2 },
    });
  await eventually(hanging.delivery).toEqual({ status: 'PENDING', attempts: [{ status: null }] });
}, 90_000);

test("Hive's own fetchers read the published version, and follow it", async () => {
  const { schemaId } = await createSchema(owner);
  await owner.run(...publish(schemaId, 1));
  const { key } = await owner.run(...mutation('createArtifactKey', { schemaId, name: 'Edge' }, '{ key }'));
  const { artifactsUrl } = await owner.run(...schemaQuery(schemaId, '{ artifactsUrl }'));
  const statuses = [];
  const artifact = createCDNArtifactFetcher({
    endpoint: `${artifactsUrl}/sdl`,
    accessKey: key,
    async fetch(...request) {
      const response = await fetch(...request);
      statuses.push(response.status);
      return response;
    },
  });
  const fetchService = createSchemaFetcher({ endpoint: artifactsUrl, key });

  expect(await artifact.fetch()).toMatchObject({ contents: SDL, schemaVersionId: '1' });
  expect(await fetchService()).toMatchObject({ name: 'api', sdl: SDL });
  await owner.run(...save(schemaId, 1, GROWN));
  expect((await artifact.fetch()).contents).toBe(SDL);
  await owner.run(...publish(schemaId, 2));
  expect((await artifact.fetch()).contents).toBe(GROWN);
  expect((await fetchService()).sdl).toBe(GROWN);
  expect(statuses).toEqual([200, 304, 200]);
  artifact.dispose();
});

test('the bucket of `npm start` needs no set-up, and keeps a file over a restart', async () => {
  const bytes = Buffer.concat([Buffer.from('%PDF-1.7\n'), randomBytes(1 << 20)]);
  const digestOf = (content) => createHash('sha256').update(content).digest('hex');
  const announcement = { fileName: 'a.pdf', fileType: '', fileSize: bytes.length, sha256: digestOf(bytes) };
  const ticket = await post(`${server.url}/api/upload/initiate`, announcement, owner.token);
  const ask = async (method, path) => {
    const headers = { Authorization: `Bearer ${owner.token}` };
    return (await fetch(`${server.url}/api/upload/${path}`, { method, headers })).json();
  };
  await fetch(ticket.url, { method: ticket.method, headers: ticket.headers, body: bytes });
  expect(await ask('PUT', `complete/${ticket.uploadId}`)).toMatchObject({ status: 'uploaded' });

  await server.stop();
  server = await startServer(data.path, { PORT: new URL(server.url).port });
  const { url } = await ask('GET', `${ticket.uploadId}/download`);
  expect(digestOf(await (await fetch(url)).bytes())).toBe(digestOf(bytes));
}, 60_000);
