import type { Context } from '../context.js';
import { members, projects } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { CreateProjectInput, UpdateProjectInput } from '../generated/schema.js';
import { ifGiven } from '../lib/values.js';
import { guardOwner, startChange } from './access.js';
import { text } from './input.js';

type Project = Model<'Project'>;

const checkName = text('A name', 100);
const checkDescription = text('A description', 10_000);

export async function createProject(
  { auth, newBatch }: Context,
  input: CreateProjectInput,
): Promise<Project> {
  const batch = newBatch();
  const project = batch.insert(projects, {
    name: checkName(input.name),
    description: ifGiven(input.description, checkDescription),
  });
  batch.insert(members, { projectId: project.id, userId: (await auth.requireUser()).id, role: 'OWNER' });
  await batch.commit();
  return project;
}

export async function updateProject(
  context: Context,
  id: string,
  input: UpdateProjectInput,
): Promise<Project> {
  const { batch, row, user } = await startChange(context, projects, id);
  guardOwner(batch, user, id, 'change a project');
  const project = batch.update(projects, row, {
    name: ifGiven(input.name, checkName),
    description: ifGiven(input.description, checkDescription),
  });
  await batch.commit();
  return project;
}

export async function deleteProject(context: Context, id: string): Promise<Project> {
  const { batch, row: project, user } = await startChange(context, projects, id);
  guardOwner(batch, user, id, 'delete a project');
  batch.delete(projects, project);
  await batch.commit();
  return project;
}
