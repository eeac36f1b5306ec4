import { eq } from 'drizzle-orm';
import { Allowance } from '../../platform/allowance.ts';
import { LIMITS } from '../../platform/limits.ts';
import type { Scope } from '../../platform/scope.ts';
import { readDocument } from './documents.ts';
import { sdlOf } from './history.ts';
import { publications, type Schema, schemas, type Version, versions } from './tables.ts';

/** Checks no permissions. */
export function schemasOfProject({ db }: Scope, projectId: string): Promise<Schema[]> {
  return db.select().from(schemas).where(eq(schemas.projectId, projectId)).orderBy(schemas.foldedName);
}

/** A schema's history, as files. Checks no permissions. */
export async function* historyFiles(
  { db }: Scope,
  schema: Schema,
): AsyncGenerator<[path: string, content: string | object]> {
  const { id, name, latestVersion, publishedVersion, createdAt, archivedAt } = schema;
  const [saved, published] = await db.batch([
    db.select().from(versions).where(eq(versions.schemaId, id)).orderBy(versions.number),
    db.select().from(publications).where(eq(publications.schemaId, id)).orderBy(publications.number),
  ]);
  yield [
    'schema.json',
    {
      ...{ id, name, latestVersion, publishedVersion, createdAt, archivedAt },
      versions: saved.map(({ number, valid, message, revertedTo, createdById, createdAt }) => ({
        number,
        valid,
        message,
        revertedTo,
        createdById,
        createdAt,
      })),
      publications: published.map(({ version, publishedById, approvedById, publishedAt }) => ({
        version,
        publishedById,
        approvedById,
        publishedAt,
      })),
    },
  ];
  for (const group of inGroups(saved)) {
    const reader = { db, allowance: new Allowance() };
    const texts = await Promise.all(
      group.map((version) => readDocument(reader, sdlOf(version), 'returnedBytes')),
    );
    for (const [index, { number }] of group.entries()) {
      const text = texts[index] as string;
      yield [`versions/${String(number).padStart(4, '0')}.graphql`, text];
      if (number === latestVersion) yield ['schema.graphql', text];
      if (number === publishedVersion) yield ['published.graphql', text];
    }
  }
}

/** Each is one query, of as much as can be held at once. */
function inGroups(all: Version[]): Version[][] {
  const groups: Version[][] = [];
  let room = 0;
  for (const version of all) {
    if (version.sdlBytes > room) {
      groups.push([]);
      room = LIMITS.returnedBytes;
    }
    groups.at(-1)?.push(version);
    room -= version.sdlBytes;
  }
  return groups;
}
