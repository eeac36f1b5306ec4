import { env } from 'cloudflare:workers';
import { Webhook } from 'standardwebhooks';
import { beforeEach, expect, test } from 'vitest';
import { broken } from '../../support/bindings.ts';
import { localSite } from '../../support/jobs.ts';
import { createSchema, mutation, publish, SDL, SDL_WITHOUT_PRICE, save } from '../../support/operations.ts';
import { newReceiver } from '../../support/stand-ins/receivers.ts';
import { files, upload } from '../../support/uploads.ts';
import { runCron, signUp } from '../../support/worker.ts';

let site;
let owner;
let projectId;
let schemaId;
beforeEach(async () => {
  [site, owner] = [localSite(), await signUp()];
  ({ projectId, schemaId } = await createSchema(owner));
});

const run = ([query, variables]) => owner.run(query, variables, site.options);

async function listen(input = {}, ...replies) {
  const receiver = await newReceiver(env.TEST_SERVICES, ...replies);
  const { id, secret } = await run(
    mutation('createWebhook', { projectId, url: receiver.url, ...input }, '{ id secret }'),
  );
  return {
    ...receiver,
    id,
    secret,
    async heard() {
      await site.drain();
      return (await receiver.got()).map(({ body, headers }) => new Webhook(secret).verify(body, headers));
    },
    read: () =>
      run([
        `{ webhook(id: "${id}") { enabled deliveries { nodes { id type status attempts { status response } } } } }`,
      ]),
  };
}

test('saves, publications, breaking changes, members and uploads are delivered, signed', async () => {
  await run(publish(schemaId, 1));
  const [hook, member] = [await listen(), await signUp()];
  await run(save(schemaId, 1, SDL_WITHOUT_PRICE));
  await run(publish(schemaId, 2, true));
  await run(mutation('addProjectMember', { projectId, userId: member.id, role: 'VIEWER' }));
  const { uploadId } = await upload(
    owner,
    'hello',
    { projectId },
    { bindings: { JOBS: site.options.bindings.JOBS } },
  );
  await files(owner, `DELETE ${uploadId}`, undefined, site.options);

  const breaking = {
    schemaId,
    version: 2,
    breakingCount: 1,
    breakingChanges: [{ coordinate: 'Query.price' }],
  };
  expect(await hook.heard()).toMatchObject([
    {
      type: 'schema.saved',
      timestamp: expect.stringMatching(/Z$/),
      data: { ...breaking, projectId, schemaName: 'api', actor: { id: owner.id, name: 'Test User' } },
    },
    { type: 'schema.breaking_change', data: { ...breaking, stage: 'saved' } },
    { type: 'schema.published', data: breaking },
    { type: 'schema.breaking_change', data: { stage: 'published' } },
    { type: 'member.added', data: { member: { id: member.id, role: 'VIEWER' } } },
    { type: 'upload.completed', data: { upload: { id: uploadId, fileName: 'a.txt' } } },
    { type: 'upload.deleted' },
  ]);
});

test('a webhook gets only its own project’s events, of its types, from its making on', async () => {
  const early = await listen();
  await run(save(schemaId, 1));
  const late = await listen({ events: ['schema.saved'] });
  await run(publish(schemaId, 2));
  await run(save(schemaId, 2));
  await run(save((await createSchema(owner)).schemaId, 1));
  expect((await early.heard()).map(({ data }) => data.version)).toEqual([2, 2, 3]);
  expect((await late.heard()).map(({ data }) => data.version)).toEqual([3]);
});

test('a receiver that keeps failing is tried for a day with one id, the first time again within 10 s', async () => {
  const hook = await listen({}, ...Array(11).fill({ status: 500, body: 'Down' }));
  await run(save(schemaId, 1));
  const waits = [];
  for (let wait = await site.wait(); wait; wait = await site.wait()) waits.push(wait);
  expect(waits[0]).toBeLessThan(10);
  expect(waits).toEqual(waits.toSorted((a, b) => a - b));
  expect(waits.reduce((sum, wait) => sum + wait)).toBeGreaterThanOrEqual(86_400);

  const [delivery] = (await hook.read()).deliveries.nodes;
  expect(delivery).toMatchObject({
    status: 'FAILED',
    attempts: Array(11).fill({ status: 500, response: 'Down' }),
  });
  await run(mutation('redeliverWebhook', { deliveryId: delivery.id }));
  await site.drain();
  expect((await hook.read()).deliveries.nodes[0].status).toBe('DELIVERED');
  expect(new Set((await hook.got()).map(({ headers, body }) => headers['webhook-id'] + body)).size).toBe(1);
});

test('Retry-After is honoured, a redirect is a failure, and 410 turns the webhook off', async () => {
  const hook = await listen(
    {},
    { status: 429, headers: { 'Retry-After': '120' } },
    { status: 302, headers: { Location: '/' } },
    { status: 410 },
  );
  await run(save(schemaId, 1));
  expect([await site.wait(), await site.wait(), await site.wait()]).toEqual([120, 10, undefined]);
  await run(save(schemaId, 2));
  expect(await hook.heard()).toHaveLength(3);
  expect(await hook.read()).toMatchObject({ enabled: false, deliveries: { nodes: [{ status: 'FAILED' }] } });
});

test.each([
  [
    'the Worker dies right after the commit',
    () =>
      env.DB.batch([
        env.DB.prepare('delete from jobs where subject = ?').bind(projectId),
        env.DB.prepare('update events set announced_at = null where project_id = ?').bind(projectId),
      ]),
  ],
  ['the queue is down', () => undefined],
])('an event is still delivered when %s', async (_, undo) => {
  const hook = await listen();
  await owner.run(...save(schemaId, 1), { bindings: { JOBS: broken() } });
  await undo();
  expect(await hook.heard()).toEqual([]);
  await runCron(site.options.bindings);
  // The sweep finds other tests' jobs too, whose webhooks are not to be called.
  site.waiting.splice(
    0,
    Number.POSITIVE_INFINITY,
    ...site.waiting.filter(({ body }) => body.subject === projectId),
  );
  expect(await hook.heard()).toMatchObject([{ type: 'schema.saved' }]);
});

test('a message that the queue repeats is delivered once', async () => {
  const hook = await listen();
  await run(save(schemaId, 1));
  while (site.waiting.length > 0) {
    const messages = site.waiting.splice(0);
    await site.consume([...messages, ...messages]);
    await site.consume(messages);
  }
  expect(await hook.heard()).toHaveLength(1);
});

test('after a rotation both secrets verify, unless the old one is dropped', async () => {
  const hook = await listen();
  const verifiedBy = async (...secrets) => {
    await run(mutation('testWebhook', { webhookId: hook.id }));
    await site.drain();
    const { body, headers } = (await hook.got()).at(-1);
    const outcomes = await Promise.allSettled(
      secrets.map(async (secret) => new Webhook(secret).verify(body, headers)),
    );
    return outcomes.map(({ value }) => value?.type === 'webhook.test');
  };
  const rotate = async (keepOldSecret) =>
    (await run(mutation('rotateWebhookSecret', { webhookId: hook.id, keepOldSecret }, '{ secret }'))).secret;
  const second = await rotate(true);
  expect(await verifiedBy(hook.secret, second)).toEqual([true, true]);
  expect(await verifiedBy(hook.secret, second, await rotate(false))).toEqual([false, false, true]);
});

test('a Slack message keeps a user’s words from mentioning or linking', async () => {
  const hook = await listen({ format: 'SLACK' });
  await run(
    mutation('saveSchema', {
      schemaId,
      baseVersion: 1,
      sdl: SDL,
      message: '<!channel> & <https://example.com|x>',
    }),
  );
  expect(await hook.heard()).toEqual([
    {
      text: 'Shop: Test User saved version 2 of api.\n&lt;!channel&gt; &amp; &lt;https://example.com|x&gt;',
      mrkdwn: false,
    },
  ]);
});

test('Slack gets one message for a save that breaks something', async () => {
  const hook = await listen({ format: 'SLACK' });
  await run(save(schemaId, 1, SDL_WITHOUT_PRICE));
  expect(await hook.heard()).toMatchObject([
    { text: expect.stringMatching(/1 breaking change\.\n• .*price/) },
  ]);
});

test('its URL and secret are stored encrypted, and outlive a change of keys', async () => {
  const hook = await listen();
  const row = JSON.stringify(
    await env.DB.prepare('select * from webhooks where id = ?').bind(hook.id).first(),
  );
  expect([row.includes(hook.secret.slice(6, 20)), row.includes('receivers')]).toEqual([false, false]);

  const newKey = 'another-encryption-key-for-the-tests';
  await runCron({ ENCRYPTION_KEYS: `${newKey},${env.ENCRYPTION_KEYS}` });
  const url = (
    await owner.attempt(
      `{ webhook(id: "${hook.id}") { url } }`,
      {},
      { bindings: { ENCRYPTION_KEYS: newKey } },
    )
  ).data.webhook?.url;
  await runCron({ ENCRYPTION_KEYS: `${env.ENCRYPTION_KEYS},${newKey}` });
  expect(url).toBe(hook.url);
});

test.each([
  [{ url: 'https://10.0.0.1/' }, 'url: must not lead to a private'],
  [{ events: ['schema.svaed'] }, 'events.0: must be one of'],
  [{ events: [] }, 'must not be empty'],
])('%j is refused', async (input, cause) => {
  expect(
    (await owner.fail(...mutation('createWebhook', { projectId, url: 'https://example.com/', ...input })))
      .message,
  ).toContain(cause);
});
