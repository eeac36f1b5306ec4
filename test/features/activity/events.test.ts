import { expect, test } from 'vitest';
import { addMember, createProject, createSchema, mutation, publish, save } from '../../support/operations.ts';
import { listen, projectChanged, schemaChanged } from '../../support/subscribers.ts';
import { signUp } from '../../support/worker.ts';

test('a schema subscriber hears its whole life, and nothing of its neighbours or its past', async () => {
  const owner = await signUp();
  const { projectId, schemaId } = await createSchema(owner);
  await owner.run(...save(schemaId, 1));
  const socket = await listen(owner, ...schemaChanged(schemaId));

  await createSchema(owner, { projectId, name: 'neighbour' });
  await owner.run(...save(schemaId, 2));
  await owner.fail(...save(schemaId, 2));
  await owner.run(...mutation('revertSchema', { schemaId, toVersion: 1, baseVersion: 3 }));
  await owner.run(...publish(schemaId, 2));
  await owner.run(...mutation('renameSchema', { schemaId, name: 'renamed' }));
  await owner.run(...mutation('archiveSchema', { schemaId }));
  await owner.run(...mutation('restoreSchema', { schemaId }));
  expect((await socket.events()).map(({ kind, version }) => `${kind} ${version.number}`)).toEqual([
    'SAVED 3',
    'SAVED 4',
    'PUBLISHED 2',
    'RENAMED 4',
    'ARCHIVED 4',
    'RESTORED 4',
  ]);

  await owner.run(...mutation('deleteSchema', { schemaId }, ''));
  expect(await socket.drain()).toEqual([
    { id: '1', type: 'next', payload: { data: { schemaChanged: { kind: 'DELETED', version: null } } } },
    { id: '1', type: 'complete' },
  ]);
});

test('a project subscriber hears of its details, members and schemas', async () => {
  const [owner, member] = [await signUp(), await signUp()];
  const projectId = await createProject(owner);
  const selection =
    '{ kind actor { id } project { name } user { id } schemaId schema { name } version { number } }';
  const socket = await listen(owner, ...projectChanged(projectId, selection));

  await owner.run(...mutation('updateProject', { projectId, name: 'Store' }));
  await addMember(owner, projectId, member, 'VIEWER');
  await addMember(owner, projectId, member, 'EDITOR');
  const { schemaId } = await createSchema(member, { projectId });
  await owner.run(...mutation('deleteSchema', { schemaId }, ''));
  await owner.run(...mutation('removeProjectMember', { projectId, userId: member.id }));
  await owner.run(...mutation('archiveProject', { projectId }));
  await owner.run(...mutation('restoreProject', { projectId }));

  expect(await socket.events()).toMatchObject([
    {
      kind: 'PROJECT_UPDATED',
      project: { name: 'Store' },
      actor: { id: owner.id },
      user: null,
      schema: null,
    },
    { kind: 'MEMBER_ADDED', user: { id: member.id } },
    { kind: 'MEMBER_UPDATED', user: { id: member.id } },
    { kind: 'SCHEMA_CREATED', actor: { id: member.id }, schema: { name: 'api' }, version: { number: 1 } },
    { kind: 'SCHEMA_DELETED', schemaId, schema: null },
    { kind: 'MEMBER_REMOVED', user: { id: member.id } },
    { kind: 'PROJECT_ARCHIVED' },
    { kind: 'PROJECT_RESTORED' },
  ]);
});

test('deleting a project tells both kinds of subscriber, and completes them', async () => {
  const owner = await signUp();
  const { projectId, schemaId } = await createSchema(owner);
  const socket = await listen(owner, ...projectChanged(projectId, '{ kind project { id } }'));
  await socket.subscribe(...schemaChanged(schemaId, '{ kind }'), '2');

  await owner.run(...mutation('deleteProject', { projectId }, ''));
  expect(await socket.drain()).toEqual([
    {
      id: '1',
      type: 'next',
      payload: { data: { projectChanged: { kind: 'PROJECT_DELETED', project: null } } },
    },
    { id: '1', type: 'complete' },
    { id: '2', type: 'next', payload: { data: { schemaChanged: { kind: 'DELETED' } } } },
    { id: '2', type: 'complete' },
  ]);
});
