import { beforeAll, expect, test } from 'vitest';
import { fingerprintOf } from '../../../src/drafting/document.ts';
import { DraftClose } from '../../../src/drafting/protocol.ts';
import { ok } from '../../support/accounts.ts';
import { join } from '../../support/drafts.ts';
import { addMember, createSchema, mutation, SDL } from '../../support/operations.ts';
import { signIn, signUp } from '../../support/worker.ts';

let owner;
let teammate;
beforeAll(async () => {
  [owner, teammate] = [await signUp(), await signUp()];
});

async function shareAs(role, user = teammate) {
  const ids = await createSchema(owner);
  await addMember(owner, ids.projectId, user, role);
  return {
    ...ids,
    client: await join(user, ids.schemaId),
    stored: async () => (await join(owner, ids.schemaId)).text(),
  };
}

test('a viewer watches, and neither an update nor a replacement of theirs is taken', async () => {
  const { schemaId, client, stored } = await shareAs('VIEWER');
  expect(client.welcome.canWrite).toBe(false);
  await (await join(owner, schemaId)).type('# seen\n');
  await client.next('update');
  const text = `# seen\n${SDL}`;
  expect(client.text()).toBe(text);

  expect((await client.type('# mine\n')).code).toBe(DraftClose.ReadOnly);
  const again = await join(teammate, schemaId);
  again.send({ type: 'replace', fingerprint: fingerprintOf(text), text: '', baseVersion: 1 });
  expect((await again.closed).code).toBe(DraftClose.ReadOnly);
  expect(await stored()).toBe(text);
});

test('an outsider learns nothing, not even that the schema exists', async () => {
  const { schemaId } = await createSchema(owner);
  const [real, imagined] = [await join(teammate, schemaId), await join(teammate, crypto.randomUUID())];
  expect(real.welcome.code).toBe(DraftClose.NotFound);
  expect(real.welcome).toEqual(imagined.welcome);
  expect((await join({ token: 'nonsense' }, schemaId)).welcome.code).toBe(DraftClose.SignedOut);
});

test.each([
  ['is made a viewer', ({ projectId }) => addMember(owner, projectId, teammate, 'VIEWER')],
  ['finds the schema archived', ({ schemaId }) => owner.run(...mutation('archiveSchema', { schemaId }))],
  ['finds the project archived', ({ projectId }) => owner.run(...mutation('archiveProject', { projectId }))],
])('an editor who %s cannot make the very next edit', async (_, change) => {
  const shared = await shareAs('EDITOR');
  expect(await shared.client.type('# allowed\n')).toEqual({ type: 'stored' });
  await change(shared);
  expect((await shared.client.type('# refused\n')).code).toBe(DraftClose.ReadOnly);
  expect(await shared.stored()).toBe(`# allowed\n${SDL}`);
});

test('a viewer who is made an editor is told, and can write on the same socket', async () => {
  const { projectId, client } = await shareAs('VIEWER');
  await addMember(owner, projectId, teammate, 'EDITOR');
  client.send({ type: 'refresh' });
  expect(await client.next('standing')).toMatchObject({ canWrite: true });
  expect(await client.type('# mine\n')).toEqual({ type: 'stored' });
});

test.each([
  [
    'is removed',
    DraftClose.NotFound,
    (user, projectId) => owner.run(...mutation('removeProjectMember', { projectId, userId: user.id })),
  ],
  ['signs out', DraftClose.SignedOut, (user) => user.call('POST logout', {})],
])('a member who %s does not get the very next edit', async (_, code, leave) => {
  const user = await signIn(teammate.email);
  const { projectId, schemaId, client } = await shareAs('EDITOR', user);
  const writer = await join(owner, schemaId);
  await leave(user, projectId);
  await writer.type('# private\n');
  expect((await client.closed).code).toBe(code);
  expect(client.text()).toBe(SDL);
});

test('an API key goes as far as its scopes and its projects', async () => {
  const [{ projectId, schemaId }, elsewhere] = [await createSchema(owner), await createSchema(owner)];
  const keyWith = async (scopes) => ({
    token: (await ok(owner.call('POST api-keys', { name: 'CI', scopes, projectIds: [projectId] }))).key,
  });
  const [reading, writing] = [await keyWith(['read']), await keyWith(['read', 'write'])];
  expect((await (await join(reading, schemaId)).type('x')).code).toBe(DraftClose.ReadOnly);
  expect(await (await join(writing, schemaId)).type('x')).toEqual({ type: 'stored' });
  expect((await join(writing, elsewhere.schemaId)).welcome.code).toBe(DraftClose.NotFound);
});
