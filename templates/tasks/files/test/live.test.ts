import { eq } from 'drizzle-orm';
import { expect, test } from 'vitest';
import { members } from '../src/db/tables.js';
import { visitor } from './client.js';
import { store } from './support.js';
import {
  ADD_MEMBER,
  addTask,
  COMMENT,
  DELETE_PROJECT,
  DELETE_TASK,
  formTeam,
  REMOVE_MEMBER,
  UPDATE_TASK,
} from './team.js';

const OF_PROJECT = ['taskCreated', 'taskUpdated', 'taskDeleted', 'memberAdded', 'memberRemoved'];
const COMMENTS = 'subscription ($id: ID!) { commentAdded(taskId: $id) { body } }';

const following = (field: string, selection = 'id') =>
  `subscription ($id: ID!) { ${field}(projectId: $id) { ${selection} } }`;

test("a member hears of a project's tasks as they come, change and go, and of no other's", async () => {
  const { owner, member, outsider, project, elsewhere } = await formTeam();
  await using created = await member.subscribe(following('taskCreated'), project);
  await using updated = await member.subscribe(following('taskUpdated', 'status'), project);
  await using deleted = await member.subscribe(following('taskDeleted', 'title project { id }'), project);
  await addTask(outsider, elsewhere);
  const { id } = await addTask(owner, project);
  await owner.run(UPDATE_TASK, { id, input: { status: 'DONE' } });
  await owner.run(DELETE_TASK, { id });
  expect(await created.next()).toEqual({ id });
  expect(await updated.next()).toEqual({ status: 'DONE' });
  expect(await deleted.next()).toEqual({ title: 'Write it', project });
});

test("a member hears of one task's comments", async () => {
  const { owner, member, project } = await formTeam();
  const [followed, other] = [await addTask(owner, project), await addTask(owner, project)];
  await using events = await member.subscribe(COMMENTS, followed);
  await owner.run(COMMENT, { ...other, body: 'There' });
  await owner.run(COMMENT, { ...followed, body: 'Here' });
  expect(await events.next()).toEqual({ body: 'Here' });
});

test('a member hears who joins and who leaves', async () => {
  const { owner, member, outsider, project } = await formTeam();
  await using added = await member.subscribe(following('memberAdded', 'user { name }'), project);
  await using removed = await member.subscribe(following('memberRemoved', 'user { name }'), project);
  await owner.run(REMOVE_MEMBER, await owner.run(ADD_MEMBER, { ...project, userId: outsider.id }));
  for (const events of [added, removed]) expect(await events.next()).toEqual({ user: { name: 'outsider' } });
});

test.each([...OF_PROJECT, 'commentAdded'])(
  '%s refuses outsiders, and ends for a member who is removed',
  async (field) => {
    const { owner, member, outsider, project, membership } = await formTeam();
    const [query, subject] =
      field === 'commentAdded' ? [COMMENTS, await addTask(owner, project)] : [following(field), project];
    await using anonymous = await visitor.subscribe(query, subject);
    await using prying = await outsider.subscribe(query, subject);
    expect([await anonymous.next(), await prying.next()]).toEqual(['UNAUTHENTICATED', 'NOT_FOUND']);

    await using events = await member.subscribe(query, subject);
    await owner.run(REMOVE_MEMBER, membership);
    await owner.run(COMMENT, await addTask(owner, project));
    expect([await events.next(), await events.next()]).toEqual(['NOT_FOUND', 'ENDED']);
  },
);

test('a member whose removal was never announced hears no more either', async () => {
  const { owner, member, project, membership } = await formTeam();
  await using events = await member.subscribe(following('taskCreated'), project);
  await store.db.delete(members).where(eq(members.id, membership.id));
  await addTask(owner, project);
  expect([await events.next(), await events.next()]).toEqual(['NOT_FOUND', 'ENDED']);
});

test('signing out ends a subscription, and so does deleting its project', async () => {
  const { owner, member, project } = await formTeam();
  await using created = await member.subscribe(following('taskCreated'), project);
  await using updated = await owner.subscribe(following('taskUpdated'), project);
  await member.run('mutation { logout { id } }');
  await addTask(owner, project);
  await owner.run(DELETE_PROJECT, project);
  expect([await created.next(), await created.next()]).toEqual(['UNAUTHENTICATED', 'ENDED']);
  expect([await updated.next(), await updated.next()]).toEqual(['NOT_FOUND', 'ENDED']);
});
