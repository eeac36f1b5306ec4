import { expect, test } from 'vitest';
import { countRows, overtakenBy } from '../../support/bindings.ts';
import {
  addMember,
  createProject,
  createSchema,
  mutation,
  projectQuery,
  save,
} from '../../support/operations.ts';
import { codeOf, signUp } from '../../support/worker.ts';

const remove = (projectId, { id }) => mutation('removeProjectMember', { projectId, userId: id });
const setRole = (projectId, { id }, role) => mutation('addProjectMember', { projectId, userId: id, role });

async function roles(user, projectId) {
  const { members } = await user.run(
    ...projectQuery(projectId, '{ members { nodes { role user { id } } } }'),
  );
  return Object.fromEntries(members.nodes.map(({ role, user }) => [user.id, role]));
}

test('a member is added, given another role, and leaves', async () => {
  const [owner, member] = [await signUp(), await signUp()];
  const projectId = await createProject(owner);
  await addMember(owner, projectId, member, 'EDITOR');
  await addMember(owner, projectId, member, 'VIEWER');
  expect(await roles(member, projectId)).toEqual({ [owner.id]: 'OWNER', [member.id]: 'VIEWER' });

  await member.run(...remove(projectId, member));
  expect(await roles(owner, projectId)).toEqual({ [owner.id]: 'OWNER' });
  expect((await member.fail(...projectQuery(projectId, '{ id }'))).code).toBe('NOT_FOUND');
});

test('an unknown user and a non-member are named', async () => {
  const owner = await signUp();
  const projectId = await createProject(owner);
  expect((await owner.fail(...setRole(projectId, { id: 'nobody' }, 'VIEWER'))).message).toMatch(/no user/);
  expect((await owner.fail(...remove(projectId, await signUp()))).message).toMatch(/not a member/);
});

test('the last owner can neither leave nor step down', async () => {
  const [owner, heir] = [await signUp(), await signUp()];
  const projectId = await createProject(owner);
  await addMember(owner, projectId, heir, 'EDITOR');
  expect((await owner.fail(...remove(projectId, owner))).code).toBe('CONFLICT');
  expect((await owner.fail(...setRole(projectId, owner, 'EDITOR'))).code).toBe('CONFLICT');

  await addMember(owner, projectId, heir, 'OWNER');
  await owner.run(...remove(projectId, owner));
  expect(await roles(heir, projectId)).toEqual({ [heir.id]: 'OWNER' });
});

test.each([
  ['leave', (projectId, self) => remove(projectId, self), 'CONFLICT'],
  ['step down', (projectId, self) => setRole(projectId, self, 'VIEWER'), 'CONFLICT'],
  ['remove each other', (projectId, _, other) => remove(projectId, other), 'NOT_FOUND'],
])('when two owners %s at the same moment, one stays', async (_, move, refusal) => {
  const [slow, quick] = [await signUp(), await signUp()];
  const projectId = await createProject(slow);
  await addMember(slow, projectId, quick, 'OWNER');

  const overtaken = overtakenBy(() => quick.run(...move(projectId, quick, slow)));
  expect(codeOf(await slow.attempt(...move(projectId, slow, quick), overtaken))).toBe(refusal);
  expect(Object.values(await roles(refusal === 'CONFLICT' ? slow : quick, projectId))).toContain('OWNER');
});

test('an editor who is demoted in the middle of a save writes nothing', async () => {
  const [owner, editor] = [await signUp(), await signUp()];
  const { projectId, schemaId } = await createSchema(owner);
  await addMember(owner, projectId, editor, 'EDITOR');

  const overtaken = overtakenBy(() => addMember(owner, projectId, editor, 'VIEWER'));
  expect((await editor.fail(...save(schemaId, 1), overtaken)).code).toBe('FORBIDDEN');
  expect(await countRows('schema_versions', 'schema_id', schemaId)).toBe(1);
});
