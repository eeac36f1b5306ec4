import { describe, expect, test } from 'vitest';
import { DEFAULT_PRIORITY } from '../src/settings.js';
import type { Entity } from './client.js';
import {
  addTask,
  COMMENT,
  CREATE_TASK,
  DELETE_COMMENT,
  DELETE_TASK,
  formTeam,
  REMOVE_MEMBER,
  UPDATE_COMMENT,
  UPDATE_TASK,
} from './team.js';

describe('tasks', () => {
  test('one starts to do, with the priority in the settings', async () => {
    const { member, project } = await formTeam();
    expect(await addTask(member, project)).toMatchObject({ status: 'TODO', priority: DEFAULT_PRIORITY });
  });

  test('any member changes what they give, and a null clears', async () => {
    const { owner, member, project } = await formTeam();
    const { id } = await addTask(owner, project);
    const changes = { status: 'IN_PROGRESS', priority: 'URGENT', dueDate: '2030-01-31' };
    const changed = await member.run(UPDATE_TASK, { id, input: { ...changes, assigneeId: member.id } });
    expect(changed).toEqual({ title: 'Write it', ...changes, assignee: { name: 'member' } });
    const cleared = await member.run(UPDATE_TASK, { id, input: { dueDate: null, assigneeId: null } });
    expect(cleared).toEqual({ ...changed, dueDate: null, assignee: null });
  });

  test.each([
    { title: ' ' },
    { status: null },
    { dueDate: '2030-02-30' },
    { dueDate: '2030-01-31T09:00:00Z' },
  ])('the change %j is refused', async (input) => {
    const { owner, project } = await formTeam();
    expect(await owner.outcome(UPDATE_TASK, { ...(await addTask(owner, project)), input })).toBe(
      'VALIDATION_FAILED',
    );
  });

  test('an assignee is a member, even if they are removed at that moment', async () => {
    const { owner, member, outsider, project, membership } = await formTeam();
    const input = { projectId: project.id, title: 'Theirs', assigneeId: outsider.id };
    expect(await owner.outcome(CREATE_TASK, { input })).toBe('CONFLICT');
    const { id } = await addTask(owner, project);
    const late = owner.overtakenBy(() => member.run(REMOVE_MEMBER, membership));
    expect(await late.outcome(UPDATE_TASK, { id, input: { assigneeId: member.id } })).toBe('CONFLICT');
  });

  test('its creator or an owner deletes one', async () => {
    const { owner, member, project } = await formTeam();
    expect(await member.outcome(DELETE_TASK, await addTask(owner, project))).toBe('FORBIDDEN');
    for (const user of [member, owner]) await user.run(DELETE_TASK, await addTask(member, project));
    expect(await owner.run('{ taskCount }')).toBe(1);
  });

  test('they are filtered, sorted and paged, and a list is bounded', async () => {
    const { owner, member, project } = await formTeam();
    await addTask(owner, project, { title: 'Plan', priority: 'LOW', dueDate: '2030-02-01' });
    await addTask(owner, project, { title: 'Build', priority: 'URGENT', assigneeId: member.id });
    const last = await addTask(owner, project, { title: 'Test', priority: 'HIGH', dueDate: '2030-01-31' });
    await owner.run(UPDATE_TASK, { ...last, input: { status: 'DONE' } });
    const titles = async (args: string) =>
      (await owner.run<Entity[]>(`{ tasks(${args}) { title } }`)).map(({ title }) => title);

    expect(await titles('limit: 2, offset: 1')).toEqual(['Build', 'Test']);
    expect(await titles('orderBy: NEWEST')).toEqual(['Test', 'Build', 'Plan']);
    expect(await titles('orderBy: PRIORITY_DESC')).toEqual(['Build', 'Test', 'Plan']);
    expect(await titles('orderBy: DUE_DATE_ASC')).toEqual(['Test', 'Plan', 'Build']);
    expect(await titles('filter: { dueBefore: "2030-02-01" }')).toEqual(['Test']);
    expect(await titles('filter: { status: TODO, priority: LOW }')).toEqual(['Plan']);
    expect(await titles(`filter: { assigneeId: "${member.id}" }`)).toEqual(['Build']);
    expect(await owner.run('{ projects { taskCount(status: TODO) tasks(status: DONE) { title } } }')).toEqual(
      [{ taskCount: 2, tasks: [{ title: 'Test' }] }],
    );
    expect(await owner.outcome('{ projects { tasks(limit: 101) { id } } }')).toBe('VALIDATION_FAILED');
  });
});

describe('comments', () => {
  test('only its author rewrites one', async () => {
    const { owner, member, project } = await formTeam();
    const comment = await member.run(COMMENT, await addTask(owner, project));
    expect(await owner.outcome(UPDATE_COMMENT, comment)).toBe('FORBIDDEN');
    await member.run(UPDATE_COMMENT, comment);
    expect(
      await owner.run('{ tasks { commentCount comments { body author { name } task { project { id } } } } }'),
    ).toEqual([
      { commentCount: 1, comments: [{ body: 'Done', author: { name: 'member' }, task: { project } }] },
    ]);
  });

  test('its author or an owner deletes one', async () => {
    const { owner, member, project } = await formTeam();
    const task = await addTask(member, project);
    expect(await member.outcome(DELETE_COMMENT, await owner.run(COMMENT, task))).toBe('FORBIDDEN');
    for (const user of [member, owner]) await user.run(DELETE_COMMENT, await member.run(COMMENT, task));
    expect(await owner.run('{ tasks { commentCount } }')).toEqual([{ commentCount: 1 }]);
  });
});
