import { eq } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import { Bucket } from '../../platform/bucket.ts';
import { optimistically, type Statement, transact } from '../../platform/database/transaction.ts';
import { AppError } from '../../platform/errors.ts';
import { commit } from '../../platform/events/outbox.ts';
import { promptJobs, requestJob } from '../../platform/jobs/jobs.ts';
import type { Scope } from '../../platform/scope.ts';
import { notFound } from '../projects/index.ts';
import { authorizeUpload } from './access.ts';
import { beginsAs, type FileType, SNIFFED_BYTES, typeCalled } from './file-types.ts';
import { rejectUpload } from './removal.ts';
import { type Upload, uploads } from './tables.ts';

/** Safe to repeat: it gives the same answer again. */
export async function completeUpload(actor: Actor, id: string): Promise<Upload> {
  const outcome = await optimistically(actor, async () => {
    const { upload, guards } = await authorizeUpload(actor, id, 'read');
    if (upload.userId !== actor.caller.userId) throw notFound('upload');
    if (upload.status !== 'pending') return upload;
    const allowed = [...guards, ...(await authorizeUpload(actor, id, 'change files')).guards];
    const mismatch = await findMismatch(new Bucket(actor), upload);
    if (mismatch) return rejectUpload(actor, upload, allowed, mismatch);
    return actor.config.scanner ? holdBack(actor, upload, allowed) : releaseUpload(actor, upload, allowed);
  });
  if (outcome.status === 'rejected')
    throw new AppError('VALIDATION_FAILED', `${outcome.reason} It has been removed.`, {
      uploadStatus: 'rejected',
    });
  return outcome;
}

/** The signature binds the length too, but not every store is known to enforce that. */
async function findMismatch(
  bucket: Bucket,
  { key, fileSize, fileType }: Upload,
): Promise<string | undefined> {
  const size = await bucket.sizeOf(key);
  if (size !== undefined && size !== fileSize)
    return `The file has ${size} bytes, and ${fileSize} were announced.`;
  const head = size && (await bucket.read(key, Math.min(size, SNIFFED_BYTES)));
  if (!head)
    throw new AppError('CONFLICT', 'The file has not arrived. PUT it to its URL first.', {
      uploadStatus: 'pending',
    });
  const type = typeCalled(fileType) as FileType;
  return beginsAs(type, head)
    ? undefined
    : `The file was announced as ${fileType}, and its first bytes are not those of ${type.noun}.`;
}

async function holdBack(scope: Scope, upload: Upload, guards: Statement[]): Promise<Upload> {
  const change = { status: 'scanning', purgeAt: null } as const;
  const job = { kind: 'scan', subject: upload.id } as const;
  await transact(scope.db, [
    ...guards,
    scope.db.update(uploads).set(change).where(eq(uploads.id, upload.id)),
    requestJob(scope, job),
  ]);
  scope.defer(promptJobs(scope, [job]));
  return { ...upload, ...change };
}

export async function releaseUpload(scope: Scope, upload: Upload, guards: Statement[]): Promise<Upload> {
  const { id, projectId } = upload;
  const change = { status: 'uploaded', purgeAt: null } as const;
  const statements = [...guards, scope.db.update(uploads).set(change).where(eq(uploads.id, id))];
  if (projectId)
    await commit(scope, statements, { type: 'upload.completed', projectId, data: { uploadId: id } });
  else await transact(scope.db, statements);
  return { ...upload, ...change };
}
