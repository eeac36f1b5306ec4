import { expect, test } from 'vitest';
import { visitor } from './client.js';
import {
  ADD_MEMBER,
  addTask,
  COMMENT,
  CREATE_TASK,
  DELETE_COMMENT,
  DELETE_PROJECT,
  DELETE_TASK,
  formTeam,
  REMOVE_MEMBER,
  SET_ROLE,
  UPDATE_COMMENT,
  UPDATE_PROJECT,
  UPDATE_TASK,
} from './team.js';

const EVERY_PATH = `query ($projectId: ID!, $taskId: ID!, $assigneeId: ID) {
  project(id: $projectId) { id }
  projects(search: "secret") { id }
  task(id: $taskId) { id }
  tasks { id }
  taskCount
  filtered: tasks(filter: { projectId: $projectId, assigneeId: $assigneeId, search: "write" }) { id }
  filteredCount: taskCount(filter: { projectId: $projectId })
}`;

const NOTHING = {
  project: null,
  projects: [],
  task: null,
  tasks: [],
  taskCount: 0,
  filtered: [],
  filteredCount: 0,
};

test('a project is seen on every path by its members, and on none by others', async () => {
  const { owner, member, outsider, project, membership } = await formTeam();
  await owner.run(`mutation { updateProject(id: "${project.id}", input: { description: "Secret" }) { id } }`);
  const task = { id: (await addTask(member, project, { assigneeId: owner.id })).id };
  const variables = { projectId: project.id, taskId: task.id, assigneeId: owner.id };
  expect(await member.send(EVERY_PATH, variables)).toEqual({
    data: {
      project,
      projects: [project],
      task,
      tasks: [task],
      taskCount: 1,
      filtered: [task],
      filteredCount: 1,
    },
  });

  await owner.run(REMOVE_MEMBER, membership);
  for (const other of [outsider, member])
    expect(await other.send(EVERY_PATH, variables)).toEqual({ data: NOTHING });
  expect(await visitor.outcome(EVERY_PATH, variables)).toBe('UNAUTHENTICATED');
});

test('to an outsider, and to someone who was removed, there is nothing to change', async () => {
  const { owner, member, outsider, project, ownership, membership } = await formTeam();
  const task = await addTask(member, project);
  const comment = await member.run(COMMENT, task);
  await owner.run(REMOVE_MEMBER, membership);
  const attempts: [string, object][] = [
    [UPDATE_PROJECT, project],
    [DELETE_PROJECT, project],
    [ADD_MEMBER, { ...project, userId: outsider.id }],
    [SET_ROLE, ownership],
    [REMOVE_MEMBER, ownership],
    [CREATE_TASK, { input: { projectId: project.id, title: 'Mine' } }],
    [UPDATE_TASK, task],
    [DELETE_TASK, task],
    [COMMENT, task],
    [UPDATE_COMMENT, comment],
    [DELETE_COMMENT, comment],
  ];
  for (const other of [outsider, member])
    for (const [mutation, variables] of attempts)
      expect(await other.outcome(mutation, variables), mutation).toBe('NOT_FOUND');
});

test('a member who is removed in the middle of a write does not make it', async () => {
  const { owner, member, project, membership } = await formTeam();
  const task = await addTask(owner, project);
  const late = member.overtakenBy(() => owner.run(REMOVE_MEMBER, membership));
  expect(await late.outcome(UPDATE_TASK, { ...task, input: { status: 'DONE' } })).toBe('NOT_FOUND');
  expect(await owner.run('{ tasks { status } }')).toEqual([{ status: 'TODO' }]);
});

test('an email address is for those who share a project', async () => {
  const { owner, member, project, membership } = await formTeam();
  await addTask(member, project);
  const query = '{ tasks { creator { email } } }';
  expect(await owner.run(query)).toEqual([{ creator: { email: 'member@example.com' } }]);
  await owner.run(REMOVE_MEMBER, membership);
  expect(await owner.run(query)).toEqual([{ creator: { email: null } }]);
  expect(await member.run('{ me { email } }')).toEqual({ email: 'member@example.com' });
});
