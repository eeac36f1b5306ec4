import { and, eq } from 'drizzle-orm';
import { Bucket } from '../../platform/bucket.ts';
import type { OutsideData } from '../../platform/outside-data.ts';
import type { Scope } from '../../platform/scope.ts';
import { dispositionOf } from './file-names.ts';
import { uploads } from './tables.ts';

export const uploadsInBackups: OutsideData = {
  folder: 'uploads',
  table: uploads,
  where: "status in ('scanning', 'uploaded')",
  read: async (scope, { key }) => ({ bytes: await new Bucket(scope).read(String(key)), isOwed: true }),
  write: (scope, { key, file_name, file_type }, bytes) =>
    new Bucket(scope).write(String(key), bytes, {
      'Content-Type': String(file_type),
      'Content-Disposition': dispositionOf(String(file_name)),
    }),
};

/** Oldest first. The bytes are undefined if the bucket has lost them. Checks no permissions. */
export async function* projectUploads(
  scope: Scope,
  projectId: string,
): AsyncGenerator<[name: string, bytes: Uint8Array | undefined]> {
  const rows = await scope.db
    .select()
    .from(uploads)
    .where(and(eq(uploads.projectId, projectId), eq(uploads.status, 'uploaded')))
    .orderBy(uploads.createdAt);
  for (const { key, fileName } of rows) yield [fileName, await new Bucket(scope).read(key)];
}
