import { abortAllDurableObjects, runInDurableObject } from 'cloudflare:test';
import { env } from 'cloudflare:workers';
import { zipSync } from 'fflate';
import { createTarPacker } from 'modern-tar';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { counterKey } from '../../../src/features/accounts/counters.ts';
import { unpack } from '../../../src/features/imports/archives.ts';
import { newEmail, signUpVerified } from '../../support/accounts.ts';
import { expectBoundary, letters, listOf, orThrow } from '../../support/boundaries.ts';
import { join } from '../../support/drafts.ts';
import { localSite } from '../../support/jobs.ts';
import { DOCUMENTED } from '../../support/limits-table.ts';
import { createSchema, mutation, SDL, setOperations } from '../../support/operations.ts';
import { connect, schemaChanged } from '../../support/subscribers.ts';
import { files } from '../../support/uploads.ts';
import { auth, send } from '../../support/worker.ts';

// Limits that a feature's own tests do not try on both sides.

let owner;
let projectId;
let schemaId;
beforeEach(async () => {
  owner ??= await signUpVerified();
  ({ projectId, schemaId } = await createSchema(owner));
});

const attempt = (operation) => orThrow(owner.attempt(...operation, localSite().options));
const mutate = (name, input) => attempt(mutation(name, input));
const expectLimit = (name, reach) => expectBoundary(name, reach, `"limit":"${name}"`);

/** Copies the one row whose `parent` is `id`, until there are `total`. The `unique` columns get a suffix. */
async function multiply(table, [parent, id], unique, total) {
  const columns = (await env.DB.prepare('select name from pragma_table_info(?)').bind(table).raw()).flat();
  const copies = columns.map((name) => (unique.includes(name) ? `"${name}" || n` : `"${name}"`));
  await env.DB.prepare(
    `with recursive numbers(n) as (select 2 union all select n + 1 from numbers where n < ?)
     insert into ${table} select ${copies} from ${table}, numbers where ${parent} = ?`,
  )
    .bind(total, id)
    .run();
}

const ofSchema = () => ['schema_id', schemaId];

test.each([
  [
    'webhooksPerProject',
    ['webhooks', () => ['project_id', projectId], ['id']],
    () => mutate('createWebhook', { projectId, url: `${env.TEST_SERVICES}/receivers/unused` }),
  ],
  [
    'incomingHooksPerSchema',
    ['incoming_hooks', ofSchema, ['id']],
    () => mutate('createIncomingHook', { schemaId, name: 'CI', actions: ['CHECK'] }),
  ],
  [
    'artifactKeysPerSchema',
    ['artifact_keys', ofSchema, ['id', 'hash']],
    () => mutate('createArtifactKey', { schemaId, name: 'Gateway' }),
  ],
  [
    'clientsPerSchema',
    ['schema_clients', ofSchema, ['name']],
    (count) => attempt(setOperations(schemaId, `app ${count}.`, '{ name }')),
  ],
  [
    'annotationsPerSchema',
    ['resolver_hints', ofSchema, ['coordinate']],
    async (count) => {
      // The schema has few fields, so the hints that are there are moved out of the way.
      await env.DB.prepare(
        "update resolver_hints set coordinate = ? where schema_id = ? and coordinate = 'Query.name'",
      )
        .bind(`Moved.${count}`, schemaId)
        .run();
      await mutate('setResolverHint', { schemaId, coordinate: 'Query.name', notes: 'Soon' });
    },
  ],
  [
    'uploadsPerUser',
    ['uploads', () => ['user_id', owner.id], ['id', 'key']],
    () => orThrow(files(owner, 'POST initiate', { fileName: 'a.txt', fileSize: 1 })),
  ],
])('%s is exact', async (name, [table, parent, unique], add) => {
  await add(1);
  await multiply(table, parent(), unique, DOCUMENTED[name] - 1);
  await expectLimit(name, add);
  await env.DB.prepare(`delete from ${table} where ${parent()[0]} = ?`).bind(parent()[1]).run();
});

test('passkeysPerUser is exact', () =>
  expectLimit('passkeysPerUser', async (count) => {
    const insert = env.DB.prepare(
      `insert or ignore into passkeys (id, public_key, user_id, name, counter, transports, created_at)
       values (?, '', ?, 'Key', 0, '[]', 0)`,
    );
    const user = await signUpVerified();
    await env.DB.batch(listOf(count - 1, () => insert.bind(crypto.randomUUID(), user.id)));
    await orThrow(user.call('POST passkeys/options'));
  }));

test('UPLOAD_QUOTA_MIB is exact', async () => {
  const user = await signUpVerified();
  const announce = (fileSize) =>
    files(user, 'POST initiate', { fileName: 'a.txt', fileSize }, { bindings: { UPLOAD_QUOTA_MIB: '1' } });
  expect((await announce(2 ** 20 + 1)).body.limit).toBe('uploadQuota');
  expect((await announce(2 ** 20)).status).toBe(200);
});

test.each([
  ['restBodyBytes', '/api/v1/auth/refresh-token'],
  ['graphqlBodyBytes', '/graphql'],
  ['restoreBodyBytes', '/api/v1/admin/restores/unknown/parts?name=a', 'PUT'],
  ['hookBodyBytes', '/api/v1/hooks/unknown'],
  ['templateBodyBytes', '/api/v1/templates'],
])('%s is exact', (name, path, method = 'POST') =>
  expectLimit(name, async (size) => {
    const response = await send(path, { method, token: owner.token, body: new Uint8Array(size) });
    const text = await response.text();
    // Within the limit, the route refuses this body for a reason of its own.
    if (response.status === 413 || response.status >= 500) throw new Error(text);
  }),
);

test('edits is exact', () => {
  let saves = 0;
  return expectLimit('edits', (count) =>
    mutate('editSchema', {
      schemaId,
      baseVersion: ++saves,
      edits: listOf(count, (index) => ({
        rename: { coordinate: index ? `Query.f${index}` : 'Query.name', to: `f${index + 1}` },
      })),
    }),
  );
});

test('generatorBytes is exact', () =>
  expectLimit('generatorBytes', (size) => {
    const room = size - JSON.stringify([{ path: 'a', text: '' }]).length;
    const text = 'é'.repeat(room / 2) + letters(room % 2);
    return mutate('saveGenerator', { projectId, name: `${size}`, files: [{ path: 'a', text }] });
  }));

test('knownOperationBytes is exact, over all clients', async () => {
  const bytesOf = 'select document_bytes from schema_clients where schema_id = ?';
  await attempt(setOperations(schemaId, 'one', '{ name }'));
  const each = await env.DB.prepare(bytesOf).bind(schemaId).first('document_bytes');
  await expectLimit('knownOperationBytes', async (total) => {
    await env.DB.prepare("update schema_clients set document_bytes = ? where schema_id = ? and name = 'one'")
      .bind(total - each, schemaId)
      .run();
    await attempt(setOperations(schemaId, 'two', '{ name }'));
  });
});

test('subscriptionBytes is exact', () =>
  expectLimit('subscriptionBytes', async (size) => {
    const [query, variables] = schemaChanged(schemaId);
    const padding = ' '.repeat(size - JSON.stringify({ query, variables }).length - 'id'.length);
    const [refusal] = await (await connect(owner)).subscribe(query + padding, variables, 'id');
    await orThrow({ errors: refusal?.payload });
  }));

test('importBytes is exact', () =>
  expectBoundary(
    'importBytes',
    (size) =>
      unpack({ name: 'a.zip', bytes: zipSync({ 'a.graphql': new Uint8Array(size - 512) }, { level: 0 }) }),
    'over 16 MiB',
  ));

test('unpackedBytes is exact', async () => {
  // Only an entry's header, so one that is let in is then found to be cut short.
  const claiming = async (size) => {
    const { readable, controller } = createTarPacker();
    controller.add({ name: 'filler', size: size - 512 });
    const { value: header } = await readable.getReader().read();
    return unpack({ name: 'a.tar', bytes: header });
  };
  await expect(claiming(DOCUMENTED.unpackedBytes)).rejects.toThrow('cut short');
  await expect(claiming(DOCUMENTED.unpackedBytes + 1)).rejects.toThrow('over 100 MiB');
});

test('redirects is exact', () =>
  expectBoundary(
    'redirects',
    (count) => {
      let url = `${env.TEST_SERVICES}/endpoints/schema.graphql`;
      for (let made = 0; made < count; made++)
        url = `${env.TEST_SERVICES}/endpoints/redirect?to=${encodeURIComponent(url)}`;
      return mutate('importSchema', { projectId, name: `${count}`, url });
    },
    'more than 5 times',
  ));

test('draftCharacters is exact', async () => {
  const draft = await join(owner, schemaId);
  expect((await draft.type(letters(DOCUMENTED.draftCharacters - SDL.length))).type).toBe('stored');
  expect((await draft.type('x')).code).toBe(4413);
});

test('guestsPerDraft is exact', async () => {
  await join(owner, schemaId);
  const room = env.DRAFTS.getByName(schemaId);
  // Copies of the first guest take all the seats but one.
  await runInDurableObject(room, (_, state) => {
    const attachment = state.getWebSockets()[0].deserializeAttachment();
    for (let seated = 1; seated < DOCUMENTED.guestsPerDraft - 1; seated++) {
      const { 0: client, 1: server } = new WebSocketPair();
      state.acceptWebSocket(server);
      server.serializeAttachment({ ...attachment, id: `${seated}` });
      client.accept();
    }
  });
  onTestFinished(() => abortAllDurableObjects());
  expect((await join(owner, schemaId)).welcome.type).toBe('welcome');
  expect((await join(owner, schemaId)).welcome.reason).toContain('100 windows');
});

const invite = (email) => mutate('inviteProjectMember', { projectId, email, role: 'VIEWER' });

test.each([
  ['verification mail', newEmail, (email) => orThrow(auth('resend-verification', { email }))],
  ['sign-in codes', newEmail, (email) => orThrow(auth('code/send', { email }))],
  ['invitations to this address', newEmail, invite],
  ['invitations', () => owner.id, () => invite(newEmail())],
])('the quota of %s is exact', async (quota, subjectOf, ask) => {
  const subject = subjectOf();
  await env.DB.prepare('insert or replace into counters (key, count, expires_at) values (?, ?, ?)')
    .bind(counterKey(quota, subject), DOCUMENTED[`quota.${quota}`].most - 1, Date.now() + 600_000)
    .run();
  await expectBoundary(`quota.${quota}`, () => ask(subject), 'RATE_LIMITED');
});
