import { and, eq } from 'drizzle-orm';
import { type Actor, refuseApiKey } from '../../platform/actor.ts';
import { Bucket } from '../../platform/bucket.ts';
import { batched, indexBy } from '../../platform/database/batched.ts';
import { isAmong } from '../../platform/database/conditions.ts';
import { optimistically, transact } from '../../platform/database/transaction.ts';
import { invalidField } from '../../platform/errors.ts';
import { HOUR } from '../../platform/time.ts';
import { authorizeUpload, requireUsable } from './access.ts';
import { typeCalled } from './file-types.ts';
import { markDeleted, removeObject } from './removal.ts';
import { avatars, uploads } from './tables.ts';

const loadAvatar = batched(async (db, userIds: string[]) => {
  const rows = await db
    .select({ upload: uploads })
    .from(avatars)
    .innerJoin(uploads, eq(uploads.id, avatars.uploadId))
    .where(and(isAmong(avatars.userId, userIds), eq(uploads.status, 'uploaded')));
  return indexBy(
    rows.map(({ upload }) => upload),
    ({ userId }) => userId as string,
  );
});

/** The same all through an hour, so that a browser can cache the picture. */
export async function avatarUrlOf(actor: Actor, userId: string): Promise<string | null> {
  const upload = actor.config.bucket && (await loadAvatar(actor, userId));
  if (!upload) return null;
  const from = new Date(Math.floor(Date.now() / HOUR) * HOUR);
  return new Bucket(actor).presign(upload.key, { method: 'GET', lifetime: 2 * HOUR, from });
}

/** With no upload, the caller is left with none. The earlier picture is deleted. */
export function setAvatar(actor: Actor, uploadId: string | null): Promise<void> {
  const { db, caller } = actor;
  refuseApiKey(caller, 'set an avatar');
  return optimistically(actor, async () => {
    const chosen = uploadId === null ? undefined : await authorizeUpload(actor, uploadId, 'read');
    if (chosen) {
      requireUsable(chosen.upload);
      const isImage = typeCalled(chosen.upload.fileType)?.mediaTypes[0].startsWith('image/');
      if (chosen.upload.inProject || !isImage)
        throw invalidField('uploadId', 'must be an image that you uploaded outside any project');
    }
    const earlier = await loadAvatar(actor, caller.userId);
    if (earlier?.id === chosen?.upload.id) return;
    await transact(db, [
      db.delete(avatars).where(eq(avatars.userId, caller.userId)),
      ...(earlier ? [markDeleted(actor, earlier)] : []),
      ...(chosen
        ? [...chosen.guards, db.insert(avatars).values({ userId: caller.userId, uploadId: chosen.upload.id })]
        : []),
    ]);
    if (earlier) await removeObject(actor, earlier);
  });
}
