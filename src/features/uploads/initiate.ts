import { Buffer } from 'node:buffer';
import { and, count, eq, inArray, sql } from 'drizzle-orm';
import * as z from 'zod';
import type { Actor } from '../../platform/actor.ts';
import { Bucket } from '../../platform/bucket.ts';
import { assertThat, optimistically, type Statement, transact } from '../../platform/database/transaction.ts';
import { AppError, invalidField } from '../../platform/errors.ts';
import { formatBytes, LIMITS, limitExceeded } from '../../platform/limits.ts';
import { SECOND } from '../../platform/time.ts';
import { requiredText } from '../../platform/validation.ts';
import { authorizeFiles } from './access.ts';
import { cleanFileName, dispositionOf } from './file-names.ts';
import { ALLOWED_EXTENSIONS, classify } from './file-types.ts';
import { purgeTimeOf } from './removal.ts';
import { type Upload, uploads } from './tables.ts';

const PUT_LIFETIME = 300 * SECOND;

export const announcement = z.object({
  fileName: requiredText()
    .trim()
    .min(1, 'must not be empty')
    .max(1000, 'must be at most 1000 characters')
    .transform(cleanFileName),
  fileType: requiredText()
    .trim()
    .regex(
      /^(?:[\w.+-]{1,50}\/[\w.+-]{1,100}(?:; ?charset=[\w-]{1,40})?)?$/i,
      'must be a media type such as image/png, or empty',
    )
    .nullish(),
  fileSize: z
    .int('must be a whole number of bytes')
    .positive('must be above 0: an empty file cannot be uploaded'),
  projectId: requiredText().nullish(),
  sha256: requiredText()
    .regex(/^(?:[\da-f]{64}|[a-z\d+/]{43}=)$/i, 'must be a SHA-256 digest, in hexadecimal or base64')
    .transform((digest) => Buffer.from(digest, digest.length === 64 ? 'hex' : 'base64'))
    .nullish(),
});

interface Ticket {
  uploadId: string;
  url: string;
  method: 'PUT';
  headers: Record<string, string>;
  expiresAt: Date;
}

export function initiateUpload(actor: Actor, input: z.output<typeof announcement>): Promise<Ticket> {
  const { db, caller } = actor;
  const { fileName, fileSize, projectId = null, sha256 } = input;
  return optimistically(actor, async () => {
    const guards = await authorizeFiles(actor, projectId, 'change files');
    if (fileSize > LIMITS.uploadBytes)
      throw limitExceeded(
        'uploadBytes',
        `The file is ${fileSize} bytes, over the limit of ${formatBytes(LIMITS.uploadBytes)}.`,
      );
    const kind = classify(fileName, input.fileType ?? '');
    if (!kind)
      throw invalidField(
        'fileType',
        `must be that of an allowed kind, or else the name must end in one: ${ALLOWED_EXTENSIONS.join(', ')}`,
      );
    const bucket = new Bucket(actor);

    const id = crypto.randomUUID();
    const createdAt = new Date();
    const upload: Upload = {
      id,
      key: `uploads/${caller.userId}/${id}.${kind.extension}`,
      userId: caller.userId,
      projectId,
      inProject: projectId !== null,
      fileName,
      fileType: kind.mediaType,
      fileSize,
      sha256: sha256?.toString('hex') ?? null,
      status: 'pending',
      reason: null,
      createdAt,
      purgeAt: purgeTimeOf({ createdAt }),
    };
    await transact(db, [
      ...guards,
      ...(await claimQuota(actor, fileSize)),
      db.insert(uploads).values(upload),
    ]);

    // The disposition is stored with the object, so that no URL for it, however it is signed, can show it as a page.
    const headers = {
      'Content-Type': kind.mediaType,
      'Content-Disposition': dispositionOf(fileName),
      'If-None-Match': '*',
      ...(sha256 && { 'x-amz-checksum-sha256': sha256.toString('base64') }),
    };
    // Clients set the length themselves, and a browser refuses to be told it.
    const signed = { ...headers, 'Content-Length': String(fileSize) };
    const url = await bucket.presign(upload.key, {
      method: 'PUT',
      lifetime: PUT_LIFETIME,
      headers: signed,
      from: createdAt,
    });
    const expiresAt = new Date(Math.floor(createdAt.getTime() / SECOND) * SECOND + PUT_LIFETIME);
    return { uploadId: id, url, method: 'PUT', headers, expiresAt };
  });
}

function usageQuery({ db, caller }: Actor) {
  return db
    .select({
      bytes: sql<number>`coalesce(sum(${uploads.fileSize}), 0)`.as('bytes'),
      files: count().as('files'),
    })
    .from(uploads)
    .where(
      and(eq(uploads.userId, caller.userId), inArray(uploads.status, ['pending', 'scanning', 'uploaded'])),
    );
}

/** What the caller has sent, to any project, or has been given leave to send. */
export async function usageOf(actor: Actor): Promise<{ bytes: number; files: number }> {
  return (await usageQuery(actor).get()) ?? { bytes: 0, files: 0 };
}

async function claimQuota(actor: Actor, fileSize: number): Promise<Statement[]> {
  const { uploadQuota } = actor.config;
  const { bytes, files } = await usageOf(actor);
  if (files >= LIMITS.uploadsPerUser)
    throw limitExceeded(
      'uploadsPerUser',
      `You can have at most ${LIMITS.uploadsPerUser} uploads. Delete some first.`,
    );
  if (bytes + fileSize > uploadQuota) {
    const message = `Your uploads take ${bytes} bytes, and this one would pass your quota of ${formatBytes(uploadQuota)}. Delete some first.`;
    throw new AppError('LIMIT_EXCEEDED', message, { limit: 'uploadQuota', maximum: uploadQuota });
  }
  const fits = sql`(select bytes + ${fileSize} <= ${uploadQuota} and files < ${LIMITS.uploadsPerUser} from ${usageQuery(actor)})`;
  return [assertThat(actor.db, fits)];
}
