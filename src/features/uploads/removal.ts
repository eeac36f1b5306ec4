import { eq, lte, sql } from 'drizzle-orm';
import type { Actor } from '../../platform/actor.ts';
import { Bucket } from '../../platform/bucket.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { optimistically, type Statement, transact } from '../../platform/database/transaction.ts';
import { commit } from '../../platform/events/outbox.ts';
import type { Scope } from '../../platform/scope.ts';
import { DAY, fromNow, HOUR } from '../../platform/time.ts';
import { authorizeUpload } from './access.ts';
import { HAS_LOST_ITS_OWNER, type Upload, uploads } from './tables.ts';

const PURGES_PER_SWEEP = 100;
const REASON_KEPT_FOR = DAY;
/** Long after a PUT URL has expired, and a slow PUT on it has ended. Until then, a deleted object could come back. */
const GRACE = HOUR;

export function purgeTimeOf({ createdAt }: Pick<Upload, 'createdAt'>): Date {
  return new Date(createdAt.getTime() + GRACE);
}

export function deleteUpload(actor: Actor, id: string): Promise<void> {
  return optimistically(actor, async () => {
    const { upload, guards } = await authorizeUpload(actor, id, 'change files');
    const { projectId, status } = upload;
    const statements = [...guards, markDeleted(actor, upload)];
    if (projectId && status === 'uploaded')
      await commit(actor, statements, { type: 'upload.deleted', projectId, data: { uploadId: id } });
    else await transact(actor.db, statements);
    await removeObject(actor, upload);
  });
}

export function markDeleted({ db }: Scope, upload: Upload): Statement {
  return db
    .update(uploads)
    .set({ status: 'deleted', purgeAt: purgeTimeOf(upload) })
    .where(eq(uploads.id, upload.id));
}

/** `reason` is a sentence, which its sender can read for a day. */
export async function rejectUpload(
  scope: Scope,
  upload: Upload,
  guards: Statement[],
  reason: string,
): Promise<Upload> {
  const change = { status: 'rejected', reason, purgeAt: fromNow(REASON_KEPT_FOR) } as const;
  await transact(scope.db, [
    ...guards,
    scope.db.update(uploads).set(change).where(eq(uploads.id, upload.id)),
  ]);
  await removeObject(scope, upload);
  return { ...upload, ...change };
}

/** For a row that is due to be purged anyway, so a failure only makes it later. */
export async function removeObject(scope: Scope, { key }: Upload): Promise<void> {
  await new Bucket(scope).delete(key).catch(() => undefined);
}

/** The cron trigger's work on what was abandoned, rejected or deleted, or has lost its owner. */
export async function sweepUploads(scope: Scope): Promise<void> {
  const { db, config } = scope;
  if (!config.bucket) return;
  const now = new Date();
  // Marked first, so that no upload is completed between the deletion of its object and that of its row.
  const [, , due] = await db.batch([
    db
      .update(uploads)
      .set({ status: 'deleted', purgeAt: sql`${uploads.createdAt} + ${GRACE}` })
      .where(HAS_LOST_ITS_OWNER),
    db.update(uploads).set({ status: 'deleted' }).where(lte(uploads.purgeAt, now)),
    db
      .select()
      .from(uploads)
      .where(lte(uploads.purgeAt, now))
      .orderBy(uploads.purgeAt)
      .limit(PURGES_PER_SWEEP),
  ]);
  const bucket = new Bucket(scope);
  const outcomes = await Promise.allSettled(due.map(({ key }) => bucket.delete(key)));
  const gone = due.filter((_, index) => outcomes[index]?.status === 'fulfilled').map(({ id }) => id);
  if (gone.length > 0) await db.delete(uploads).where(isAmong(uploads.id, gone));
}
