import { Buffer } from 'node:buffer';
import { createHash } from 'node:crypto';
import { and, eq, isNull } from 'drizzle-orm';
import { Bucket } from '../../platform/bucket.ts';
import { AppError } from '../../platform/errors.ts';
import type { OutsideData } from '../../platform/outside-data.ts';
import type { Scope } from '../../platform/scope.ts';
import { contentsOf } from './releases.ts';
import { type Release, releases, templates } from './tables.ts';

export const keyOf = ({ name, id }: Pick<Release, 'name' | 'id'>): string => `templates/${name}/${id}.tar.gz`;

/** Exactly what was published. */
export async function readArchive(scope: Scope, release: Release): Promise<Uint8Array> {
  const { archive } = await contentsOf(scope, release);
  return archive ? Buffer.from(archive, 'base64') : readStored(scope, release);
}

async function readStored(scope: Scope, release: Release): Promise<Uint8Array> {
  const bytes = await new Bucket(scope).read(keyOf(release));
  if (bytes && createHash('sha256').update(bytes).digest('hex') === release.checksum) return bytes;
  const fault = bytes ? 'does not match its checksum' : 'is missing';
  scope.logger.error("A template's archive is unusable", fault, { key: keyOf(release) });
  throw new AppError(
    'UNAVAILABLE',
    `The stored archive of ${release.name} ${release.version} ${fault}. Tell the operator.`,
  );
}

export const archivesInBackups: OutsideData = {
  folder: 'templates',
  table: releases,
  where: 'name in (select name from templates where not is_built_in)',
  read: async (scope, { id, name }) => ({
    bytes: await new Bucket(scope).read(keyOf({ id, name: String(name) })),
    isOwed: true,
  }),
  write: (scope, { id, name }, bytes) => new Bucket(scope).write(keyOf({ id, name: String(name) }), bytes),
};

/** Every version of a project's private templates. Checks no permissions. */
export async function* projectArchives(
  scope: Scope,
  projectId: string,
): AsyncGenerator<[name: string, bytes: Uint8Array]> {
  const rows = await scope.db
    .select({ release: releases })
    .from(templates)
    .innerJoin(releases, eq(releases.name, templates.name))
    .where(and(eq(templates.projectId, projectId), isNull(templates.withdrawnAt)));
  for (const { release } of rows)
    yield [`${release.name}-${release.version}.tar.gz`, await readStored(scope, release)];
}
