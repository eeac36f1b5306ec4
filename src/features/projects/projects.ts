import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { type Actor, refuseApiKey } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { optimistically } from '../../platform/database/transaction.ts';
import { commit } from '../../platform/events/outbox.ts';
import { foldCase, optionalProse, parseInput, singleLine } from '../../platform/validation.ts';
import { auditRecord } from '../audit/index.ts';
import { authorize } from './access.ts';
import { members, type Project, projects } from './tables.ts';

export interface CreateProjectInput {
  name: string;
  description?: string | null;
}

export interface UpdateProjectInput {
  projectId: string;
  name?: string | null;
  description?: string | null;
}

const details = z.object({ name: singleLine(100), description: optionalProse(2000) });

export const loadProject = batched(async (db, ids: string[]) =>
  indexBy(await db.select().from(projects).where(isAmong(projects.id, ids)), ({ id }) => id),
);

export async function getProject(actor: Actor, projectId: string): Promise<Project> {
  return (await authorize(actor, projectId, 'read')).project;
}

export async function createProject(actor: Actor, input: CreateProjectInput): Promise<Project> {
  refuseApiKey(actor.caller, 'create a project');
  const { name, description = null } = parseInput(details, input);
  const project: Project = {
    id: crypto.randomUUID(),
    ...nameColumns(name),
    ...descriptionColumns(description),
    createdAt: new Date(),
    archivedAt: null,
    checkSettings: {},
  };
  const { db, caller } = actor;
  await commit(
    actor,
    [
      db.insert(projects).values(project),
      db
        .insert(members)
        .values({ projectId: project.id, userId: caller.userId, role: 'OWNER', addedAt: project.createdAt }),
      auditRecord(actor, { type: 'project.created', projectId: project.id, userId: caller.userId }),
    ],
    { type: 'project.created', projectId: project.id, data: {} },
  );
  return project;
}

/** Writes only the fields that were given, so two edits of different fields both stay. */
export function updateProject(actor: Actor, input: UpdateProjectInput): Promise<Project> {
  const { projectId } = input;
  return optimistically(actor, async () => {
    const { project, stillAllowed } = await authorize(actor, projectId, 'edit the project');
    const { name, description } = parseInput(details.partial(), input);
    if (name === undefined && description === undefined) return project;

    const changed = {
      ...(name !== undefined && nameColumns(name)),
      ...(description !== undefined && descriptionColumns(description)),
    };
    const update = actor.db.update(projects).set(changed).where(eq(projects.id, projectId));
    await commit(actor, [stillAllowed(), update], { type: 'project.updated', projectId, data: {} });
    return { ...project, ...changed };
  });
}

export function setProjectArchived(actor: Actor, projectId: string, archived: boolean): Promise<Project> {
  return optimistically(actor, async () => {
    const { project, stillAllowed } = await authorize(actor, projectId, 'archive or restore the project');
    if (archived === (project.archivedAt !== null)) return project;

    const archivedAt = archived ? new Date() : null;
    const update = actor.db.update(projects).set({ archivedAt }).where(eq(projects.id, projectId));
    const type = archived ? 'project.archived' : 'project.restored';
    await commit(actor, [stillAllowed(), update], { type, projectId, data: {} });
    return { ...project, archivedAt };
  });
}

/** Members, schemas and versions go with it, by their foreign keys. */
export function deleteProject(actor: Actor, projectId: string): Promise<string> {
  const { db } = actor;
  return optimistically(actor, async () => {
    const { stillAllowed } = await authorize(actor, projectId, 'delete the project');
    const team = await db
      .select({ id: members.userId })
      .from(members)
      .where(eq(members.projectId, projectId));
    const record = auditRecord(actor, { type: 'project.deleted', projectId });
    await commit(actor, [stillAllowed(), db.delete(projects).where(eq(projects.id, projectId)), record], {
      type: 'project.deleted',
      projectId,
      data: { memberIds: team.map(({ id }) => id) },
    });
    return projectId;
  });
}

function nameColumns(name: string): Pick<Project, 'name' | 'foldedName'> {
  return { name, foldedName: foldCase(name) };
}

function descriptionColumns(description: string | null): Pick<Project, 'description' | 'foldedDescription'> {
  return { description, foldedDescription: foldCase(description ?? '') };
}
