import { type Client, type Entity, signedIn } from './client.js';
import { reset } from './support.js';

export const CREATE_PROJECT = 'mutation { createProject(input: { name: "Launch" }) { id members { id } } }';
export const UPDATE_PROJECT =
  'mutation ($id: ID!) { updateProject(id: $id, input: { name: "Relaunch" }) { name } }';
export const DELETE_PROJECT = 'mutation ($id: ID!) { deleteProject(id: $id) { id } }';
export const ADD_MEMBER =
  'mutation ($id: ID!, $userId: ID!) { addMember(input: { projectId: $id, userId: $userId }) { id } }';
export const SET_ROLE =
  'mutation ($id: ID!, $role: MemberRole! = OWNER) { setMemberRole(id: $id, role: $role) { role } }';
export const REMOVE_MEMBER = 'mutation ($id: ID!) { removeMember(id: $id) { project { name } } }';
export const CREATE_TASK =
  'mutation ($input: CreateTaskInput!) { createTask(input: $input) { id status priority } }';
export const UPDATE_TASK =
  'mutation ($id: ID!, $input: UpdateTaskInput! = {}) { updateTask(id: $id, input: $input) { title status priority dueDate assignee { name } } }';
export const DELETE_TASK = 'mutation ($id: ID!) { deleteTask(id: $id) { id } }';
export const COMMENT =
  'mutation ($id: ID!, $body: String! = "On it") { addComment(taskId: $id, body: $body) { id } }';
export const UPDATE_COMMENT = 'mutation ($id: ID!) { updateComment(id: $id, body: "Done") { body } }';
export const DELETE_COMMENT = 'mutation ($id: ID!) { deleteComment(id: $id) { id } }';

/** A project with an owner and a member, and an outsider who owns another. */
export async function formTeam() {
  await reset();
  const [owner, member, outsider] = [
    await signedIn('owner'),
    await signedIn('member'),
    await signedIn('outsider'),
  ];
  const { id, members } = await owner.run<{ id: string; members: [Entity] }>(CREATE_PROJECT);
  const membership = await owner.run(ADD_MEMBER, { id, userId: member.id });
  const elsewhere = await outsider.run(CREATE_PROJECT);
  return { owner, member, outsider, project: { id }, elsewhere, ownership: members[0], membership };
}

export const addTask = (user: Client, project: Entity, input = {}) =>
  user.run(CREATE_TASK, { input: { projectId: project.id, title: 'Write it', ...input } });
