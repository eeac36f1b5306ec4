import { and, desc, eq, ne, or, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import { Bucket } from '../../platform/bucket.ts';
import { AppError } from '../../platform/errors.ts';
import { type Connection, type PageArguments, readPage, toConnection } from '../../platform/pagination.ts';
import { fromNow, MINUTE } from '../../platform/time.ts';
import { authorizeFiles, authorizeUpload, requireUsable } from './access.ts';
import { type Upload, uploads } from './tables.ts';

const DOWNLOAD_LIFETIME = MINUTE;

export function presentUpload(upload: Upload): object {
  const { id, status, reason, fileName, fileType, fileSize, sha256, key, projectId, userId, createdAt } =
    upload;
  return {
    uploadId: id,
    status,
    reason,
    fileName,
    fileType,
    fileSize,
    sha256,
    key,
    projectId,
    userId,
    createdAt,
  };
}

/** A project's files or, with null, those that the caller has outside any. Newest first. */
export async function listUploads(
  actor: Actor,
  projectId: string | null,
  args: PageArguments,
): Promise<Connection<Upload>> {
  const { db, caller } = actor;
  await authorizeFiles(actor, projectId, 'read');
  const page = readPage(args, z.tuple([z.number(), z.string()]));
  const isOwn = eq(uploads.userId, caller.userId);
  const visible = and(
    ne(uploads.status, 'deleted'),
    projectId === null
      ? and(isOwn, eq(uploads.inProject, false))
      : and(eq(uploads.projectId, projectId), or(isOwn, ne(uploads.status, 'pending'))),
  );
  const isOlder = page.after
    ? sql`(${uploads.createdAt}, ${uploads.id}) < (${page.after[0]}, ${page.after[1]})`
    : undefined;
  const rows = await db
    .select()
    .from(uploads)
    .where(and(visible, isOlder))
    .orderBy(desc(uploads.createdAt), desc(uploads.id))
    .limit(page.size + 1);
  return toConnection<Upload, [number, string]>(
    page,
    rows,
    ({ createdAt, id }) => [createdAt.getTime(), id],
    () => db.$count(uploads, visible),
  );
}

export async function linkToUpload(actor: Actor, id: string): Promise<{ url: string; expiresAt: Date }> {
  const { upload } = await authorizeUpload(actor, id, 'read');
  requireUsable(upload);
  const expiresAt = fromNow(DOWNLOAD_LIFETIME);
  return {
    url: await new Bucket(actor).presign(upload.key, { method: 'GET', lifetime: DOWNLOAD_LIFETIME }),
    expiresAt,
  };
}

export async function readUpload(actor: Actor, id: string): Promise<{ name: string; bytes: Uint8Array }> {
  const { upload } = await authorizeUpload(actor, id, 'read');
  requireUsable(upload);
  const bytes = await new Bucket(actor).read(upload.key);
  if (!bytes) throw new AppError('NOT_FOUND', 'The file is no longer in the store. Upload it again.');
  return { name: upload.fileName, bytes };
}

/** For an export of the caller's data. */
export async function describeUploads({ db, caller }: Actor): Promise<object> {
  const rows = await db
    .select()
    .from(uploads)
    .where(and(eq(uploads.userId, caller.userId), ne(uploads.status, 'deleted')));
  return { uploads: rows.map(presentUpload) };
}
