import { and, eq, ne, notExists } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import { childPages } from '../../platform/database/child-pages.ts';
import { assertThat, optimistically, type Statement } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import { foldCase, parseInput, singleLine } from '../../platform/validation.ts';
import { authorize } from '../projects/index.ts';
import { authorizeEdit, authorizeSchema } from './access.ts';
import { schemaEvent } from './events.ts';
import { type Schema, schemas } from './tables.ts';
import { prepareVersion } from './versions.ts';

export interface CreateSchemaInput {
  projectId: string;
  name: string;
  sdl: string;
  message?: string | null;
}

export interface RenameSchemaInput {
  schemaId: string;
  name: string;
}

const named = z.object({ name: singleLine(100) });

export const listSchemas = childPages({
  table: schemas,
  parent: schemas.projectId,
  order: schemas.foldedName,
  orderOf: ({ foldedName }) => foldedName,
});

export function statusOf({ archivedAt, publishedVersion }: Schema): 'DRAFT' | 'PUBLISHED' | 'ARCHIVED' {
  if (archivedAt) return 'ARCHIVED';
  return publishedVersion === null ? 'DRAFT' : 'PUBLISHED';
}

export async function getSchema(actor: Actor, schemaId: string): Promise<Schema> {
  return (await authorizeSchema(actor, schemaId, 'read')).schema;
}

export function createSchema(actor: Actor, input: CreateSchemaInput): Promise<Schema> {
  const { projectId, sdl, message } = input;
  return optimistically(actor, async () => {
    const { project, stillAllowed } = await authorize(actor, projectId, 'change schemas');
    const { name } = parseInput(named, input);
    const schema: Schema = {
      id: crypto.randomUUID(),
      projectId,
      name,
      foldedName: foldCase(name),
      latestVersion: 1,
      publishedVersion: null,
      publicationCount: 0,
      createdAt: new Date(),
      archivedAt: null,
    };
    const nameStillFree = await claimName(actor, schema);
    const { inserts } = await prepareVersion(actor, schema.id, null, { sdl, message }, project.checkSettings);
    const statements = [...nameStillFree, actor.db.insert(schemas).values(schema), ...inserts];
    await commit(actor, [stillAllowed(), ...statements], schemaEvent('schema.created', schema));
    return schema;
  });
}

export function renameSchema(actor: Actor, input: RenameSchemaInput): Promise<Schema> {
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeEdit(actor, input.schemaId);
    const { name } = parseInput(named, input);
    if (name === schema.name) return schema;

    const changed = { name, foldedName: foldCase(name) };
    const nameStillFree = await claimName(actor, { ...schema, ...changed });
    const update = actor.db.update(schemas).set(changed).where(eq(schemas.id, schema.id));
    await commit(actor, [...guards(), ...nameStillFree, update], schemaEvent('schema.renamed', schema));
    return { ...schema, ...changed };
  });
}

export function setSchemaArchived(actor: Actor, schemaId: string, archived: boolean): Promise<Schema> {
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeSchema(actor, schemaId, 'change schemas');
    if (archived === (schema.archivedAt !== null)) return schema;

    const archivedAt = archived ? new Date() : null;
    const update = actor.db.update(schemas).set({ archivedAt }).where(eq(schemas.id, schemaId));
    await commit(
      actor,
      [...guards(), update],
      schemaEvent(archived ? 'schema.archived' : 'schema.restored', schema),
    );
    return { ...schema, archivedAt };
  });
}

export function deleteSchema(actor: Actor, schemaId: string): Promise<string> {
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeSchema(actor, schemaId, 'delete schemas');
    const deletion = actor.db.delete(schemas).where(eq(schemas.id, schemaId));
    await commit(actor, [...guards(), deletion], schemaEvent('schema.deleted', schema));
    return schemaId;
  });
}

/** Refuses a name that another schema of the project has, and returns the assertion that it stays free. */
async function claimName({ db }: Actor, { id, projectId, foldedName }: Schema): Promise<Statement[]> {
  const namesakes = () =>
    db
      .select({ name: schemas.name })
      .from(schemas)
      .where(and(eq(schemas.projectId, projectId), eq(schemas.foldedName, foldedName), ne(schemas.id, id)));
  const namesake = await namesakes().get();
  if (!namesake) return [assertThat(db, notExists(namesakes()))];
  throw new AppError('CONFLICT', `The project already has a schema named "${namesake.name}".`, {
    details: [{ field: 'name', message: 'is taken' }],
  });
}
