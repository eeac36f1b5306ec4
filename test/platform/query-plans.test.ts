import { env } from 'cloudflare:workers';
import { expect, test } from 'vitest';
import { broken } from '../support/bindings.ts';
import { join } from '../support/drafts.ts';
import { localSite } from '../support/jobs.ts';
import {
  addMember,
  createSchema,
  mutation,
  projectQuery,
  publish,
  SDL_WITHOUT_PRICE,
  save,
  schemaQuery,
  setOperations,
} from '../support/operations.ts';
import { cascadeLookUps, scansIn, statementsOf } from '../support/query-plans.ts';
import { newReceiver } from '../support/stand-ins/receivers.ts';
import { listen, schemaChanged } from '../support/subscribers.ts';
import { files, upload } from '../support/uploads.ts';
import { auth, graphql, PASSWORD, runCron, send, signUp } from '../support/worker.ts';

const LISTING = `{ projects(search: "shop") { totalCount nodes {
  myRole
  members { totalCount nodes { user { email } } }
  schemas { totalCount nodes {
    latest { sdl createdBy { email } diagnostics { message } }
    versions { totalCount nodes { changes { kind } publication { publishedAt } } }
    publications { nodes { publishedBy { id } } }
  } }
} } }`;

/** `reaching` are tables that the work must have used, or it did not do what the test says. */
async function scansOf(reaching, work) {
  const statements = await statementsOf(work);
  expect(reaching.filter((table) => !statements.some(({ sql }) => sql.includes(`"${table}"`)))).toEqual([]);
  return scansIn(statements);
}

async function team() {
  const [owner, editor] = [await signUp(), await signUp()];
  const ids = await createSchema(owner);
  await addMember(owner, ids.projectId, editor, 'EDITOR');
  return { owner, editor, ...ids };
}

test('a query that no index serves is found, under an alias too', async () => {
  const sql = 'select id from projects as each where name = ?';
  expect(await scansIn([{ sql, values: ['Shop'] }])).toMatchObject([{ step: 'SCAN each' }]);
});

test('signing up, in and out scans no table', async () => {
  const scans = await scansOf(['users', 'sessions', 'revocations'], async () => {
    const user = await signUp();
    expect((await user.call('GET me')).status).toBe(200);
    expect((await auth('refresh-token', { refreshToken: user.refreshToken })).status).toBe(200);
    expect((await user.call('POST logout', {})).status).toBe(200);
  });
  expect(scans).toEqual([]);
});

test('creating, saving, publishing and listing scan no table, with a session or an API key', async () => {
  const scans = await scansOf(['schema_versions', 'schema_publications', 'api_keys'], async () => {
    const { owner, editor, projectId, schemaId } = await team();
    await editor.run(...setOperations(schemaId, 'web', '{ price }'));
    await editor.run(...publish(schemaId, 1));
    await editor.run(...save(schemaId, 1, SDL_WITHOUT_PRICE));
    await editor.run(...publish(schemaId, 2, true));
    await owner.run(LISTING);
    const grant = { name: 'CI', scopes: ['read'], projectIds: [projectId] };
    const { body } = await owner.call('POST api-keys', grant);
    expect(await graphql(LISTING, {}, { token: body.key })).not.toHaveProperty('errors');
  });
  expect(scans).toEqual([]);
});

test('bringing an event to a subscriber and to a webhook scans no table', async () => {
  const { owner, editor, projectId, schemaId } = await team();
  const { options, drain } = localSite();
  const receiver = await newReceiver(env.TEST_SERVICES);
  const webhook = { projectId, url: receiver.url, events: ['schema.saved'] };
  await owner.run(...mutation('createWebhook', webhook), options);
  const scans = await scansOf(['socket_holders', 'events', 'jobs', 'webhook_deliveries'], async () => {
    const socket = await listen(editor, ...schemaChanged(schemaId));
    await owner.run(...save(schemaId, 1), options);
    await drain();
    expect(await socket.events()).toHaveLength(1);
    expect(await receiver.got()).toHaveLength(1);
  });
  expect(scans).toEqual([]);
});

test('drafts, sandboxes, gateways and files scan no table', async () => {
  const { owner, projectId, schemaId } = await team();
  await owner.run(...publish(schemaId, 1));
  const scans = await scansOf(['drafts', 'sandboxes', 'artifact_keys', 'uploads'], async () => {
    expect(await (await join(owner, schemaId)).type('# A note\n')).toEqual({ type: 'stored' });

    const { sandbox } = await owner.run(...schemaQuery(schemaId, '{ sandbox { key } }'));
    const asked = { json: { query: '{ name }' }, headers: { 'X-Sandbox-Key': sandbox.key } };
    expect(await (await send(`/sandbox/${schemaId}`, asked)).json()).toHaveProperty('data.name');

    const { key } = await owner.run(...mutation('createArtifactKey', { schemaId, name: 'Edge' }, '{ key }'));
    const artifact = await send(`/artifacts/v1/${schemaId}/sdl`, { headers: { 'X-Hive-CDN-Key': key } });
    expect(artifact.status).toBe(200);

    await upload(owner, 'Notes', { projectId });
    expect((await files(owner, `GET ?projectId=${projectId}`)).status).toBe(200);
    await owner.run(
      ...projectQuery(projectId, '{ webhooks { id } invitations { totalCount nodes { email } } }'),
    );
  });
  expect(scans).toEqual([]);
});

test('deleting a project or a user scans no table', async () => {
  const { owner, editor, projectId, schemaId } = await team();
  await editor.run(...save(schemaId, 1));
  await createSchema(editor);
  const scans = await scansOf(['users', 'projects'], async () => {
    expect((await editor.call('DELETE me', { password: PASSWORD })).status).toBe(200);
    await owner.run(...mutation('deleteProject', { projectId }, ''));
  });
  expect(scans).toEqual([]);
});

test('no cascade scans a table: every foreign key has an index', async () => {
  const lookUps = await cascadeLookUps();
  expect(lookUps.map(({ sql }) => sql)).toContain('select 1 from schema_versions where created_by_id = ?');
  expect(await scansIn(lookUps)).toEqual([]);
});

test('the cron trigger scans only the revocations, every one of which is work that it owes', async () => {
  const { owner, projectId, schemaId } = await team();
  await join(owner, schemaId);
  await owner.run(...schemaQuery(schemaId, '{ sandbox { key } }'));
  await upload(owner, 'Notes', { projectId });
  await listen(owner, ...schemaChanged(schemaId));
  // Leaves an event to announce, and a draft, a sandbox and a file to remove.
  await owner.run(...mutation('deleteProject', { projectId }, ''), { bindings: { HUBS: broken() } });

  const scans = await scansOf(['event_listeners', 'jobs', 'sessions', 'uploads', 'messages'], runCron);
  expect(scans.map(({ step }) => step)).toEqual(['SCAN revocations']);
});
