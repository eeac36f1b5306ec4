import { eq } from 'drizzle-orm';
import * as z from 'zod';
import type { Change } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { pairIsAmong } from '../../platform/database/conditions.ts';
import { optimistically } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import { type Connection, countdownPage, type PageArguments, readPage } from '../../platform/pagination.ts';
import { authorizeEdit } from './access.ts';
import { newDocument, readList } from './documents.ts';
import { schemaEvent } from './events.ts';
import { compareVersions, type NumberedKey, readDiagnostics, requireVersion } from './history.ts';
import { type Publication, publications, type Schema, schemas, type Version } from './tables.ts';

export interface PublishSchemaInput {
  schemaId: string;
  version: number;
  approveBreaking?: boolean | null;
  replacesVersion?: number | null;
}

const NOTHING_PUBLISHED = 0;
const MAX_CHANGES_IN_ERROR = 500;
const MAX_COORDINATES_IN_MESSAGE = 3;

export function publishSchema(actor: Actor, input: PublishSchemaInput): Promise<Version> {
  const { db, caller } = actor;
  let replaces = input.replacesVersion ?? undefined;
  return optimistically(actor, async () => {
    const { schema, guards } = await authorizeEdit(actor, input.schemaId);
    const version = await requireVersion(actor, schema, input.version);
    if (!version.valid) throw await invalidVersion(actor, version);
    const { publishedVersion, publicationCount } = schema;
    if (version.number === publishedVersion) return version;

    // An approval is of one set of changes, so a retry must not carry it over to another.
    if (input.approveBreaking) replaces ??= publishedVersion ?? NOTHING_PUBLISHED;
    if (replaces !== undefined && replaces !== (publishedVersion ?? NOTHING_PUBLISHED)) {
      const now = publishedVersion
        ? `The published version is now ${publishedVersion}`
        : 'No version is published';
      throw new AppError('CONFLICT', `${now}. Review the changes again.`, { publishedVersion });
    }

    const changes = publishedVersion
      ? await compareVersions(actor, schema, publishedVersion, version.number)
      : [];
    const breaking = changes.filter(({ level }) => level === 'BREAKING');
    if (breaking.length > 0 && !input.approveBreaking) throw needsApproval(schema, version, breaking);

    const approved = newDocument(db, schema.id, JSON.stringify(breaking));
    const publication: Publication = {
      schemaId: schema.id,
      number: publicationCount + 1,
      version: version.number,
      previousVersion: publishedVersion,
      breakingChangesHash: approved.hash,
      breakingChangesBytes: approved.bytes,
      approvedById: breaking.length > 0 ? caller.userId : null,
      publishedById: caller.userId,
      publishedAt: new Date(),
    };
    await commit(
      actor,
      [
        ...guards(eq(schemas.publicationCount, publicationCount)),
        ...approved.inserts,
        db.insert(publications).values(publication),
        db
          .update(schemas)
          .set({ publishedVersion: version.number, publicationCount: publication.number })
          .where(eq(schemas.id, schema.id)),
      ],
      schemaEvent('schema.published', schema, version.number),
    );
    return version;
  });
}

async function invalidVersion(actor: Actor, version: Version): Promise<AppError> {
  const errors = (await readDiagnostics(actor, version)).filter(({ severity }) => severity === 'ERROR');
  const message = `Version ${version.number} is invalid and cannot be published. ${errors[0]?.message}`;
  return new AppError('VALIDATION_FAILED', message, { diagnostics: errors });
}

function needsApproval({ publishedVersion }: Schema, version: Version, breaking: Change[]): AppError {
  const count = breaking.length === 1 ? '1 breaking change' : `${breaking.length} breaking changes`;
  const named = breaking.slice(0, MAX_COORDINATES_IN_MESSAGE).map(({ coordinate }) => coordinate);
  if (breaking.length > named.length) named.push('…');
  return new AppError(
    'BREAKING_CHANGE',
    `Version ${version.number} has ${count} against the published version ${publishedVersion} ` +
      `(${named.join(', ')}). Set approveBreaking to publish it anyway.`,
    { publishedVersion, breakingCount: breaking.length, changes: breaking.slice(0, MAX_CHANGES_IN_ERROR) },
  );
}

const loadPublication = batched(async (db, keys: NumberedKey[]) => {
  const rows = await db
    .select()
    .from(publications)
    .where(pairIsAmong([publications.schemaId, publications.number], keys));
  return indexBy(rows, ({ schemaId, number }): NumberedKey => [schemaId, number]);
});

/** By version number. A rollback publishes a version again; the later row replaces the earlier in the index. */
export const loadLastPublication = batched(async (db, keys: NumberedKey[]) => {
  const rows = await db
    .select()
    .from(publications)
    .where(pairIsAmong([publications.schemaId, publications.version], keys))
    .orderBy(publications.number);
  return indexBy(rows, ({ schemaId, version }): NumberedKey => [schemaId, version]);
});

export function listPublications(
  actor: Actor,
  schema: Schema,
  args: PageArguments,
): Promise<Connection<Publication>> {
  const page = readPage(args, z.int().positive());
  return countdownPage(page, schema.publicationCount, (number) =>
    loadPublication(actor, [schema.id, number]),
  );
}

export function readBreakingChanges(actor: Actor, publication: Publication): Promise<Change[]> {
  const { schemaId, breakingChangesHash, breakingChangesBytes } = publication;
  return readList(actor, { schemaId, hash: breakingChangesHash, bytes: breakingChangesBytes });
}
