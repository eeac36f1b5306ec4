import { expect, test } from 'vitest';
import { comments, tasks } from '../src/db/tables.js';
import { MAX_MEMBERS } from '../src/settings.js';
import { signedIn } from './client.js';
import { store } from './support.js';
import {
  ADD_MEMBER,
  addTask,
  COMMENT,
  DELETE_PROJECT,
  formTeam,
  REMOVE_MEMBER,
  SET_ROLE,
  UPDATE_PROJECT,
  UPDATE_TASK,
} from './team.js';

test('whoever starts a project owns it, and those they add are members', async () => {
  const { member } = await formTeam();
  expect(await member.run('{ projects { members { role user { name } } } }')).toEqual([
    {
      members: [
        { role: 'OWNER', user: { name: 'owner' } },
        { role: 'MEMBER', user: { name: 'member' } },
      ],
    },
  ]);
});

test('only owners look after a project, and nobody chooses their own role', async () => {
  const { owner, member, outsider, project, ownership, membership } = await formTeam();
  const attempts: [string, object][] = [
    [SET_ROLE, membership],
    [UPDATE_PROJECT, project],
    [ADD_MEMBER, { ...project, userId: outsider.id }],
    [REMOVE_MEMBER, ownership],
    [DELETE_PROJECT, project],
  ];
  for (const [mutation, variables] of attempts)
    expect(await member.outcome(mutation, variables), mutation).toBe('FORBIDDEN');
  await owner.run(SET_ROLE, membership);
  for (const [mutation, variables] of attempts)
    expect(await member.outcome(mutation, variables), mutation).toBe('OK');
});

test('a user is added once, and only one who exists', async () => {
  const { owner, member, project } = await formTeam();
  expect(await owner.outcome(ADD_MEMBER, { ...project, userId: member.id })).toBe('CONFLICT');
  expect(await owner.outcome(ADD_MEMBER, { ...project, userId: 'nobody' })).toBe('NOT_FOUND');
});

test('a project has no more members than the settings allow, however many are added at once', async () => {
  const { owner, project } = await formTeam();
  const guests = await Promise.all(
    Array.from({ length: MAX_MEMBERS }, (_, index) => signedIn(`guest${index}`)),
  );
  const outcomes = await Promise.all(
    guests.map(({ id }) => owner.outcome(ADD_MEMBER, { ...project, userId: id })),
  );
  expect(outcomes.filter((outcome) => outcome !== 'OK')).toEqual(['CONFLICT', 'CONFLICT']);
});

test('the last owner can neither leave nor step down', async () => {
  const { owner, ownership } = await formTeam();
  expect(await owner.outcome(REMOVE_MEMBER, ownership)).toBe('CONFLICT');
  expect(await owner.outcome(SET_ROLE, { ...ownership, role: 'MEMBER' })).toBe('CONFLICT');
});

test('of two owners who leave at once, one stays', async () => {
  const { owner, member, ownership, membership } = await formTeam();
  await owner.run(SET_ROLE, membership);
  const late = owner.overtakenBy(() => member.run(REMOVE_MEMBER, membership));
  expect(await late.outcome(REMOVE_MEMBER, ownership)).toBe('CONFLICT');
});

test('a member who leaves loses sight of the project, and their tasks in it', async () => {
  const { owner, member, outsider, project, elsewhere, membership } = await formTeam();
  await outsider.run(ADD_MEMBER, { ...elsewhere, userId: member.id });
  await addTask(outsider, elsewhere, { assigneeId: member.id });
  const task = await addTask(owner, project);
  const late = member.overtakenBy(() =>
    owner.run(UPDATE_TASK, { ...task, input: { assigneeId: member.id } }),
  );
  expect(await late.run(REMOVE_MEMBER, membership)).toEqual({ project: null });
  expect(await owner.run('{ tasks { assignee { name } } }')).toEqual([{ assignee: null }]);
  expect(await member.run('{ tasks { assignee { name } } }')).toEqual([{ assignee: { name: 'member' } }]);
});

test('deleting a project deletes all that is in it', async () => {
  const { owner, project } = await formTeam();
  await owner.run(COMMENT, await addTask(owner, project));
  await owner.run(DELETE_PROJECT, project);
  expect([await store.all(tasks), await store.all(comments)]).toEqual([[], []]);
});
