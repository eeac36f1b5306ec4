import { beforeAll, describe, expect, test } from 'vitest';
import { apiSchema } from '../../src/graphql/schema.ts';
import { newEmail, ok } from '../support/accounts.ts';
import { countRows } from '../support/bindings.ts';
import {
  addMember,
  createProject,
  createSchema,
  mutation,
  projectQuery,
  publish,
  SDL,
  save,
  schemaQuery,
  setOperations,
} from '../support/operations.ts';
import { GITHUB_TOKEN } from '../support/stand-ins/client.ts';
import { listenOverSse, openSocket, projectChanged, schemaChanged } from '../support/subscribers.ts';
import { upload } from '../support/uploads.ts';
import { codeOf, graphql, signUp } from '../support/worker.ts';

const CALLERS = ['anonymous', 'outsider', 'viewer', 'editor', 'owner'];

const SIGNED_IN = ['UNAUTHENTICATED', 'OK', 'OK', 'OK', 'OK'];
const MEMBERS = ['UNAUTHENTICATED', 'NOT_FOUND', 'OK', 'OK', 'OK'];
const EDITORS = ['UNAUTHENTICATED', 'NOT_FOUND', 'FORBIDDEN', 'OK', 'OK'];
const OWNERS = ['UNAUTHENTICATED', 'NOT_FOUND', 'FORBIDDEN', 'FORBIDDEN', 'OK'];
const INVITEES = ['UNAUTHENTICATED', ...Array(4).fill('VALIDATION_FAILED')];

const onField =
  (name, input) =>
  ({ schemaId }) =>
    mutation(name, { schemaId, coordinate: 'Query.name', ...input });

const saveGenerator = (projectId) =>
  mutation('saveGenerator', { projectId, name: 'mine', files: [{ path: 'a', text: 'a' }] });

const linkGit = ({ schemaId }) =>
  mutation('linkGit', {
    schemaId,
    repository: 'shared/empty',
    branch: 'main',
    path: 'a.graphql',
    token: GITHUB_TOKEN,
  });

/** What makes each thing that an operation can name. */
const SET_UP = {
  webhookId: ({ projectId }) =>
    mutation('createWebhook', { projectId, url: 'https://example.com/' }, '{ id }'),
  deliveryId: ({ webhookId }) => mutation('testWebhook', { webhookId }, '{ id }'),
  hookId: ({ schemaId }) =>
    mutation('createIncomingHook', { schemaId, name: 'CI', actions: ['CHECK'] }, '{ id }'),
  artifactKeyId: ({ schemaId }) => mutation('createArtifactKey', { schemaId, name: 'Gateway' }, '{ id }'),
};

const NEEDS = {
  webhookId: /^Query.webhook|(?<!create)Webhook/,
  deliveryId: /redeliver/,
  hookId: /deleteIncomingHook/,
  artifactKeyId: /revokeArtifactKey/,
};

/** Each root field: what the callers above get, and an operation that uses it. */
const TABLE = {
  'Query.me': [SIGNED_IN, () => ['{ me { id } }']],
  'Query.projects': [SIGNED_IN, () => ['{ projects(first: 1) { nodes { id } } }']],
  'Query.validateSchema': [SIGNED_IN, () => [`{ validateSchema(sdl: "${SDL}") { rule } }`]],
  'Query.diffSchemas': [SIGNED_IN, () => [`{ diffSchemas(before: "${SDL}", after: "${SDL}") { kind } }`]],
  'Query.formatSchema': [SIGNED_IN, () => [`{ formatSchema(sdl: "${SDL}") }`]],
  'Query.convertSchema': [SIGNED_IN, () => [`{ convertSchema(text: "${SDL}", to: SDL) }`]],
  'Query.previewEdits': [SIGNED_IN, () => [`{ previewEdits(sdl: "${SDL}", edits: []) { sdl } }`]],
  'Query.project': [MEMBERS, ({ projectId }) => projectQuery(projectId, '{ name }')],
  'Query.schema': [MEMBERS, ({ schemaId }) => schemaQuery(schemaId, '{ latest { sdl } }')],

  'Mutation.createProject': [SIGNED_IN, () => mutation('createProject', { name: 'New' })],
  'Mutation.updateProject': [
    OWNERS,
    ({ projectId }) => mutation('updateProject', { projectId, name: 'New' }),
  ],
  'Mutation.updateCheckSettings': [OWNERS, ({ projectId }) => mutation('updateCheckSettings', { projectId })],
  'Mutation.archiveProject': [OWNERS, ({ projectId }) => mutation('archiveProject', { projectId })],
  'Mutation.restoreProject': [OWNERS, ({ projectId }) => mutation('restoreProject', { projectId })],
  'Mutation.deleteProject': [OWNERS, ({ projectId }) => mutation('deleteProject', { projectId }, '')],
  'Mutation.addProjectMember': [
    OWNERS,
    ({ projectId, userId }) => mutation('addProjectMember', { projectId, userId, role: 'OWNER' }),
  ],
  'Mutation.removeProjectMember': [
    OWNERS,
    ({ projectId, userId }) => mutation('removeProjectMember', { projectId, userId }),
  ],
  'Mutation.inviteProjectMember': [
    OWNERS,
    ({ projectId }) => mutation('inviteProjectMember', { projectId, email: newEmail(), role: 'OWNER' }),
  ],
  'Mutation.revokeInvitation': [
    OWNERS,
    ({ projectId, invitationId }) => mutation('revokeInvitation', { projectId, invitationId }),
  ],
  'Mutation.acceptInvitation': [INVITEES, () => mutation('acceptInvitation', { token: 'a guess' })],

  'Mutation.createSchema': [
    EDITORS,
    ({ projectId }) => mutation('createSchema', { projectId, name: 'new', sdl: SDL }),
  ],
  'Mutation.renameSchema': [EDITORS, ({ schemaId }) => mutation('renameSchema', { schemaId, name: 'new' })],
  'Mutation.archiveSchema': [EDITORS, ({ schemaId }) => mutation('archiveSchema', { schemaId })],
  'Mutation.restoreSchema': [EDITORS, ({ schemaId }) => mutation('restoreSchema', { schemaId })],
  'Mutation.deleteSchema': [OWNERS, ({ schemaId }) => mutation('deleteSchema', { schemaId }, '')],
  'Mutation.saveSchema': [EDITORS, ({ schemaId }) => save(schemaId, 1)],
  'Mutation.revertSchema': [
    EDITORS,
    ({ schemaId }) => mutation('revertSchema', { schemaId, toVersion: 1, baseVersion: 1 }),
  ],
  'Mutation.editSchema': [
    EDITORS,
    ({ schemaId }) => mutation('editSchema', { schemaId, baseVersion: 1, edits: [] }),
  ],
  'Mutation.setClientOperations': [EDITORS, ({ schemaId }) => setOperations(schemaId, 'app', '{ name }')],
  'Mutation.removeClient': [EDITORS, ({ schemaId }) => mutation('removeClient', { schemaId, client: 'web' })],
  'Mutation.publishSchema': [EDITORS, ({ schemaId }) => publish(schemaId, 1)],

  'Mutation.resetSandbox': [MEMBERS, ({ schemaId }) => mutation('resetSandbox', { schemaId })],
  'Mutation.importSandboxData': [
    MEMBERS,
    ({ schemaId }) => mutation('importSandboxData', { schemaId, data: {} }),
  ],
  'Mutation.rotateSandboxKey': [EDITORS, ({ schemaId }) => mutation('rotateSandboxKey', { schemaId })],
  'Mutation.setSandboxPublic': [
    OWNERS,
    ({ schemaId }) => mutation('setSandboxPublic', { schemaId, isPublic: true }),
  ],
  'Mutation.correctPlan': [EDITORS, onField('correctPlan', { action: 'SAMPLE' })],
  'Mutation.removePlanCorrection': [EDITORS, onField('removePlanCorrection')],
  'Mutation.setResolverHint': [EDITORS, onField('setResolverHint', { notes: 'Soon' })],
  'Mutation.removeResolverHint': [EDITORS, onField('removeResolverHint')],

  'Mutation.saveGenerator': [EDITORS, ({ projectId }) => saveGenerator(projectId)],
  'Mutation.deleteGenerator': [
    EDITORS,
    ({ projectId }) => mutation('deleteGenerator', { projectId, name: 'mine' }),
  ],

  'Mutation.setAvatar': [SIGNED_IN, () => mutation('setAvatar', {})],
  'Mutation.importSchema': [
    EDITORS,
    ({ projectId, uploadId }) => mutation('importSchema', { projectId, name: 'new', uploadId }),
  ],
  'Query.webhook': [OWNERS, ({ webhookId }) => [`{ webhook(id: "${webhookId}") { url } }`]],
  'Mutation.createWebhook': [OWNERS, SET_UP.webhookId],
  'Mutation.updateWebhook': [OWNERS, ({ webhookId }) => mutation('updateWebhook', { webhookId })],
  'Mutation.rotateWebhookSecret': [OWNERS, ({ webhookId }) => mutation('rotateWebhookSecret', { webhookId })],
  'Mutation.deleteWebhook': [OWNERS, ({ webhookId }) => mutation('deleteWebhook', { webhookId }, '')],
  'Mutation.testWebhook': [OWNERS, SET_UP.deliveryId],
  'Mutation.redeliverWebhook': [OWNERS, ({ deliveryId }) => mutation('redeliverWebhook', { deliveryId })],
  'Mutation.createIncomingHook': [OWNERS, SET_UP.hookId],
  'Mutation.deleteIncomingHook': [OWNERS, ({ hookId }) => mutation('deleteIncomingHook', { hookId }, '')],
  'Mutation.createArtifactKey': [OWNERS, SET_UP.artifactKeyId],
  'Mutation.revokeArtifactKey': [
    OWNERS,
    ({ artifactKeyId }) => mutation('revokeArtifactKey', { artifactKeyId }, ''),
  ],
  'Mutation.linkGit': [OWNERS, linkGit],
  'Mutation.unlinkGit': [OWNERS, ({ schemaId }) => mutation('unlinkGit', { schemaId })],
  'Mutation.syncGit': [EDITORS, ({ schemaId }) => mutation('syncGit', { schemaId })],

  'Subscription.schemaChanged': [MEMBERS, ({ schemaId }) => schemaChanged(schemaId)],
  'Subscription.projectChanged': [MEMBERS, ({ projectId }) => projectChanged(projectId)],
};

const users = { anonymous: {} };

beforeAll(async () => {
  for (const name of ['outsider', 'viewer', 'editor', 'owner', 'bystander']) users[name] = await signUp();
});

async function freshProject(field) {
  const { owner, editor, viewer, bystander } = users;
  const ids = await createSchema(owner);
  await addMember(owner, ids.projectId, editor, 'EDITOR');
  await addMember(owner, ids.projectId, viewer, 'VIEWER');
  if (field === 'Mutation.removeProjectMember') await addMember(owner, ids.projectId, bystander, 'VIEWER');
  if (field === 'Mutation.removeClient') await owner.run(...setOperations(ids.schemaId, 'web', '{ name }'));
  if (field === 'Mutation.deleteGenerator') await owner.run(...saveGenerator(ids.projectId));
  for (const [name, needs] of Object.entries(NEEDS))
    if (needs.test(field)) ids[name] = (await owner.run(...SET_UP[name](ids))).id;
  if (field === 'Mutation.syncGit') await owner.run(...linkGit(ids));
  if (field === 'Mutation.importSchema')
    ids.uploadId = (await upload(owner, SDL, { fileName: 'a.graphql', projectId: ids.projectId })).uploadId;
  const invitation =
    field === 'Mutation.revokeInvitation' &&
    (await owner.run(
      ...mutation(
        'inviteProjectMember',
        { projectId: ids.projectId, email: newEmail(), role: 'VIEWER' },
        '{ id }',
      ),
    ));
  return { ...ids, userId: bystander.id, invitationId: invitation.id };
}

async function overHttp(user, ids, query, variables) {
  if (!query.startsWith('subscription')) return graphql(query, variables, { token: user.token });
  const stream = await listenOverSse(user, query, variables);
  await users.owner.run(...save(ids.schemaId, 1));
  return stream.next();
}

async function overWebSocket({ token }, _ids, query, variables) {
  const socket = await openSocket();
  socket.send({ type: 'connection_init', payload: { authToken: token } });
  if ((await socket.drain()).length === 0) {
    expect((await socket.closed).code).toBe(4403);
    return { errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] };
  }
  const [reply] = await socket.subscribe(query, variables);
  return reply?.type === 'error' ? { errors: reply.payload } : (reply?.payload ?? {});
}

test('every query, mutation and subscription has a row', () => {
  const operations = ['query', 'mutation', 'subscription']
    .map((operation) => apiSchema().getRootType(operation))
    .flatMap((type) => Object.keys(type.getFields()).map((field) => `${type.name}.${field}`));
  expect(Object.keys(TABLE).sort()).toEqual(operations.sort());
});

/** The scope that an owner's API key needs for a field. */
function scopeFor(field, expected) {
  if (field === 'Mutation.publishSchema') return 'publish';
  if (field.startsWith('Mutation') || expected === OWNERS)
    return [EDITORS, MEMBERS].includes(expected) ? 'write' : 'none will do';
  return 'read';
}

describe.each(Object.entries(TABLE))('%s', (field, [expected, operation]) => {
  let untouched;

  // An owner for each field, since one for all would run into the rate limit.
  beforeAll(async () => {
    users.owner = await signUp();
  });

  /** `attempt` gives a code. A project serves until something may have changed it, and a refusal must not have. */
  async function inProject(attempt) {
    const ids = untouched ?? (await freshProject(field));
    untouched = undefined;
    const eventsBefore = await countRows('events', 'project_id', ids.projectId);
    const outcome = await attempt(ids);
    if (field.startsWith('Subscription') || (field.startsWith('Mutation') && outcome === 'OK'))
      return outcome;
    expect(await countRows('events', 'project_id', ids.projectId)).toBe(eventsBefore);
    untouched = ids;
    return outcome;
  }

  test.each([
    ['HTTP', overHttp],
    ['WebSocket', overWebSocket],
  ])('over %s', async (_, transport) => {
    const outcomes = [];
    for (const caller of CALLERS) {
      const outcome = await inProject(async (ids) => {
        const [query, variables] = operation(ids);
        expect(query).toMatch(new RegExp(`\\{ ${field.split('.')[1]}\\b`));
        return codeOf(await transport(users[caller], ids, query, variables));
      });
      outcomes.push(outcome);
    }
    expect(outcomes).toEqual(expected);
  });

  if (expected !== SIGNED_IN)
    test('tells an outsider what it would tell of an id that does not exist', () =>
      inProject(async (real) => {
        const madeUp = Object.fromEntries(Object.keys(real).map((name) => [name, crypto.randomUUID()]));
        const ask = (ids) => overWebSocket(users.outsider, ids, ...operation(ids));
        const answer = await ask(real);
        expect(answer).toEqual(await ask(madeUp));
        return codeOf(answer);
      }));

  test("takes an owner's API key only with its scope, in its projects", async () => {
    const { owner } = users;
    const outcomeWith = (scope, isListed) =>
      inProject(async (ids) => {
        const projectIds = [isListed ? ids.projectId : await createProject(owner)];
        const { key } = await ok(owner.call('POST api-keys', { name: 'CI', scopes: [scope], projectIds }));
        return codeOf(await overWebSocket({ token: key }, ids, ...operation(ids)));
      });
    const needed = scopeFor(field, expected);
    if (expected[1] === 'NOT_FOUND')
      expect(await outcomeWith(needed === 'publish' ? needed : 'write', false)).toBe('NOT_FOUND');
    for (const scope of ['read', 'publish', 'write'])
      expect([scope, await outcomeWith(scope, true)]).toEqual([
        scope,
        needed === 'read' || needed === scope ? 'OK' : 'FORBIDDEN',
      ]);
  });
});

test("an outsider's list has none of these projects", async () => {
  const outsider = await signUp();
  await freshProject();
  expect(
    await outsider.run('{ projects(search: "shop", archived: null) { totalCount nodes { id } } }'),
  ).toEqual({ totalCount: 0, nodes: [] });
});
