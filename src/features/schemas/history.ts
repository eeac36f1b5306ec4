import { sql } from 'drizzle-orm';
import * as z from 'zod';
import { type Change, type Diagnostic, diff } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { pairIsAmong } from '../../platform/database/conditions.ts';
import { AppError } from '../../platform/errors.ts';
import { type Connection, countdownPage, type PageArguments, readPage } from '../../platform/pagination.ts';
import { type DocumentRef, type Reader, readDocument, readList } from './documents.ts';
import { type Schema, type Version, versions } from './tables.ts';

export type NumberedKey = readonly [schemaId: string, number: number];

export const loadVersion = batched(async (db, keys: NumberedKey[]) => {
  const rows = await db
    .select()
    .from(versions)
    .where(pairIsAmong([versions.schemaId, versions.number], keys));
  return indexBy(rows, ({ schemaId, number }): NumberedKey => [schemaId, number]);
});

/** Its number. */
export const loadLatestValidVersion = batched(async (db, schemaIds: string[]) => {
  const latest = sql`(select number from ${versions} where schema_id = asked.value and valid order by number desc limit 1)`;
  const rows = await db
    .select({ id: sql<string>`asked.value`, number: sql<number | null>`${latest}` })
    .from(sql`json_each(${JSON.stringify(schemaIds)}) as asked`);
  const find = indexBy(rows, ({ id }) => id);
  return (id) => find(id)?.number ?? undefined;
});

/** Checks no permissions. */
export async function readVersionText(reader: Reader, schemaId: string, number: number): Promise<string> {
  const version = await loadVersion(reader, [schemaId, number]);
  if (!version) throw new AppError('NOT_FOUND', `There is no version ${number}.`);
  return readDocument(reader, sdlOf(version), 'analysedBytes');
}

export async function requireVersion(actor: Actor, schema: Schema, number: number): Promise<Version> {
  const version = await loadVersion(actor, [schema.id, number]);
  if (version) return version;
  throw new AppError('NOT_FOUND', `There is no version ${number}. The latest is ${schema.latestVersion}.`);
}

export function listVersions(
  actor: Actor,
  schema: Schema,
  args: PageArguments,
): Promise<Connection<Version>> {
  const page = readPage(args, z.int().positive());
  return countdownPage(page, schema.latestVersion, (number) => loadVersion(actor, [schema.id, number]));
}

export function sdlOf({ schemaId, sdlHash, sdlBytes }: Version): DocumentRef {
  return { schemaId, hash: sdlHash, bytes: sdlBytes };
}

export function readDiagnostics(actor: Actor, version: Version): Promise<Diagnostic[]> {
  const { schemaId, diagnosticsHash, diagnosticsBytes } = version;
  return readList(actor, { schemaId, hash: diagnosticsHash, bytes: diagnosticsBytes });
}

export function readChanges(
  actor: Reader,
  { schemaId, changesHash, changesBytes }: Version,
): Promise<Change[]> {
  return readList(actor, { schemaId, hash: changesHash, bytes: changesBytes });
}

export async function compareVersions(
  actor: Actor,
  schema: Schema,
  from: number,
  to: number,
): Promise<Change[]> {
  const [before, after] = await Promise.all([textOf(actor, schema, from), textOf(actor, schema, to)]);
  return diff(before, after, { witnesses: true });
}

/** A version's text, to be analysed. */
export async function textOf(actor: Actor, schema: Schema, number: number): Promise<string> {
  return readDocument(actor, sdlOf(await requireVersion(actor, schema, number)), 'analysedBytes');
}
