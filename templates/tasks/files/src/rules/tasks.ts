import type { Context } from '../context.js';
import { projects, tasks } from '../db/tables.js';
import type { Model } from '../generated/resolvers.js';
import type { CreateTaskInput, UpdateTaskInput } from '../generated/schema.js';
import type { Batch } from '../lib/batch.js';
import { fail } from '../lib/errors.js';
import { ifGiven, type Maybe } from '../lib/values.js';
import { DEFAULT_PRIORITY } from '../settings.js';
import { guardOwner, isMember, startChange } from './access.js';
import { text } from './input.js';

type Task = Model<'Task'>;

const checkTitle = text('A title', 200);
const checkDescription = text('A description', 10_000);

export async function createTask(context: Context, input: CreateTaskInput): Promise<Task> {
  const { projectId, assigneeId } = input;
  const { batch, user } = await startChange(context, projects, projectId);
  guardAssignee(batch, projectId, assigneeId);
  const task = batch.insert(tasks, {
    title: checkTitle(input.title),
    description: ifGiven(input.description, checkDescription),
    priority: input.priority ?? DEFAULT_PRIORITY,
    dueDate: input.dueDate,
    projectId,
    creatorId: user.id,
    assigneeId,
  });
  await batch.commit();
  return task;
}

export async function updateTask(context: Context, id: string, input: UpdateTaskInput): Promise<Task> {
  const { batch, row } = await startChange(context, tasks, id);
  guardAssignee(batch, row.projectId, input.assigneeId);
  const task = batch.update(tasks, row, {
    title: ifGiven(input.title, checkTitle),
    description: ifGiven(input.description, checkDescription),
    status: input.status,
    priority: input.priority,
    dueDate: input.dueDate,
    assigneeId: input.assigneeId,
  });
  await batch.commit();
  return task;
}

export async function deleteTask(context: Context, id: string): Promise<Task> {
  const { batch, row: task, user } = await startChange(context, tasks, id);
  if (task.creatorId !== user.id) guardOwner(batch, user, task.projectId, "delete someone else's task");
  batch.delete(tasks, task);
  await batch.commit();
  return task;
}

function guardAssignee(batch: Batch, projectId: string, assigneeId: Maybe<string>): void {
  if (!assigneeId) return;
  batch.guard(isMember(assigneeId, projectId), () =>
    fail('CONFLICT', 'A task can be assigned only to a member of its project.'),
  );
}
