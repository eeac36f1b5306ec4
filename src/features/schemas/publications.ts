import { eq } from 'drizzle-orm';
import * as z from 'zod';
import { type Change, type Compatibility, type Diagnostic, diagnose, isValid } from '../../engine/index.ts';
import type { Actor } from '../../platform/actor.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { pairIsAmong } from '../../platform/database/conditions.ts';
import { optimistically } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import { type Connection, countdownPage, type PageArguments, readPage } from '../../platform/pagination.ts';
import { authorizeEdit } from './access.ts';
import { checkAgainst } from './checks.ts';
import { newDocument, type Reader, readList } from './documents.ts';
import { schemaEvent } from './events.ts';
import { type NumberedKey, readDiagnostics, requireVersion, textOf } from './history.ts';
import { type Publication, publications, type Schema, schemas, type Version } from './tables.ts';

export interface PublishSchemaInput {
  schemaId: string;
  version: number;
  approveBreaking?: boolean | null;
  replacesVersion?: number | null;
}

const NOTHING_PUBLISHED = 0;
const MAX_ITEMS_IN_ERROR = 500;
const MAX_NAMES_IN_MESSAGE = 3;

export function publishSchema(actor: Actor, input: PublishSchemaInput): Promise<Version> {
  const { db, caller } = actor;
  let replaces = input.replacesVersion ?? undefined;
  return optimistically(actor, async () => {
    const { schema, settings, guards } = await authorizeEdit(actor, input.schemaId, 'publish schemas');
    const version = await requireVersion(actor, schema, input.version);
    if (!version.valid) throw invalidVersion(version, await readDiagnostics(actor, version));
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

    // The rules may have grown stricter since it was saved, but that must not stand in the way of rolling back.
    const sdl = await textOf(actor, schema, version.number);
    const diagnostics =
      version.number > (publishedVersion ?? NOTHING_PUBLISHED) ? diagnose(sdl, settings) : [];
    if (!isValid(diagnostics)) throw invalidVersion(version, diagnostics);

    const check = publishedVersion
      ? await checkAgainst(actor, { schema, settings }, sdl, publishedVersion)
      : null;
    if (check?.compatible === false && !input.approveBreaking) throw needsApproval(schema, version, check);
    const breaking = check?.changes.filter(({ level, blocking }) => level === 'BREAKING' || blocking) ?? [];

    const approved = newDocument(db, schema.id, JSON.stringify(breaking));
    const publication: Publication = {
      schemaId: schema.id,
      number: publicationCount + 1,
      version: version.number,
      previousVersion: publishedVersion,
      breakingChangesHash: approved.hash,
      breakingChangesBytes: approved.bytes,
      approvedById: check?.compatible === false ? caller.userId : null,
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

function invalidVersion(version: Version, diagnostics: Diagnostic[]): AppError {
  const errors = diagnostics.filter(({ severity }) => severity === 'ERROR');
  const message = `Version ${version.number} is invalid and cannot be published. ${errors[0]?.message}`;
  return new AppError('VALIDATION_FAILED', message, { diagnostics: errors });
}

function needsApproval({ publishedVersion }: Schema, version: Version, check: Compatibility): AppError {
  const breaking = check.changes.filter(({ blocking }) => blocking);
  const broken = check.invalidOperations.filter(({ isNewlyBroken }) => isNewlyBroken);
  const counted = (noun: string, names: string[]): string => {
    const named =
      names.length > MAX_NAMES_IN_MESSAGE ? [...names.slice(0, MAX_NAMES_IN_MESSAGE), '…'] : names;
    return `${names.length} ${noun}${names.length === 1 ? '' : 's'} (${named.join(', ')})`;
  };
  const faults = [
    breaking.length > 0 &&
      `has ${counted(
        'breaking change',
        breaking.map(({ coordinate }) => coordinate),
      )}`,
    broken.length > 0 &&
      `breaks ${counted(
        'known operation',
        broken.map(({ name }) => name),
      )}`,
  ];
  return new AppError(
    'BREAKING_CHANGE',
    `Against the published version ${publishedVersion}, version ${version.number} ` +
      `${faults.filter(Boolean).join(' and ')}. Set approveBreaking to publish it anyway.`,
    {
      publishedVersion,
      breakingCount: breaking.length,
      changes: breaking.slice(0, MAX_ITEMS_IN_ERROR),
      brokenOperations: broken.slice(0, MAX_ITEMS_IN_ERROR),
    },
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

export function readBreakingChanges(actor: Reader, publication: Publication): Promise<Change[]> {
  const { schemaId, breakingChangesHash, breakingChangesBytes } = publication;
  return readList(actor, { schemaId, hash: breakingChangesHash, bytes: breakingChangesBytes });
}
