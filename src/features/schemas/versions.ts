import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { diff, type Edit, isValid, type Settings } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { optimistically, type Statement } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import { optionalProse, parseInput } from '../../platform/validation.ts';
import { authorizeEdit } from './access.ts';
import { diagnoseForSaving, editText } from './analysis.ts';
import { newDocument, readDocument } from './documents.ts';
import { schemaEvent } from './events.ts';
import { requireVersion, sdlOf, textOf } from './history.ts';
import { type Schema, schemas, type Version, versions } from './tables.ts';

interface NextVersion {
  schemaId: string;
  baseVersion: number;
  message?: string | null;
}

export interface SaveSchemaInput extends NextVersion {
  sdl: string;
}

export interface RevertSchemaInput extends NextVersion {
  toVersion: number;
}

export interface EditSchemaInput extends NextVersion {
  edits: Edit[];
}

interface Content {
  sdl: string;
  message?: string | null;
  revertedTo?: number;
}

const noted = z.object({ message: optionalProse(2000) });

export function saveSchema(actor: Actor, input: SaveSchemaInput): Promise<Version> {
  return appendVersion(actor, input, async () => ({ sdl: input.sdl, message: input.message }));
}

export function revertSchema(actor: Actor, input: RevertSchemaInput): Promise<Version> {
  const { toVersion, message } = input;
  return appendVersion(actor, input, async (schema) => ({
    sdl: await readDocument(actor, sdlOf(await requireVersion(actor, schema, toVersion)), 'returnedBytes'),
    message: message ?? `Revert to version ${toVersion}`,
    revertedTo: toVersion,
  }));
}

export function editSchema(actor: Actor, input: EditSchemaInput): Promise<Version> {
  return appendVersion(actor, input, async (schema) => {
    const base = await textOf(actor, schema, input.baseVersion);
    return { sdl: editText(base, input.edits).source, message: input.message };
  });
}

function appendVersion(
  actor: Actor,
  { schemaId, baseVersion }: NextVersion,
  contentFor: (schema: Schema) => Promise<Content>,
): Promise<Version> {
  return optimistically(actor, async () => {
    const { schema, settings, guards } = await authorizeEdit(actor, schemaId);
    const currentVersion = schema.latestVersion;
    if (baseVersion !== currentVersion) {
      const message = `The current version is ${currentVersion}, but this is based on ${baseVersion}. Nothing was saved.`;
      throw new AppError('CONFLICT', message, { currentVersion });
    }

    const [previous, content] = await Promise.all([
      requireVersion(actor, schema, baseVersion),
      contentFor(schema),
    ]);
    const { version, inserts } = await prepareVersion(actor, schemaId, previous, content, settings);
    const advance = actor.db
      .update(schemas)
      .set({ latestVersion: version.number })
      .where(eq(schemas.id, schemaId));
    await commit(
      actor,
      [...guards(eq(schemas.latestVersion, baseVersion)), ...inserts, advance],
      schemaEvent('schema.saved', schema, version.number),
    );
    return version;
  });
}

/** Analyses a text once, and returns the version with the statements that store it and its findings. */
export async function prepareVersion(
  actor: Actor,
  schemaId: string,
  previous: Version | null,
  content: Content,
  settings: Settings,
): Promise<{ version: Version; inserts: Statement[] }> {
  const { db, caller } = actor;
  const { message = null } = parseInput(noted, content);
  const found = diagnoseForSaving(actor, content.sdl, settings);
  const changed = previous
    ? diff(await readDocument(actor, sdlOf(previous), 'analysedBytes'), content.sdl, { witnesses: true })
    : [];

  const sdl = newDocument(db, schemaId, content.sdl);
  const diagnostics = newDocument(db, schemaId, JSON.stringify(found));
  const changes = newDocument(db, schemaId, JSON.stringify(changed));
  const version: Version = {
    schemaId,
    number: (previous?.number ?? 0) + 1,
    sdlHash: sdl.hash,
    sdlBytes: sdl.bytes,
    diagnosticsHash: diagnostics.hash,
    diagnosticsBytes: diagnostics.bytes,
    changesHash: changes.hash,
    changesBytes: changes.bytes,
    valid: isValid(found),
    message,
    revertedTo: content.revertedTo ?? null,
    createdById: caller.userId,
    createdAt: new Date(),
  };
  const inserts = [
    ...sdl.inserts,
    ...diagnostics.inserts,
    ...changes.inserts,
    db.insert(versions).values(version),
  ];
  return { version, inserts };
}
